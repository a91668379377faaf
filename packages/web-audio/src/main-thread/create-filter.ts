import { frequencyResponse, type Design } from "@buttertone/core";
import { checkNumber, refuse } from "@buttertone/core/check";
import { CONTROL_NAMES, type ControlName } from "@buttertone/core/process";
import { plainEnvironment } from "./environment.js";
import { backendOf } from "./filter-backend.js";
import { checkEach, type Checks } from "./options.js";
import {
  chainOf,
  checkChannels,
  configOf,
  designOf,
  FILTER_DEFAULTS,
  SHAPE_CHECKS,
  shapeOf,
  type Shape,
} from "./shape.js";

/** The options of {@link createFilter}. */
export interface FilterNodeOptions extends Partial<Shape> {
  /** The cutoff, or the centre of a band, or the midpoint of a shelf. Default 350 Hz. */
  frequency?: number;
  /** Shifts `frequency`, in cents. Default 0. */
  detune?: number;
  /**
   * For a lowpass, highpass or allpass, the resonance: 1 is flat, and more adds a peak. For a band, the centre
   * frequency divided by the width. Default 1.
   */
  Q?: number;
  /** The boost or cut of a shelf or peak, in dB. Default 0. */
  gain?: number;
  /** How hard an analog-style filter distorts, in dB. Default 0. */
  drive?: number;
  /**
   * Blends a lowpass (0) through a bandpass (0.5) into a highpass (1). On a highpass it goes the other way. Default 0.
   */
  morph?: number;
  /**
   * The number of channels, from 1 to 32, or `"auto"` for as many as the input has. It cannot change after the node is
   * created. Default `"auto"`.
   */
  channels?: number | "auto";
}

/**
 * An AudioNode that you can use in place of a BiquadFilterNode. A bad value for a property throws, and changes nothing.
 */
export interface FilterNode extends AudioNode, Shape {
  /** The cutoff, where the level is 3.01 dB down. For a band it is the centre, and for a shelf the midpoint. */
  readonly frequency: AudioParam;
  /** Shifts `frequency`, in cents. */
  readonly detune: AudioParam;
  /**
   * For a lowpass, highpass or allpass, the resonance: 1 is flat, and more adds a peak. For a band, the centre
   * frequency divided by the width.
   */
  readonly Q: AudioParam;
  /** The boost or cut of a shelf or peak, in dB. */
  readonly gain: AudioParam;
  /** How hard an analog-style filter distorts, in dB. */
  readonly drive: AudioParam;
  /** Blends a lowpass (0) through a bandpass (0.5) into a highpass (1). On a highpass it goes the other way. */
  readonly morph: AudioParam;
  /** How many channels are filtered, or `"auto"` for as many as the input has. */
  readonly channels: number | "auto";
  /** The filter at its parameters' values, for the analysis functions of `buttertone/core`. */
  readonly design: Design;
  /**
   * Works like a BiquadFilterNode's. It gives linear gains and phases in radians, and NaN for a frequency below 0 or
   * above half the sample rate.
   */
  getFrequencyResponse(hz: Float32Array, magnitude: Float32Array, phase: Float32Array): void;
  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  dispose(): void;
}

type Settings = Required<FilterNodeOptions>;

const finite = (name: string, value: unknown) =>
  checkNumber(name, value, "a finite number", (n) => Number.isFinite(Math.fround(n)));

function checks(): Checks<Settings> {
  const controls = Object.fromEntries(CONTROL_NAMES.map((name) => [name, finite])) as Record<
    ControlName,
    typeof finite
  >;
  return { ...controls, ...SHAPE_CHECKS, channels: (name, value) => checkChannels(name, value) };
}

/**
 * Makes a filter for any AudioContext or OfflineAudioContext. Where no worklet can load, it prints a warning and uses
 * a fallback.
 *
 * @returns A promise that rejects with a RangeError if an option is bad.
 * @example
 * ```ts
 * import { createFilter } from "buttertone/web-audio";
 *
 * const context = new AudioContext();
 * const filter = await createFilter(context, { frequency: 800, rolloff: -24 });
 * const saw = new OscillatorNode(context, { type: "sawtooth", frequency: 110 });
 * saw.connect(filter).connect(context.destination);
 * saw.start();
 * ```
 */
export async function createFilter(context: BaseAudioContext, options: FilterNodeOptions = {}): Promise<FilterNode> {
  if (typeof context?.createGain !== "function") refuse("context", context, "an AudioContext or OfflineAudioContext");
  const { sampleRate } = context;
  const settings = { ...FILTER_DEFAULTS, ...checkEach(checks(), options, undefined) };
  const configure = (next: Shape) => chainOf([configOf(next, sampleRate)], next.oversample, sampleRate);
  let shape = shapeOf(settings);
  let config = configure(shape);
  let disposed = false;
  const backend = await backendOf(plainEnvironment(context), settings, config);

  const design = () =>
    designOf(
      config.filters[0],
      config.factor,
      backend.params.map(({ value }) => value),
      sampleRate,
    );
  const members: PropertyDescriptorMap = {
    channels: { value: settings.channels },
    design: { get: design },
    getFrequencyResponse: { value: (...arrays: Float32Array[]) => respond(design(), sampleRate, arrays) },
    dispose: {
      value() {
        if (!disposed) backend.dispose();
        disposed = true;
      },
    },
  };
  CONTROL_NAMES.forEach((name, i) => (members[name] = { value: backend.params[i], enumerable: true }));
  for (const name of Object.keys(shape) as (keyof Shape)[]) {
    const set = (value: unknown) => {
      const next = { ...shape, [name]: SHAPE_CHECKS[name](name, value, undefined) };
      if (next[name] === shape[name]) return;
      config = configure(next);
      shape = next;
      if (!disposed) backend.change(config, context.currentTime);
    };
    members[name] = { get: () => shape[name], set, enumerable: true };
  }
  // On the node itself, V8 would share these getters with every other GainNode, and never collect the first.
  return Object.setPrototypeOf(backend.node, Object.create(Object.getPrototypeOf(backend.node), members));
}

function respond(design: Design, sampleRate: number, [hz, magnitude, phase]: Float32Array[]): void {
  for (const [name, array] of Object.entries({ magnitude, phase })) {
    if (array?.length !== hz.length) refuse(`${name}.length`, array?.length, `that of hz (${hz.length})`);
  }
  const valid = Array.from(hz, (frequency) => frequency >= 0 && frequency <= sampleRate / 2);
  const response = frequencyResponse(
    design,
    hz.map((frequency, i) => (valid[i] ? frequency : 0)),
  );
  valid.forEach((inRange, i) => {
    magnitude[i] = inRange ? response.magnitude[i] : NaN;
    phase[i] = inRange ? response.phase[i] : NaN;
  });
}
