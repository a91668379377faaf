/** The modules of a patch. Each is played by the class of its name in dsp/modules. */
import { LEAST_EXPONENT, MAX_Q, MIDDLE_C, MIN_Q, UNBOUNDED } from "../constants.js";
import { families } from "../design/family.js";
import { OVERSAMPLE_NAMES } from "../design/oversample.js";
import { DEFAULT_SHELF_Q, SHELF_FAMILIES } from "../design/shelf.js";
import { DEFAULT_ATTENUATION, DEFAULT_RIPPLE } from "../design/spec.js";
import { FILTER_TYPES, MAX_DRIVE, MAX_ORDER } from "../design/types.js";
import { DEFAULT_SMOOTHING, MAX_SMOOTHING } from "../process/limits.js";
import { choice, data, fixed, flag, parameter, type Declaration, type Parameter, type Range } from "./declarations.js";

export interface ModuleDeclaration {
  options: Record<string, Declaration>;
  /** Whether a cable can lead into it. */
  hasInput?: boolean;
}

const AUDIBLE = { min: 20, max: 20000 };
const unbounded = (initial: number, usual: Range, more?: Partial<Parameter>) =>
  parameter(initial, -UNBOUNDED, UNBOUNDED, { usual, ...more });
const hertz = (initial: number, usual = AUDIBLE) =>
  parameter(initial, 0, UNBOUNDED, { unit: "Hz", taper: "logarithmic", usual, smoothedInRatio: true });
const cents = () => parameter(0, -24000, 24000, { unit: "cents", usual: { min: -1200, max: 1200 } });
const seconds = (initial: number, usual = { min: 0.001, max: 10 }) =>
  parameter(initial, 0, UNBOUNDED, { unit: "s", taper: "logarithmic", usual, sampled: true });
const wait = () => ({ ...seconds(0, { min: 0, max: 2 }), taper: "linear" as const });
const degrees = () => unbounded(0, { min: 0, max: 360 }, { unit: "degrees" });
/** From half the sample rate up, there is no lowpass. */
const loopDampening = () => hertz(UNBOUNDED, { min: 100, max: 24000 });

/** A module that has these runs at `frequency × 2 ** (keyTracking × key + detune / 1200)`. */
const pitch = (frequency: number, keyTracking: number, usual = AUDIBLE) => ({
  frequency: hertz(frequency, usual),
  detune: cents(),
  keyTracking: parameter(keyTracking, -4, 4, { usual: { min: 0, max: 1 } }),
});

const stack = () => ({
  harmonicity: parameter(1, 0, UNBOUNDED, { taper: "logarithmic", usual: { min: 0.25, max: 16 } }),
  count: fixed(1, 1, 256, { step: 1, usual: { min: 1, max: 9 } }),
  spread: unbounded(20, { min: 0, max: 100 }, { unit: "cents" }),
  stereoSpread: parameter(0, 0, 1),
});

const envelope = (attack: number, decay: number, sustain: number, leastExponent: number) => ({
  delay: wait(),
  attack: seconds(attack),
  decay: seconds(decay),
  sustain: parameter(sustain, 0, 1),
  release: seconds(1),
  attackCurve: data("curve", "linear"),
  decayCurve: choice(["exponential", "linear"]),
  releaseCurve: data("curve", "exponential"),
  exponent: parameter(1, leastExponent, UNBOUNDED, { taper: "logarithmic", usual: { min: 0.25, max: 4 } }),
  speed: parameter(0, -20, 20, { usual: { min: -4, max: 4 }, sampled: true }),
  oneShot: flag(),
  /** With no sustain, a Tone synth stops its oscillator where the decay would end, even during a release. */
  stopsAfterDecay: flag(),
});

