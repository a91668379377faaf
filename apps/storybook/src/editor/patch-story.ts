import type { StoryObj } from "@storybook/web-components-vite";
import { html } from "lit";
import type { Values } from "../controls/controls.js";
import type { Instrument } from "../stage/instrument.js";
import { story } from "../stage/story.js";
import type { Keeping } from "../storage/keeping.js";
import { keptAs } from "../storage/kept-work.js";
import { readKnobs, writeKnobs } from "./knobs.js";
import "./patch-editor.js";
import type { PatchEditor } from "./patch-editor.js";
import { patchKeeping } from "./patch-keeping.js";
import type { PatchPage } from "./patch-page.js";

const SOURCES = import.meta.glob<string>("../patches/*.js", { query: "?raw", import: "default", eager: true });

/** A patch's file as a page: the code shown is the code that runs. */
export function patchStory<Variables>(given: Omit<PatchPage<Variables>, "source">, link?: Keeping["link"]): StoryObj {
  const page = { ...given, source: SOURCES[`../patches/${given.name}.js`] } as PatchPage;
  const { title, blurb, source, knobs, keys, isPad } = page;
  const frames = html`<div class=${isPad ? "frames pad" : "frames"}></div>`;
  const isInCode = (name: string) => (values: Values) => name in readKnobs(knobs, String(values.code));
  const instrument: Instrument = {
    title,
    blurb,
    controls: knobs.map((knob) => ({ ...knob, applies: isInCode(knob.name) })),
    state: { code: source },
    reconcile: (values, changes) =>
      "code" in changes
        ? readKnobs(knobs, String(changes.code))
        : { code: writeKnobs(knobs, String(values.code), changes) },
    keeper: keptAs(patchKeeping(page, link)),
    hasKeys: keys !== undefined,
    launch: (values, request) => (request.page.querySelector("patch-editor") as PatchEditor).launch(values, request),
    overlay: isPad ? () => frames : undefined,
    extras: (values, stage) => html`
      ${isPad ? undefined : frames}
      <patch-editor
        class="card"
        .page=${page}
        .code=${values.code}
        .stage=${stage}
        .link=${link?.parameter}
      ></patch-editor>
    `,
  };
  return story(instrument);
}
