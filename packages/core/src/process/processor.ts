import { checkInteger, checkOptions, checkRange, refuse } from "../check.js";
import { realiseSpec } from "../design/design.js";
import { resolveSpec, SPEC_KEYS, type FilterSpec } from "../design/spec.js";
import { Engine, type EngineControls } from "./engine.js";
import type { Samples } from "./kernel/kernel.js";
import { DEFAULT_SMOOTHING, defaultLimits, MAX_SMOOTHING } from "./limits.js";

/** A filter to run, and how. */
export interface ProcessorOptions extends FilterSpec {
  /** The most channels that `process` will be given. Default 2. */
  channels?: number;
  /** Seconds in which a control that jumps glides 99% of the way; 0 follows jumps exactly. Default 0.01. */
  smoothing?: number;
}

/**
 * Controls for one block. Each is a number, or an array with a value per sample. One that is left
 * out keeps its last value. Values out of range are clamped, and NaN is skipped.
 */
export interface ProcessorControls {
  /** Cutoff, centre or shelf midpoint, in Hz. */
  frequency?: number | ArrayLike<number>;
  Q?: number | ArrayLike<number>;
  /** In dB. */
  gain?: number | ArrayLike<number>;
}

const CONTROLS = ["frequency", "Q", "gain"] as const;
const NO_CONTROLS: ProcessorControls = {};

/**
 * Runs a filter block by block while its frequency, Q and gain move. Processing allocates nothing,
 * and the result does not depend on how the input is cut into blocks.
 *
 * @example
 * ```ts
 * import { Processor } from "buttertone/core";
 *
 * const processor = new Processor({ frequency: 800, Q: 4, sampleRate: 48000, channels: 1 });
 * const block = Float32Array.from({ length: 128 }, () => Math.random() - 0.5);
 * processor.process([block], [block], { frequency: 1200 });
 * ```
 */
export class Processor {
  /** Which kernel runs: WebAssembly SIMD, or the fallback that gives the same samples more slowly. */
  readonly kernel: "wasm" | "typescript";
  private readonly engine: Engine;
  private readonly channels: number;
  /** The last value of each control. */
  private readonly held: EngineControls;
  private readonly current: EngineControls;

  /** @throws A RangeError if an option is invalid, or if float64 cannot realise the filter. */
  constructor(options: ProcessorOptions) {
    const known = [...SPEC_KEYS, "channels", "smoothing"];
    const { channels = 2, smoothing = DEFAULT_SMOOTHING, ...given } = checkOptions(options, known);
    const spec = resolveSpec(given);
    this.channels = checkInteger("channels", channels, 1, 65536);
    checkRange("smoothing", smoothing, 0, MAX_SMOOTHING);

    const limits = defaultLimits(spec.sampleRate);
    for (const name of CONTROLS) {
      limits[name].min = Math.min(limits[name].min, spec[name]);
      limits[name].max = Math.max(limits[name].max, spec[name]);
    }
    this.held = {
      frequency: Float64Array.of(spec.frequency),
      detune: Float64Array.of(0),
      Q: Float64Array.of(spec.Q),
      gain: Float64Array.of(spec.gain),
    };
    this.current = { ...this.held };
    const { layout } = realiseSpec(spec);
    this.engine = new Engine({ layout, limits, initial: spec, sampleRate: spec.sampleRate, channels, smoothing });
    this.kernel = this.engine.kernel.name;
  }

  /**
   * Filters one block of any length. An output may be its own input. A missing input is silence,
   * and so is a sample that is not finite.
   *
   * @throws A RangeError, before any sample is touched, if the arrays do not fit together.
   */
  process(
    inputs: readonly (Float32Array | Float64Array)[],
    outputs: readonly (Float32Array | Float64Array)[],
    controls: ProcessorControls = NO_CONTROLS,
  ): void {
    const frames = this.checkBlock(inputs, outputs);
    const { held, current } = this;
    const { frequency, Q, gain } = controls;
    // Numbers are stored here and not passed on: a call would box them.
    current.frequency = typeof frequency === "object" ? checkCurve("frequency", frequency, frames) : held.frequency;
    current.Q = typeof Q === "object" ? checkCurve("Q", Q, frames) : held.Q;
    current.gain = typeof gain === "object" ? checkCurve("gain", gain, frames) : held.gain;
    if (typeof frequency === "number") held.frequency[0] = frequency;
    if (typeof Q === "number") held.Q[0] = Q;
    if (typeof gain === "number") held.gain[0] = gain;
    if (frames === 0) return;

    this.engine.process(inputs, outputs, current, 0, frames);
    holdLast(held.frequency, current.frequency, frames);
    holdLast(held.Q, current.Q, frames);
    holdLast(held.gain, current.gain, frames);
  }

  /** Silences the filter's tail. The next controls are taken as they are, with no glide. */
  reset(): void {
    this.engine.reset();
  }

  private checkBlock(inputs: readonly Samples[], outputs: readonly Samples[]): number {
    if (!Array.isArray(inputs)) refuse("inputs", inputs, "an array with one typed array per channel");
    if (!Array.isArray(outputs)) refuse("outputs", outputs, "an array with one typed array per channel");
    if (outputs.length < 1 || outputs.length > this.channels) {
      refuse("outputs.length", outputs.length, `from 1 to the channels option (${this.channels})`);
    }
    if (inputs.length > outputs.length)
      refuse("inputs.length", inputs.length, `at most outputs.length (${outputs.length})`);
    const frames = outputs[0].length;
    checkLengths("inputs", inputs, frames);
    checkLengths("outputs", outputs, frames);
    return frames;
  }
}

function checkLengths(name: string, channels: readonly Samples[], frames: number): void {
  for (let i = 0; i < channels.length; i++) {
    const { length } = channels[i];
    if (length === undefined) refuse(`${name}[${i}]`, channels[i], "a typed array of samples");
    if (length !== frames) refuse(`${name}[${i}].length`, length, `the block's length (${frames})`);
  }
}

function checkCurve(name: string, curve: ArrayLike<number>, frames: number): Samples {
  if (curve === null || !(curve.length === 1 || curve.length >= frames)) {
    refuse(`${name}.length`, curve?.length, `1, or the block's length (${frames})`);
  }
  return curve as Samples;
}

function holdLast(held: Samples, curve: Samples, frames: number): void {
  held[0] = curve[Math.min(frames, curve.length) - 1];
}
