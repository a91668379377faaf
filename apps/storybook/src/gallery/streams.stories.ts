import type { Meta } from "@storybook/web-components-vite";
import { detune, frequency, resonance } from "../controls/filter-controls.js";
import { patchStory } from "../editor/patch-story.js";
import { knob, tempoKnob } from "./knob.js";

export default { title: "Patches/Streams" } satisfies Meta;

export const XYPad = patchStory<typeof import("../patches/xy-pad.js")>({
  title: "XY pad",
  blurb:
    "A stream of pointer positions drives two parameters. Press play, and move over the plot: across for cutoff, up for resonance.",
  name: "xy-pad",
  isPad: true,
  hasOwnControls: true,
  knobs: [knob("filter.frequency", frequency({ value: 900 })), knob("filter.Q", resonance({ max: 10, value: 3 }))],
});

export const MIDIKnob = patchStory<typeof import("../patches/midi-knob.js")>({
  title: "MIDI knob",
  blurb: "A controller and an on-screen knob, merged into one stream. Press play, and turn either.",
  name: "midi-knob",
  knobs: [knob("filter.Q", resonance({ max: 12, value: 5 })), tempoKnob(108)],
});

export const Wind = patchStory<typeof import("../patches/wind.js")>({
  title: "Wind",
  blurb: "Noise through two wandering bandpasses. Random steps and a long glide make the gusts.",
  name: "wind",
  knobs: [
    knob("whistle.Q", resonance({ label: "Whistle Q", min: 3, max: 60, value: 12 })),
    knob("roar.detune", detune({ label: "Strength", min: -1200, max: 1800, minor: false }), "whistle"),
  ],
});

export const TouchSurface = patchStory<typeof import("../patches/touch-surface.js")>({
  title: "Touch surface",
  blurb:
    "Press play, and touch or click the plot. Each finger plays a note of its own over the drone: sideways bends it, and upwards opens its filter.",
  name: "touch-surface",
  isPad: true,
  knobs: [knob("synth.filter.Q", resonance({ max: 16, value: 5 }))],
});