const declare = () =>
  ({
    oscillator: {
      options: {
        type: choice(["sine", "square", "triangle", "sawtooth", "pulse"]),
        partials: data("partials", []),
        ...pitch(MIDDLE_C, 1),
        ...stack(),
        width: parameter(0.2, -1, 1),
        phase: degrees(),
        fm: unbounded(0, { min: -1, max: 1 }),
        syncRatio: parameter(1, 1, 64, { taper: "logarithmic", usual: { min: 1, max: 16 } }),
        randomPhase: flag(),
        /** Plays a pulse with no offset, as it is once a capacitor has charged. */
        centred: flag(),
      },
    },
    wavetable: {
      options: {
        frames: data("frames", [[1]]),
        position: parameter(0, 0, 1),
        ...pitch(MIDDLE_C, 1),
        ...stack(),
        randomPhase: flag(),
      },
    },
    noise: { options: { type: choice(["white", "pink", "brown"]) } },
    string: {
      options: {
        ...pitch(MIDDLE_C, 1),
        attackNoise: parameter(1, 0, 10000, { usual: { min: 0.1, max: 20 }, taper: "logarithmic", sampled: true }),
        resonance: parameter(0.7, 0, 1),
        dampening: hertz(4000),
        loopDampening: loopDampening(),
        release: seconds(1),
        /** Ends the note once the string has died away, whatever the envelope does. */
        endsNote: flag(),
      },
    },
    filter: {
      hasInput: true,
      options: {
        type: choice(FILTER_TYPES),
        family: choice([...families, "biquad"], "butterworth"),
        rolloff: fixed(-12, -6 * MAX_ORDER, -6, { step: 6, unit: "dB/oct", usual: { min: -96, max: -6 } }),
        ...pitch(350, 0),
        Q: parameter(1, 0, MAX_Q, { taper: "logarithmic", usual: { min: 0.5, max: 30 } }),
        gain: parameter(0, -120, 120, { unit: "dB", usual: { min: -24, max: 24 } }),
        drive: parameter(0, 0, MAX_DRIVE, { unit: "dB" }),
        morph: parameter(0, 0, 1),
        shelfFamily: choice(SHELF_FAMILIES, "butterworth"),
        shelfQ: fixed(DEFAULT_SHELF_Q, MIN_Q, 1000, { taper: "logarithmic", usual: { min: 0.1, max: 10 } }),
        ripple: fixed(DEFAULT_RIPPLE, Number.MIN_VALUE, UNBOUNDED, {
          unit: "dB",
          taper: "logarithmic",
          usual: { min: 0.01, max: 6 },
        }),
        attenuation: fixed(DEFAULT_ATTENUATION, Number.MIN_VALUE, UNBOUNDED, {
          unit: "dB",
          usual: { min: 20, max: 120 },
        }),
        oversample: choice(OVERSAMPLE_NAMES),
        smoothing: fixed(DEFAULT_SMOOTHING, 0, MAX_SMOOTHING, { unit: "s", usual: { min: 0, max: 0.5 } }),
        bypass: flag(),
        /** Puts a capacitor before and after an analog-style filter, which keeps offsets out. */
        coupled: flag(),
      },
    },
    comb: {
      hasInput: true,
      options: { ...pitch(MIDDLE_C, 1), resonance: parameter(0.5, -1, 1), loopDampening: loopDampening() },
    },
    shaper: {
      hasInput: true,
      options: { type: choice(["saturate", "fold"]), drive: parameter(0, 0, MAX_DRIVE, { unit: "dB" }) },
    },
    gain: {
      hasInput: true,
      options: {
        gain: unbounded(1, { min: 0, max: 2 }),
        /** Keeps `gain` from 0 to 1, whatever its cables add, as Tone's AM does. */
        clamped: flag(),
      },
    },
    panner: { hasInput: true, options: { pan: parameter(0, -1, 1) } },
    envelope: {
      options: {
        ...envelope(0.01, 0.1, 0.5, 0),
        /** How far the velocity sets its peak, as it does for the modulator of Tone's FMSynth. */
        velocityToGain: parameter(0, 0, 1),
      },
    },
    lfo: {
      options: {
        type: choice(["sine", "square", "triangle", "sawtooth", "sample-and-hold", "drift"]),
        /** Tone's default of "4n", at its default tempo. */
        ...pitch(2, 0, { min: 0.05, max: 50 }),
        phase: degrees(),
        delay: wait(),
        fadeIn: wait(),
        shared: flag(),
      },
    },
    signal: { options: { value: unbounded(0, { min: 0, max: 1 }) } },
  }) satisfies Record<string, ModuleDeclaration>;

export const MODULES = /* @__PURE__ */ declare();
export type ModuleKind = keyof typeof MODULES;

/** A patch's own `envelope`, which has the defaults of Tone.Synth's, its `output` and its `velocityToGain`. */
export const ENVELOPE = /* @__PURE__ */ envelope(0.005, 0.1, 0.3, LEAST_EXPONENT);
export const OUTPUT = /* @__PURE__ */ (() => ({
  gain: unbounded(1, { min: 0, max: 2 }),
  pan: parameter(0, -1, 1),
  detune: cents(),
}))();
export const VELOCITY_TO_GAIN = /* @__PURE__ */ parameter(1, 0, 1);
