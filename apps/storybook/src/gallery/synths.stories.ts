import type { Meta } from "@storybook/web-components-vite";
import { amount, drive, frequency, resonance, rolloff } from "../controls/filter-controls.js";
import { patchStory } from "../editor/patch-story.js";
import { knob, tempoKnob } from "./knob.js";

export default { title: "Patches/Synths" } satisfies Meta;

export const AcidBassline = patchStory<typeof import("../patches/acid-bassline.js")>({
  title: "Acid bassline",
  blurb: "An envelope snaps a diode ladder open on every note, and accented notes open it further. Ride the cutoff.",
  name: "acid-bassline",
  keys: ({ synth }) => synth,
  knobs: [
    knob("synth.filterEnvelope.baseFrequency", frequency({ min: 60, max: 1500, value: 260 })),
    knob("synth.filter.Q", resonance({ value: 12 })),
    knob("synth.filter.drive", drive({ max: 30, value: 9 })),
    knob(
      "synth.filterEnvelope.decay",
      amount({ name: "decay", label: "Decay", min: 0.05, max: 0.6, unit: "s", value: 0.18 }),
    ),
    knob("synth.velocityToCutoff", amount({ label: "Accent", max: 6, step: 0.1, unit: "oct", value: 3 })),
    tempoKnob(128),
  ],
});

export const Wobble = patchStory<typeof import("../patches/wobble.js")>({
  title: "Wobble",
  blurb:
    "An AutoFilter synced to the Transport. Change the tempo, and the sweep keeps time. A slow LFO on morph leans the lowpass over into a bandpass.",
  name: "wobble",
  keys: ({ bass }) => ({ pitch: bass.frequency }),
  knobs: [
    tempoKnob(140),
    knob("wobble.octaves", amount({ label: "Sweep", min: 1, max: 7, step: 0.1, unit: "oct", value: 5 })),
    knob("wobble.filter.Q", resonance({ max: 10, value: 3 })),
    knob("lean.max", amount({ name: "morph", label: "Morph", value: 0.5 })),
    knob("wobble.filter.rolloff", rolloff({ min: -96 })),
  ],
});

export const PolyPad = patchStory<typeof import("../patches/poly-pad.js")>({
  title: "Poly pad",
  blurb:
    "One LFO moves the cutoff of every voice in a PolySynth, while key tracking keeps them apart. The curve is the filter of the newest note.",
  name: "poly-pad",
  keys: ({ pad }) => pad,
  knobs: [
    knob("lfo.frequency", frequency({ label: "LFO rate", min: 0.05, max: 10, value: 0.3 })),
    knob("lfo.amplitude", amount({ label: "LFO depth" })),
    knob("pad.filter.Q", resonance({ max: 10, value: 2.5 })),
    knob("pad.keyTracking", amount({ name: "tracking", label: "Key tracking", max: 2, value: 0.7 })),
  ],
});

export const FMKeys = patchStory<typeof import("../patches/fm-keys.js")>({
  title: "FM keys",
  blurb: "An electric piano from FMSynth voices in a PolySynth. Raise the index for bark, and the ratio for bells.",
  name: "fm-keys",
  keys: ({ keys }) => keys,
  knobs: [
    knob("keys.modulationIndex", amount({ label: "Index", max: 30, step: 0.5, value: 9 })),
    knob("keys.harmonicity", amount({ name: "ratio", label: "Ratio", min: 0.5, max: 14, step: 0.5, value: 1 })),
    knob("speaker.frequency", frequency({ min: 400, value: 4500 })),
    tempoKnob(84),
  ],
  curves: ({ speaker }) => [{ node: speaker }],
});

export const LadderDrums = patchStory<typeof import("../patches/ladder-drums.js")>({
  title: "Ladder drums",
  blurb: "No oscillator plays here. Two ladders sing by themselves: one falls in pitch as a drum, and one whistles.",
  name: "ladder-drums",
  keys: ({ whistle, breath }) => ({ pitch: whistle.frequency, gate: breath }),
  knobs: [
    knob("thump.decay", amount({ name: "decay", label: "Decay", min: 0.05, max: 1, unit: "s", value: 0.35 })),
    knob("whistle.Q", resonance({ label: "Whistle Q", min: 15, max: 40, value: 25 })),
    knob("vibrato.amplitude", amount({ label: "Vibrato" })),
    tempoKnob(112),
  ],
});

export const FilterFM = patchStory<typeof import("../patches/filter-fm.js")>({
  title: "Filter FM",
  blurb:
    "An oscillator shakes the cutoff at audio rate, and the filter growls and clangs. It stays stable however hard you push it.",
  name: "filter-fm",
  keys: ({ tone, envelope }) => ({ pitch: tone.frequency, gate: envelope }),
  knobs: [
    knob("filter.frequency", frequency({ min: 200, max: 6000, value: 1200 })),
    knob("filter.Q", resonance({ max: 10, value: 5 })),
    knob("depth.gain", amount({ label: "Depth", max: 4800, step: 50, unit: "cents", value: 2400 })),
    knob("ratio.value", amount({ name: "ratio", label: "Ratio", min: 0.5, max: 12, step: 0.25, value: 3.5 })),
  ],
});

export const StrummedStrings = patchStory<typeof import("../patches/strummed-strings.js")>({
  title: "Strummed strings",
  blurb: "A PolySynth of PluckSynths, strummed down and up. In the last chord, one string bends by itself.",
  name: "strummed-strings",
  keys: ({ guitar }) => guitar,
  knobs: [
    knob("guitar.dampening", frequency({ name: "dampening", label: "Dampening", min: 300, value: 3500 })),
    knob("guitar.loopDampening", frequency({ name: "loopDampening", label: "Loop dampening", min: 800, value: 5000 })),
    knob("hand.gap", amount({ name: "gap", label: "Strum", max: 0.05, step: 0.002, unit: "s", value: 0.018 })),
    tempoKnob(92),
  ],
});
