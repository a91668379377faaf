import { checkInteger, checkOptions, checkRange, refuse } from "../check.js";
import { CHUNK } from "../constants.js";
import { realiseSpec } from "../design/design.js";
import { resolveSpec, SPEC_KEYS, type FilterSpec } from "../design/spec.js";
import type { Arena } from "./arena.js";
import { clearAudio, createAudio, readAudio, writeAudio } from "./audio.js";
import { createBlock } from "./block.js";
import { ControlFeed } from "./control-feed.js";
import type { FilterDsp } from "../generated/exports.js";
import type { Pointer } from "./pointer.js";
import { FILTER_KERNELS } from "./filter-kernels.js";
import { FilterUnit } from "./filter-unit.js";
import type { Samples } from "./kernel.js";
import { DEFAULT_SMOOTHING, defaultLimits, MAX_SMOOTHING } from "./limits.js";

/** The options of a Processor: a filter's spec, and how to run it. */
export interface ProcessorOptions extends FilterSpec {
  /** The most channels that `process` will be given. Default 2. */
  channels?: number;
  /**
   * The smoothing time in seconds: how long a sudden step in a control takes to get 99% of the way. 0 turns smoothing
   * off. Default 0.01.
   */
  smoothing?: number;
}

/**
 * Controls for one block. Each is a number, or an array with a value per sample. One that is left
 * out keeps its last value. Values out of range are clamped, and NaN is skipped.
 */
export interface ProcessorControls {
  /** The cutoff, or the centre of a band, or the midpoint of a shelf, in Hz. */
  frequency?: number | ArrayLike<number>;
  Q?: number | ArrayLike<number>;
  /** In dB. */
  gain?: number | ArrayLike<number>;
  /** How hard an analog-style filter distorts, in dB. */
  drive?: number | ArrayLike<number>;
  /** From 0 to 1, as in {@link FilterSpec}. */
  morph?: number | ArrayLike<number>;
}

// Where each is among CONTROL_NAMES.
const FREQUENCY = 0;
const Q_INDEX = 2;
const GAIN = 3;
const DRIVE = 4;
const MORPH = 5;
const NO_CONTROLS: ProcessorControls = {};

/** A Processor has no `dispose`, so its units are freed once it has been collected. */
const UNITS = /* @__PURE__ */ new FinalizationRegistry((arena: Arena<FilterDsp>) => arena.free());

/** What a Processor has in its kernel. */
interface Parts {
  arena: Arena<FilterDsp>;
  audio: Pointer<"Audio">;
  /** In the order of CONTROL_NAMES. */
  controls: ControlFeed[];
  /** One for each pair of channels. */
  filters: FilterUnit[];
}

