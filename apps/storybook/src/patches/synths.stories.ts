import type { Meta } from "@storybook/web-components-vite";
import * as Tone from "tone";
import { filterCurve, stringCurve, voiceCurve } from "../audio/curves.js";
import { smoothTo } from "../audio/smooth.js";
import { Lead } from "../audio/keys.js";
import { amount, drive, frequency, resonance, rolloff } from "../stage/filter-controls.js";
import acidPatch from "./acid-bassline.js?patch";
import fmPatch from "./filter-fm.js?patch";
import keysPatch from "./fm-keys.js?patch";
import drumsPatch from "./ladder-drums.js?patch";
import { patchStory } from "./patch-story.js";
import padPatch from "./poly-pad.js?patch";
import stringsPatch from "./strummed-strings.js?patch";
import { tempoKnob } from "./tempo.js";
import wobblePatch from "./wobble.js?patch";

export default { title: "Patches/Synths" } satisfies Meta;

export const AcidBassline = patchStory<typeof import("./acid-bassline.js")>({
  title: "Acid bassline",
  blurb: "An envelope snaps a diode ladder open on every note, and accented notes open it further. Ride the cutoff.",
  patch: acidPatch,
  keys: ({ synth }) => synth,
  knobs: [
    {
      ...frequency({ min: 60, max: 1500, value: 260 }),
      turn: ({ synth }, baseFrequency) => synth.set({ filterEnvelope: { baseFrequency } }),
    },
    { ...resonance({ value: 12 }), turn: ({ synth }, Q) => synth.filter.set({ Q }) },
    { ...drive({ applies: undefined, max: 30, value: 9 }), turn: ({ synth }, drive) => synth.filter.set({ drive }) },
    {
      ...amount({ name: "decay", label: "Decay", min: 0.05, max: 0.6, unit: "s", value: 0.18 }),
      turn: ({ synth }, decay) => synth.set({ filterEnvelope: { decay } }),
    },
    {
      ...amount({ label: "Accent", max: 6, step: 0.1, unit: "oct", value: 3 }),
      turn: ({ synth }, velocityToCutoff) => synth.set({ velocityToCutoff }),
    },
    tempoKnob(128),
  ],
  curves:
    ({ synth }) =>
    () => [filterCurve(synth.filter)],
});

export const Wobble = patchStory<typeof import("./wobble.js")>({
  title: "Wobble",
  blurb:
    "An AutoFilter synced to the Transport. Change the tempo, and the sweep keeps time. A slow LFO on morph leans the lowpass over into a bandpass.",
  patch: wobblePatch,
  keys: ({ bass }) => new Lead({ pitch: bass.frequency }),
  knobs: [
    tempoKnob(140),
    {
      ...amount({ label: "Sweep", min: 1, max: 7, step: 0.1, unit: "oct", value: 5 }),
      turn: ({ wobble }, octaves) => wobble.set({ octaves }),
    },
    { ...resonance({ max: 10, value: 3 }), turn: ({ wobble }, Q) => wobble.filter.set({ Q }) },
    { ...amount({ name: "morph", label: "Morph", value: 0.5 }), turn: ({ lean }, max) => lean.set({ max }) },
    { ...rolloff({ min: -96 }), turn: ({ wobble }, rolloff) => wobble.filter.set({ rolloff }) },
  ],
  curves:
    ({ wobble }) =>
    () => [filterCurve(wobble.filter)],
});

export const PolyPad = patchStory<typeof import("./poly-pad.js")>({
  title: "Poly pad",
  blurb:
    "One LFO moves the cutoff of every voice in a PolySynth, while key tracking keeps them apart. The curves are a held C3, C4 and C5.",
  patch: padPatch,
  keys: ({ pad }) => pad,
  knobs: [
    {
      ...frequency({ label: "LFO rate", min: 0.05, max: 10, value: 0.3 }),
      turn: ({ lfo }, hz) => smoothTo(lfo.frequency, hz),
    },
    { ...amount({ label: "LFO depth" }), turn: ({ lfo }, depth) => smoothTo(lfo.amplitude, depth) },
    { ...resonance({ max: 10, value: 2.5 }), turn: ({ pad }, Q) => pad.set({ filter: { Q } }) },
    {
      ...amount({ name: "tracking", label: "Key tracking", max: 2, value: 0.7 }),
      turn: ({ pad }, keyTracking) => pad.set({ keyTracking }),
    },
  ],
  curves({ pad, lfo }) {
    const cents = new Tone.DCMeter();
    lfo.connect(cents);
    return () => [-1, 0, 1].map((octaves) => voiceCurve(pad, octaves, cents.getValue()));
  },
});

