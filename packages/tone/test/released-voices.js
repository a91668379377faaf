import * as Tone from "tone";
import { FeedbackCombFilter, LowpassCombFilter, Phaser, PluckSynth, PolySynth } from "../src/index.js";
import { noise } from "./measure.js";
import { at, play, RATE, renderApart, signal } from "./render.js";

const SECONDS = 0.12;
/** One sample in so many is kept. */
const STRIDE = 25;
/** A fixture holds whole numbers, in this unit. */
export const SAMPLE_UNIT = 1e-6;

/** Envelopes that go through all their stages within a render. */
const envelope = { attack: 0.01, decay: 0.03, sustain: 0.6, release: 0.04 };
const second = { attack: 0.025, decay: 0.03, sustain: 0.4, release: 0.05 };
const filterEnvelope = { ...second, baseFrequency: 300, octaves: 3 };

/** A computed sine: the browsers' own oscillators differ in their last digits. */
function sine(hz, depth) {
  const gain = new Tone.Gain();
  Tone.connect(play([signal(SECONDS, (time) => depth * Math.sin(2 * Math.PI * hz * time))]), gain);
  return gain;
}

/** Two notes that overlap, at different velocities. */
const twoNotes = (poly) => poly.triggerAttackRelease(196, 0.07, 0, 0.9).triggerAttackRelease(466, 0.06, 0.013, 0.5);

const voice =
  (Voice, defaults) =>
  (options, perform = twoNotes) =>
  () => {
    const poly = new PolySynth(Voice, { ...defaults, ...options });
    perform(poly);
    return poly;
  };
const synth = voice(Tone.Synth, { envelope });
const fm = voice(Tone.FMSynth, { envelope, modulationEnvelope: second });
const am = voice(Tone.AMSynth, { envelope, modulationEnvelope: second });
const mono = voice(Tone.MonoSynth, { envelope, filterEnvelope });
const strings = voice(Tone.PluckSynth, { resonance: 0.98, release: 0.05 });
const oscillator = (options) => synth({ oscillator: options });
const filter = (options) => mono({ filter: { rolloff: -24, Q: 2, ...options }, keyTracking: 0.5, velocityToCutoff: 1 });
const curves = (options) => synth({ envelope: { ...envelope, ...options } });

/** Each key goes down before the last is let go of. */
const line = (velocities) => (poly) =>
  [220, 330, 262].forEach((hz, i) => poly.triggerAttackRelease(hz, 0.04, 0.03 * i, velocities[i]));

function withHandles(poly) {
  poly.play(220, 0, 0.8).rampTo({ frequency: 294, cutoff: 1200 }, 0.04, 0.02).release(0.09);
  poly.play(392, 0.01, 0.6).set({ detune: -150, volume: -6 }, 0.04).rampTo({ volume: 3 }, 0.03, 0.07);
}

/** One side of an effect, which is given stereo noise. */
const effect =
  (make, side = 0) =>
  () => {
    const [node, split, output] = [make(), new Tone.Split(), new Tone.Gain()];
    Tone.connect(play([1, 2].map((seed) => noise(SECONDS * RATE, seed).map((x) => x / 2))), node);
    node.connect(split);
    split.connect(output, side);
    return output;
  };

