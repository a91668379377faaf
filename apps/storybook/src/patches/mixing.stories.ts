import type { Meta } from "@storybook/web-components-vite";
import { observe } from "buttertone/rx";
import * as Tone from "tone";
import { chainCurve, designCurve, eqCurves, filterCurve } from "../audio/curves.js";
import { smoothTo } from "../audio/smooth.js";
import { amount, detune, killable, level, resonance, rolloff, smoothing } from "../stage/filter-controls.js";
import djPatch from "./dj-sweep.js?patch";
import { patchStory } from "./patch-story.js";
import killPatch from "./kill-eq.js?patch";
import { tempoKnob } from "./tempo.js";
import vocoderPatch from "./vocoder.js?patch";
import vowelPatch from "./vowels.js?patch";

export default { title: "Patches/Filters together" } satisfies Meta;

export const DJSweep = patchStory<typeof import("./dj-sweep.js")>({
  title: "DJ sweep",
  blurb: "A lowpass and a highpass on one knob, flat in the middle. It sweeps by itself until you take the knob.",
  patch: djPatch,
  knobs: [
    {
      ...amount({ label: "Sweep", min: -1, value: 0 }),
      turn({ hand, sweep }, knob) {
        hand.mute = true;
        sweep(knob, Tone.getContext().isOffline ? 0 : 0.05);
      },
    },
    {
      ...resonance({ max: 6 }),
      turn: ({ lowpass, highpass }, Q) => [lowpass, highpass].map((filter) => filter.set({ Q })),
    },
    {
      ...rolloff({ min: -96, value: -48 }),
      turn: ({ lowpass, highpass }, rolloff) => [lowpass, highpass].map((filter) => filter.set({ rolloff })),
    },
  ],
  curves:
    ({ lowpass, highpass }) =>
    () => [chainCurve(highpass, lowpass)],
});

type EQPatch = typeof import("./kill-eq.js");

export const KillEQ = patchStory<EQPatch>({
  title: "Kill EQ",
  blurb: "Three bands that add up flat. The mids start killed: bring them back, and take out the bass.",
  patch: killPatch,
  knobs: (["low", "mid", "high"] as const).map((name, i) => ({
    ...level({ name, label: ["Low", "Mid", "High"][i], max: 6, value: name === "mid" ? -40 : 0 }),
    turn: ({ eq }: EQPatch, decibels: number) => smoothTo(eq[name], killable(decibels)),
  })),
  curves:
    ({ eq }) =>
    () =>
      eqCurves(eq),
});

export const Vowels = patchStory<typeof import("./vowels.js")>({
  title: "Vowels",
  blurb: "Three bandpasses make a mouth. The cutoffs only ever jump; smoothing does the singing.",
  patch: vowelPatch,
  knobs: [
    { ...smoothing({ minor: false, value: 0.25 }), turn: ({ mouth }, smoothing) => mouth.set({ smoothing }) },
    { ...resonance({ min: 2, value: 9 }), turn: ({ mouth }, Q) => mouth.set({ Q }) },
    {
      ...detune({ label: "Head size", min: -700, max: 700, minor: false }),
      turn: ({ mouth }, cents) => mouth.set({ detune: -cents }),
    },
    tempoKnob(100),
  ],
  curves({ mouth }) {
    // A filter's design leaves the smoothing out, and here that is the point.
    const heard: number[] = [];
    mouth.voices.forEach((voice, i) => observe(voice).subscribe(({ frequency }) => (heard[i] = frequency)));
    return () =>
      mouth.voices.map(({ design }, i) => designCurve({ ...design, frequency: heard[i] ?? design.frequency }));
  },
});

export const Vocoder = patchStory<typeof import("./vocoder.js")>({
  title: "Vocoder",
  blurb: "Twenty-four filters in two FilterBanks. The drums are never heard: their spectrum plays the chord.",
  patch: vocoderPatch,
  knobs: [
    {
      ...detune({ label: "Shift", min: -1200, max: 1200, minor: false }),
      turn: ({ mouth }, detune) => mouth.set({ detune }),
    },
    { ...resonance({ min: 2, value: 3 }), turn: ({ mouth }, Q) => mouth.set({ Q }) },
    tempoKnob(104),
  ],
  curves({ mouth, followers }) {
    if (mouth.context.isOffline) return () => mouth.voices.map((voice) => filterCurve(voice));
    const meters = followers.map(() => new Tone.DCMeter());
    followers.forEach((follower, i) => follower.connect(meters[i]));
    return () => mouth.voices.map((voice, i) => filterCurve(voice, Math.abs(meters[i].getValue())));
  },
});