export const FMKeys = patchStory<typeof import("./fm-keys.js")>({
  title: "FM keys",
  blurb: "An electric piano from FMSynth voices in a PolySynth. Raise the index for bark, and the ratio for bells.",
  patch: keysPatch,
  keys: ({ keys }) => keys,
  knobs: [
    {
      ...amount({ label: "Index", max: 30, step: 0.5, value: 9 }),
      turn: ({ keys }, modulationIndex) => keys.set({ modulationIndex }),
    },
    {
      ...amount({ name: "ratio", label: "Ratio", min: 0.5, max: 14, step: 0.5, value: 1 }),
      turn: ({ keys }, harmonicity) => keys.set({ harmonicity }),
    },
    { ...frequency({ min: 400, value: 4500 }), turn: ({ speaker }, frequency) => speaker.set({ frequency }) },
    tempoKnob(84),
  ],
  curves:
    ({ speaker }) =>
    () => [filterCurve(speaker)],
});

export const LadderDrums = patchStory<typeof import("./ladder-drums.js")>({
  title: "Ladder drums",
  blurb: "No oscillator plays here. Two ladders sing by themselves: one falls in pitch as a drum, and one whistles.",
  patch: drumsPatch,
  keys: ({ whistle, breath }) => new Lead({ pitch: whistle.frequency, gate: breath }),
  knobs: [
    {
      ...amount({ name: "decay", label: "Decay", min: 0.05, max: 1, unit: "s", value: 0.35 }),
      turn: ({ thump }, decay) => thump.set({ decay }),
    },
    {
      ...resonance({ label: "Whistle Q", min: 15, max: 40, value: 25 }),
      turn: ({ whistle }, Q) => whistle.set({ Q }),
    },
    { ...amount({ label: "Vibrato" }), turn: ({ vibrato }, depth) => smoothTo(vibrato.amplitude, depth) },
    tempoKnob(112),
  ],
  curves:
    ({ drum, whistle }) =>
    () => [
      { ...filterCurve(drum), label: "Drum" },
      { ...filterCurve(whistle), label: "Whistle" },
    ],
});

export const FilterFM = patchStory<typeof import("./filter-fm.js")>({
  title: "Filter FM",
  blurb:
    "An oscillator shakes the cutoff at audio rate, and the filter growls and clangs. It stays stable however hard you push it.",
  patch: fmPatch,
  keys: ({ tone, envelope }) => new Lead({ pitch: tone.frequency, gate: envelope }),
  knobs: [
    { ...frequency({ min: 200, max: 6000, value: 1200 }), turn: ({ filter }, frequency) => filter.set({ frequency }) },
    { ...resonance({ max: 10, value: 5 }), turn: ({ filter }, Q) => filter.set({ Q }) },
    {
      ...amount({ label: "Depth", max: 4800, step: 50, unit: "cents", value: 2400 }),
      turn: ({ depth }, cents) => smoothTo(depth.gain, cents),
    },
    {
      ...amount({ name: "ratio", label: "Ratio", min: 0.5, max: 12, step: 0.25, value: 3.5 }),
      turn: ({ ratio }, times) => smoothTo(ratio.factor, times),
    },
  ],
  curves:
    ({ filter }) =>
    () => [filterCurve(filter)],
});

export const StrummedStrings = patchStory<typeof import("./strummed-strings.js")>({
  title: "Strummed strings",
  blurb: "A PolySynth of PluckSynths, strummed down and up. In the last chord, one string bends by itself.",
  patch: stringsPatch,
  keys: ({ guitar }) => guitar,
  knobs: [
    {
      ...frequency({ name: "dampening", label: "Dampening", min: 300, value: 3500 }),
      turn: ({ guitar }, dampening) => guitar.set({ dampening }),
    },
    {
      ...frequency({ name: "loopDampening", label: "Loop dampening", min: 800, value: 5000 }),
      turn: ({ guitar }, loopDampening) => guitar.set({ loopDampening }),
    },
    {
      ...amount({ name: "gap", label: "Strum", max: 0.05, step: 0.002, unit: "s", value: 0.018 }),
      turn: ({ hand }, gap) => (hand.gap = gap),
    },
    tempoKnob(92),
  ],
  curves:
    ({ guitar }) =>
    () => [stringCurve(guitar)],
});