/** Patches whose sound is pinned, in groups that share a render. Each returns the node to listen to. */
export const RELEASED_VOICES = {
  oscillators: {
    "PolySynth by default": () => twoNotes(new PolySynth()),
    sine: oscillator({ type: "sine" }),
    square: oscillator({ type: "square", volume: -3 }),
    sawtooth: oscillator({ type: "sawtooth" }),
    sine4: oscillator({ type: "sine4" }),
    "square7 with a phase": oscillator({ type: "square7", phase: 60 }),
    "partials with a phase": oscillator({ type: "custom", partials: [1, 0, -0.5, 0.25, 0.3], phase: 135 }),
    fatsawtooth: oscillator({ type: "fatsawtooth" }),
    "fat partials": oscillator({ type: "fatcustom", partials: [1, 0.5], count: 4, spread: 45, phase: 30 }),
    amsine: oscillator({ type: "amsine", harmonicity: 1.5 }),
    amtriangle: oscillator({ type: "amtriangle", harmonicity: 0.5, modulationType: "sine", phase: 90 }),
    fmsine: oscillator({ type: "fmsine" }),
    fmtriangle: oscillator({ type: "fmtriangle", harmonicity: 2, modulationIndex: 0.7, modulationType: "sine" }),
    pulse: oscillator({ type: "pulse", width: -0.4 }),
    pwm: oscillator({ type: "pwm", modulationFrequency: 9 }),
  },
  "envelopes and pitch": {
    "exponential attack, linear decay and release": curves({
      attackCurve: "exponential",
      decayCurve: "linear",
      releaseCurve: "linear",
    }),
    "named curves": curves({ attack: 0.03, attackCurve: "bounce", releaseCurve: "ripple" }),
    "curves as arrays": curves({ attackCurve: [0, 0.8, 0.3, 1], releaseCurve: [1, 0.2, 0.5, 0] }),
    "no attack, no sustain": curves({ attack: 0, decay: 0.05, sustain: 0 }),
    "a release within the attack": curves({ attack: 0.2 }),
    "detune and volume": synth({ detune: 250, volume: -4 }),
    vibrato: synth({}, (poly) => sine(20, 80).connect(twoNotes(poly).detune)),
    "a change of volume and spread": synth({ oscillator: { type: "fatsine" } }, (poly) => {
      twoNotes(poly);
      at(0.03, () => poly.set({ volume: -6, oscillator: { spread: 60 } }));
    }),
  },
  "FMSynth and AMSynth": {
    FMSynth: fm({}),
    "FMSynth of sines": fm({ harmonicity: 1.5, modulationIndex: 4, modulation: { type: "sine", phase: 90 } }),
    "FMSynth, fat carrier": fm({ oscillator: { type: "fattriangle" }, modulation: { type: "sine", volume: -3 } }),
    "FMSynth, fm carrier and am modulator": fm({
      modulationIndex: 3,
      oscillator: { type: "fmsine", modulationType: "sine", modulationIndex: 1 },
      modulation: { type: "amsine", modulationType: "sine", harmonicity: 0.5 },
    }),
    "FMSynth, pulse carrier and fat modulator": fm({
      modulationIndex: 2,
      oscillator: { type: "pulse", width: 0.3 },
      modulation: { type: "fatsine" },
    }),
    "FMSynth, pwm modulator": fm({ modulationIndex: 3, modulation: { type: "pwm", modulationFrequency: 7 } }),
    AMSynth: am({}),
    "AMSynth, clamped": am({ harmonicity: 0.7, modulation: { type: "sine", volume: 18 } }),
    "AMSynth, fat carrier and fm modulator": am({
      oscillator: { type: "fatsquare4" },
      modulation: { type: "fmsine", modulationType: "sine", volume: 6 },
    }),
    "AMSynth, am carrier and pulse modulator": am({
      oscillator: { type: "amsine2", harmonicity: 2 },
      modulation: { type: "pulse", volume: 6 },
    }),
  },
  filters: {
    MonoSynth: mono({}),
    biquad: filter({ family: "biquad", detune: 300 }),
    butterworth: filter({ family: "butterworth", rolloff: -36 }),
    bessel: filter({ family: "bessel", type: "bandpass" }),
    chebyshev1: filter({ family: "chebyshev1", type: "lowshelf", gain: 6 }),
    chebyshev2: filter({ family: "chebyshev2" }),
    elliptic: filter({ family: "elliptic", type: "highpass" }),
    legendre: filter({ family: "legendre", type: "notch" }),
    "linkwitz-riley": filter({ family: "linkwitz-riley" }),
    ladder: filter({ family: "ladder", Q: 8, drive: 9 }),
    diode: filter({ family: "diode", Q: 5 }),
    "sallen-key": filter({ family: "sallen-key", rolloff: -12, Q: 5 }),
    "a pulse into a ladder": mono({ oscillator: { type: "pulse", width: 0.6 }, filter: { family: "ladder" } }),
    "a falling sweep with an exponent": mono({
      filterEnvelope: { ...filterEnvelope, baseFrequency: 4000, octaves: -3, exponent: 1.5 },
    }),
    cutoffModulation: () => mono({ filter: { Q: 4 }, keyTracking: 1, cutoffModulation: sine(25, 700) })(),
    "a change of Q and cutoff": mono({}, (poly) => {
      twoNotes(poly);
      at(0.03, () => poly.set({ filter: { Q: 6 }, filterEnvelope: { baseFrequency: 700 } }));
    }),
  },
  "strings, handles and lines": {
    PluckSynth: () => new PluckSynth().triggerAttack(110, 0).triggerAttack(147, 0.06),
    strings: strings({ dampening: 2500, attackNoise: 2.5 }),
    "strings with loopDampening": strings({ loopDampening: 3000 }),
    "handles on strings": strings({}, withHandles),
    "handles on a Synth": synth({}, withHandles),
    "handles on a MonoSynth": mono({ keyTracking: 1 }, withHandles),
    "handles on an FMSynth": fm({ modulation: { type: "sine" } }, withHandles),
    "a mono line": mono({ mode: "mono", keyTracking: 0.5, velocityToCutoff: 1 }, line([0.5, 1, 0.3])),
    "a mono line that glides": fm({ mode: "mono", portamento: 0.015, modulationIndex: 2 }, line([1, 0.4, 0.8])),
    "a legato line": mono({ mode: "legato", portamento: 0.015, keyTracking: 1 }, line([0.8, 0.8, 0.8])),
  },
  effects: {
    FeedbackCombFilter: effect(() => new FeedbackCombFilter(0.00313, -0.8)),
    "FeedbackCombFilter, swept": effect(() => {
      const comb = new FeedbackCombFilter(0.005, 0.7);
      sine(6, 0.001).connect(comb.delayTime);
      return comb;
    }, 1),
    LowpassCombFilter: effect(() => new LowpassCombFilter(0.0041, 0.9, 2000)),
    "LowpassCombFilter with loopDampening": effect(
      () => new LowpassCombFilter({ delayTime: 0.002, resonance: 0.95, loopDampening: 4000 }),
    ),
    Phaser: effect(() => new Phaser()),
    "Phaser with feedback, right": effect(() => new Phaser({ frequency: 3, stages: 3, Q: 1, feedback: 0.6 }), 1),
  },
};

/** The kept samples of each patch of a group, by name. */
export async function renderGroup(group) {
  const patches = Object.entries(RELEASED_VOICES[group]);
  const outputs = await renderApart(SECONDS, patches.length, () => patches.map(([, patch]) => patch()));
  return Object.fromEntries(patches.map(([name], i) => [name, outputs[i].filter((_, frame) => frame % STRIDE === 0)]));
}
