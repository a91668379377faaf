import type { Meta } from "@storybook/web-components-vite";
import { combCurve, flangerCurve, followWah, phaserCurves } from "../audio/effect-curves.js";
import { amount, frequency, level, resonance } from "../stage/filter-controls.js";
import flangerPatch from "./flanger.js?patch";
import wahPatch from "./ladder-wah.js?patch";
import { patchStory } from "./patch-story.js";
import padPatch from "./phased-pad.js?patch";
import { tempoKnob } from "./tempo.js";
import resonatorsPatch from "./tuned-resonators.js?patch";

export default { title: "Patches/Effects" } satisfies Meta;

export const PhasedPad = patchStory<typeof import("./phased-pad.js")>({
  title: "Phased pad",
  blurb: "Strings through a slow Phaser. Take the feedback to 0 to hear what it adds, and below for a hollow sound.",
  patch: padPatch,
  keys: ({ strings }) => strings,
  knobs: [
    {
      ...amount({ label: "Feedback", min: -0.9, max: 0.9, value: 0.7 }),
      turn: ({ phaser }, feedback) => phaser.set({ feedback }),
    },
    {
      ...frequency({ label: "Rate", min: 0.03, max: 8, value: 0.11 }),
      turn: ({ phaser }, frequency) => phaser.set({ frequency }),
    },
    {
      ...amount({ name: "octaves", label: "Sweep", max: 5, step: 0.1, unit: "oct", value: 3.2 }),
      turn: ({ phaser }, octaves) => phaser.set({ octaves }),
    },
    { ...amount({ name: "wet", label: "Wet", value: 0.5 }), turn: ({ phaser }, wet) => phaser.set({ wet }) },
  ],
  curves:
    ({ phaser }) =>
    () =>
      phaserCurves(phaser),
});

export const LadderWah = patchStory<typeof import("./ladder-wah.js")>({
  title: "Ladder wah",
  blurb: "A funk line through an AutoWah with a driven ladder. Accents quack, and ghost notes stay shut.",
  patch: wahPatch,
  keys: ({ bass }) => bass,
  knobs: [
    {
      ...level({ label: "Sensitivity", min: -24, max: 6, floor: undefined, value: -6 }),
      turn: ({ wah }, sensitivity) => wah.set({ sensitivity }),
    },
    { ...resonance({ max: 18, value: 9 }), turn: ({ wah }, Q) => wah.set({ Q }) },
    {
      ...amount({ label: "Follower", min: 0.02, max: 0.5, unit: "s", value: 0.12 }),
      turn: ({ wah }, follower) => wah.set({ follower }),
    },
    tempoKnob(102),
  ],
  curves: ({ wah }) => followWah(wah),
});

export const Flanger = patchStory<typeof import("./flanger.js")>({
  title: "Flanger",
  blurb: "Power chords beside a FeedbackCombFilter whose delay an LFO sweeps. Negative resonance gives the hollow jet.",
  patch: flangerPatch,
  keys: ({ synth }) => synth,
  knobs: [
    {
      ...amount({ name: "resonance", label: "Resonance", min: -0.9, max: 0.9, value: 0.7 }),
      turn: ({ comb }, resonance) => comb.set({ resonance }),
    },
    {
      ...frequency({ label: "Rate", min: 0.03, max: 8, value: 0.15 }),
      turn: ({ lfo }, frequency) => lfo.set({ frequency }),
    },
    tempoKnob(96),
  ],
  curves:
    ({ comb, lfo }) =>
    () => [
      { ...flangerCurve(lfo.max, comb.resonance.value), label: "Longest delay" },
      { ...flangerCurve(lfo.min, comb.resonance.value), label: "Shortest" },
    ],
});

export const TunedResonators = patchStory<typeof import("./tuned-resonators.js")>({
  title: "Tuned resonators",
  blurb: "Taps of noise ring four LowpassCombFilters, each tuned to a note of the chord.",
  patch: resonatorsPatch,
  knobs: [
    {
      ...amount({ name: "resonance", label: "Resonance", min: -0.99, max: 0.99, value: 0.98 }),
      turn: ({ combs }, resonance) => combs.forEach((comb) => comb.set({ resonance })),
    },
    {
      ...frequency({ name: "loopDampening", label: "Loop dampening", min: 500, value: 5000 }),
      turn: ({ combs }, loopDampening) => combs.forEach((comb) => comb.set({ loopDampening })),
    },
    tempoKnob(100),
  ],
  curves:
    ({ combs }) =>
    () => [{ ...combCurve(combs[combs.length - 1]), label: "The top note's comb" }],
});