/**
 * Runs a filter block by block while its frequency, Q, gain, drive and morph move. Processing allocates nothing,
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
  /** Which DSP code runs: WebAssembly SIMD, or the JavaScript fallback, which gives the same samples more slowly. */
  readonly kernel: "wasm" | "typescript";
  private readonly parts: Parts;
  private readonly channels: number;
  /** The last value of each control. */
  private readonly held: Float64Array[];
  /** What feeds each control in the present call. */
  private readonly sources: Samples[];
  private readonly block = createBlock();
  /** Frames since the last multiple of CHUNK. Upkeep on that grid ignores where blocks are cut. */
  private phase = 0;

  /** @throws A RangeError if an option is invalid, or if the filter is too extreme for float64. */
  constructor(options: ProcessorOptions) {
    const known = [...SPEC_KEYS, "channels", "smoothing"];
    const { channels = 2, smoothing = DEFAULT_SMOOTHING, ...given } = checkOptions(options, known);
    const spec = resolveSpec(given);
    this.channels = checkInteger("channels", channels, 1, 65536);
    checkRange("smoothing", smoothing, 0, MAX_SMOOTHING);

    const limits = defaultLimits(spec.sampleRate);
    for (const name of ["frequency", "Q", "gain"] as const) {
      limits[name].min = Math.min(limits[name].min, spec[name]);
      limits[name].max = Math.max(limits[name].max, spec[name]);
    }
    const initial = [spec.frequency, 0, spec.Q, spec.gain, spec.drive, spec.morph];
    this.held = initial.map((value) => Float64Array.of(value));
    this.sources = [...this.held];
    const { layout, factor } = realiseSpec(spec);
    const config = { factor, filters: [{ layout, limits, smoothing }] };
    const unit = { sampleRate: spec.sampleRate, fixedBlocks: false, initial };
    this.parts = FILTER_KERNELS.build((arena) => {
      const controls = initial.map(() => new ControlFeed(arena));
      const filters = Array.from(
        { length: Math.ceil(channels / 2) },
        () => new FilterUnit(arena, config, 0, controls, unit),
      );
      return { arena, audio: createAudio(arena, factor), controls, filters };
    });
    UNITS.register(this, this.parts.arena);
    this.kernel = this.parts.arena.kernel.isWasm ? "wasm" : "typescript";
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
    const { held, block, sources: current } = this;
    const { frequency, Q, gain, drive, morph } = controls;
    // Numbers are stored here and not passed on: a call would box them.
    current[FREQUENCY] = typeof frequency === "object" ? checkCurve("frequency", frequency, frames) : held[FREQUENCY];
    current[Q_INDEX] = typeof Q === "object" ? checkCurve("Q", Q, frames) : held[Q_INDEX];
    current[GAIN] = typeof gain === "object" ? checkCurve("gain", gain, frames) : held[GAIN];
    current[DRIVE] = typeof drive === "object" ? checkCurve("drive", drive, frames) : held[DRIVE];
    current[MORPH] = typeof morph === "object" ? checkCurve("morph", morph, frames) : held[MORPH];
    if (typeof frequency === "number") held[FREQUENCY][0] = frequency;
    if (typeof Q === "number") held[Q_INDEX][0] = Q;
    if (typeof gain === "number") held[GAIN][0] = gain;
    if (typeof drive === "number") held[DRIVE][0] = drive;
    if (typeof morph === "number") held[MORPH][0] = morph;
    if (frames === 0) return;

    for (block.at = 0; block.at < frames; block.at += block.frames) {
      block.frames = Math.min(frames - block.at, CHUNK - this.phase);
      this.phase = (this.phase + block.frames) % CHUNK;
      block.flushes = this.phase === 0;
      for (let i = 0; i < current.length; i++) this.parts.controls[i].feed(current[i], block.at, block.frames);
      for (let left = 0; left < outputs.length; left += 2) this.processPair(inputs, outputs, left);
    }
    for (let i = 0; i < held.length; i++) held[i][0] = current[i][Math.min(frames, current[i].length) - 1];
  }

  /** Silences any ringing. The controls of the next block take effect without smoothing. */
  reset(): void {
    for (const filter of this.parts.filters) filter.reset();
    this.phase = 0;
  }

  private processPair(inputs: readonly Samples[], outputs: readonly Samples[], left: number): void {
    const { block } = this;
    const { arena, audio, filters } = this.parts;
    const { kernel } = arena;
    const { dsp } = kernel;
    const { pointer } = filters[left >> 1];
    const given = Math.min(inputs.length - left, 2);
    const sounding = given > 0 && readAudio(kernel, audio, inputs[left], inputs[left + given - 1], block);
    if (given <= 0) clearAudio(kernel, audio);
    else if (given === 1) for (let i = 1; i < 2 * block.frames; i += 2) kernel.samples[(audio >> 3) + i] = 0;

    if (sounding || !dsp.isSilent(pointer)) dsp.processUnit(pointer, audio, block.frames, -1, block.flushes);
    else dsp.restFilter(pointer, block.frames, -1, block.flushes);
    writeAudio(kernel, audio, outputs[left], outputs[Math.min(left + 1, outputs.length - 1)], block);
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
