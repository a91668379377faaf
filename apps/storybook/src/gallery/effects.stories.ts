import type { Meta } from "@storybook/web-components-vite";
import { amount, frequency, level, resonance } from "../controls/filter-controls.js";
import { patchStory } from "../editor/patch-story.js";
import { knob, tempoKnob } from "./knob.js";

export default { title: "Patches/Effects" } satisfies Meta;

export const PhasedPad = patchStory<typeof import("../patches/phased-pad.js")>({
  title: "Phased pad",
  blurb: "Strings through a slow Phaser. Take the feedback to 0 to hear what it adds, and below for a hollow sound.",
  name: "phased-pad",
  keys: ({ strings }) => strings,
  knobs: [
    knob("phaser.feedback", amount({ label: "Feedback", min: -0.9, max: 0.9, value: 0.7 })),
    knob("phaser.frequency", frequency({ label: "Rate", min: 0.03, max: 8, value: 0.11 })),
    knob("phaser.octaves", amount({ name: "octaves", label: "Sweep", max: 5, step: 0.1, unit: "oct", value: 3.2 })),
    knob("phaser.wet", amount({ name: "wet", label: "Wet/dry", value: 0.5 })),
  ],
});

export const LadderWah = patchStory<typeof import("../patches/ladder-wah.js")>({
  title: "Ladder wah",
  blurb: "A funk line through an AutoWah with a driven ladder. Accents quack, and ghost notes stay shut.",
  name: "ladder-wah",
  keys: ({ bass }) => bass,
  knobs: [
    knob("wah.sensitivity", level({ label: "Sensitivity", min: -24, max: 6, floor: undefined, value: -6 })),
    knob("wah.Q", resonance({ max: 18, value: 9 })),
    knob("wah.follower", amount({ label: "Follower", min: 0.02, max: 0.5, unit: "s", value: 0.12 })),
    tempoKnob(102),
  ],
});

export const Flanger = patchStory<typeof import("../patches/flanger.js")>({
  title: "Flanger",
  blurb: "Power chords beside a FeedbackCombFilter whose delay an LFO sweeps. Negative resonance gives the hollow jet.",
  name: "flanger",
  keys: ({ synth }) => synth,
  knobs: [
    knob("comb.resonance", amount({ name: "resonance", label: "Resonance", min: -0.9, max: 0.9, value: 0.7 })),
    knob("lfo.frequency", frequency({ label: "Rate", min: 0.03, max: 8, value: 0.15 })),
    tempoKnob(96),
  ],
  curves: ({ comb }) => [{ node: comb, label: "The comb, without the dry sound" }],
});

export const TunedResonators = patchStory<typeof import("../patches/tuned-resonators.js")>({
  title: "Tuned resonators",
  blurb: "Taps of noise ring four LowpassCombFilters, each tuned to a note of the chord.",
  name: "tuned-resonators",
  knobs: [
    knob("combs.resonance", amount({ name: "resonance", label: "Resonance", min: -0.99, max: 0.99, value: 0.98 })),
    knob("combs.loopDampening", frequency({ name: "loopDampening", label: "Loop dampening", min: 500, value: 5000 })),
    tempoKnob(100),
  ],
  curves: ({ combs }) => [{ node: combs.at(-1), label: "The top note's comb" }],
});
