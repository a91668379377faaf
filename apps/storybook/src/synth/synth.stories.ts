import type { Meta } from "@storybook/web-components-vite";
import { ModularSynth, type ModularPatch } from "buttertone";
import * as patches from "buttertone/patches";
import { html } from "lit";
import * as Tone from "tone";
import { takeOver } from "../audio/keys.js";
import type { Values } from "../controls/controls.js";
import { inPage, type PageRig } from "../stage/in-page.js";
import { story } from "../stage/story.js";
import { keptAs } from "../storage/kept-work.js";
import { decodeWork } from "../storage/link.js";
import { SYNTH_PAGE } from "../storage/synth-patches.js";
import { briefly, changeTo } from "./patch-data.js";
import { PHRASE, PHRASES, type PhraseName } from "./phrases.js";
import "./synth-desk.js";
import { heardIn, readWork, valuesOf, writeWork } from "./work.js";

export default { title: "Synth" } satisfies Meta;

function build(initial: Values): PageRig {
  const synth: ModularSynth = new ModularSynth(heardIn(initial) as ModularPatch).toDestination();
  const { transport } = synth.context;
  function startPhrase(name: unknown, start: Tone.Unit.Time) {
    const { steps, interval, length } = PHRASES[name as PhraseName];
    const callback = (time: number, notes?: string | string[] | null) =>
      void (notes && synth.triggerAttackRelease(notes, length, time, 0.8));
    return new Tone.Pattern({ callback, values: steps, interval }).start(start);
  }
  let pattern = startPhrase(initial.phrase, 0);
  transport.start();
  return {
    curves: () => [{ node: synth }],
    nodes: new Map([["synth", synth]]),
    play: takeOver(synth),
    set(changes) {
      if (changes.patch) changeTo(synth, heardIn(changes));
      if (!changes.phrase) return;
      pattern.dispose();
      pattern = startPhrase(changes.phrase, "+0.1");
    },
    dispose: () => [pattern, synth].forEach((part) => part.dispose()),
  };
}

export const Synth = story({
  title: "Synth",
  blurb:
    "Choose a patch, and play the keys or press Play. Turn a knob, and its number changes in the code. Add a module or a cable to the code, and you hear it at once.",
  controls: [PHRASE],
  state: valuesOf(briefly(patches.brass)),
  keeper: keptAs({
    page: SYNTH_PAGE,
    noun: "patch",
    write: writeWork,
    read: readWork,
    link: { parameter: "synth", read: (link) => decodeWork(link, "patch", readWork) },
    presets: Object.values(patches)
      .map((patch) => valuesOf(briefly(patch)))
      .flatMap((values) => PHRASE.options.map((phrase) => ({ ...values, phrase }))),
  }),
  screen: (values, stage) => html`<synth-desk .values=${values} .stage=${stage}></synth-desk>`,
  launch: inPage(build),
});
