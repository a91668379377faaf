import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import { filterCurve, voiceCurve } from "../audio/curves.js";
import { detune, frequency, resonance } from "../stage/filter-controls.js";
import { patchStory } from "./patch-story.js";
import midiPatch from "./midi-knob.js?patch";
import "./panel.css";
import { tempoKnob } from "./tempo.js";
import touchPatch from "./touch-surface.js?patch";
import windPatch from "./wind.js?patch";
import padPatch from "./xy-pad.js?patch";

export default { title: "Patches/Streams" } satisfies Meta;

export const XYPad = patchStory<typeof import("./xy-pad.js")>({
  title: "XY pad",
  blurb:
    "A stream of pointer positions drives two parameters. Press play, and move over the plot: across for cutoff, up for resonance.",
  patch: padPatch,
  pointer: "pad",
  knobs: [
    { ...frequency({ value: 900 }), turn: ({ filter }, frequency) => filter.set({ frequency }) },
    { ...resonance({ max: 10, value: 3 }), turn: ({ filter }, Q) => filter.set({ Q }) },
  ],
  curves:
    ({ filter }) =>
    () => [filterCurve(filter)],
});

export const MIDIKnob = patchStory<typeof import("./midi-knob.js")>({
  title: "MIDI knob",
  blurb: "A controller and an on-screen knob, merged into one stream. Press play, and turn either.",
  patch: midiPatch,
  knobs: [{ ...resonance({ max: 12, value: 5 }), turn: ({ filter }, Q) => filter.set({ Q }) }, tempoKnob(108)],
  extras: () => html`<section class="card" id="panel"><h2>Cutoff, CC 74</h2></section>`,
  curves:
    ({ filter }) =>
    () => [filterCurve(filter)],
});

export const Wind = patchStory<typeof import("./wind.js")>({
  title: "Wind",
  blurb: "Noise through two wandering bandpasses. Random steps and a long glide make the gusts.",
  patch: windPatch,
  knobs: [
    { ...resonance({ label: "Whistle Q", min: 3, max: 60, value: 12 }), turn: ({ whistle }, Q) => whistle.set({ Q }) },
    {
      ...detune({ label: "Strength", min: -1200, max: 1800, minor: false }),
      turn: ({ roar, whistle }, detune) => [roar, whistle].map((filter) => filter.set({ detune })),
    },
  ],
  curves:
    ({ roar, whistle }) =>
    () => [
      { ...filterCurve(roar), label: "Roar" },
      { ...filterCurve(whistle), label: "Whistle" },
    ],
});

export const TouchSurface = patchStory<typeof import("./touch-surface.js")>({
  title: "Touch surface",
  blurb:
    "Press play, and touch or click the plot. Each finger plays a note of its own over the drone: sideways bends it, and upwards opens its filter.",
  patch: touchPatch,
  pointer: "pad",
  knobs: [{ ...resonance({ max: 16, value: 5 }), turn: ({ synth }, Q) => synth.set({ filter: { Q } }) }],
  curves:
    ({ synth }) =>
    () => [
      { ...voiceCurve(synth), label: "A finger at the bottom" },
      { ...voiceCurve(synth, 0, 6000), label: "At the top" },
    ],
});
