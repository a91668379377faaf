import type { StoryObj } from "@storybook/web-components-vite";
import { html } from "lit";
import "../editor/patch-editor.js";
import type { PatchEditor } from "../editor/patch-editor.js";
import type { Instrument, Rebuilding } from "../stage/instrument.js";
import { story } from "../stage/story.js";
import { fieldsOf, readControls, writeControls, type Keeping } from "../storage/keeping.js";
import { buildEdited, buildOriginal, type PatchParts } from "./patch-rig.js";
import type { Patch, PatchFile } from "./patch.js";

interface PatchPage<Exports> extends PatchParts<Exports>, Pick<Instrument, "title" | "blurb" | "pointer" | "extras"> {
  patch: PatchFile;
  link?: Keeping["link"];
}

/** Its work is `{ knobs, code }`, with no `code` while that is the original. */
function keepingOf<Exports>({ patch, knobs, link }: PatchPage<Exports>): Keeping {
  return {
    page: `patch/${patch.name}`,
    noun: "patch",
    link,
    write: (values) => ({
      knobs: writeControls(knobs, values),
      code: values.code === patch.source ? undefined : values.code,
    }),
    read(work) {
      const { knobs: settings, code = patch.source } = fieldsOf(work);
      if (typeof code !== "string") throw new Error("its code is not text.");
      return { ...readControls(knobs, settings), code };
    },
  };
}

/** A patch's file as a page: the code shown is the code that runs. */
export function patchStory<Exports extends object>(page: PatchPage<Exports>): StoryObj {
  const { title, blurb, pointer, patch, knobs, keys, extras } = page;
  const build = buildOriginal(page, patch);
  return story({
    title,
    blurb,
    pointer,
    controls: knobs,
    state: { code: patch.source },
    keeping: keepingOf(page),
    hasKeys: keys !== undefined,
    build,
    waiting: (stage) => stage.querySelector<PatchEditor>("patch-editor")?.waiting,
    extras: (values, stage) =>
      html`${extras?.(values, stage)}
        <patch-editor
          class="card"
          heading=${title}
          .original=${patch}
          .code=${values.code}
          .edit=${(code: string) => stage.adjust({ code })}
          .play=${(next: Patch, how: Rebuilding) => stage.rebuild(next === patch ? build : buildEdited(page, next), how)}
        ></patch-editor>`,
  });
}
