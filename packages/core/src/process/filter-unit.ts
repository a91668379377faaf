import type { FilterDsp } from "../generated/exports.js";
import { FILTER } from "../generated/layouts.js";
import type { Arena } from "./arena.js";
import type { Block } from "./block.js";
import type { ChainConfig } from "./config.js";
import type { ControlFeed } from "./control-feed.js";
import { filterOptions, serveCoefficients } from "./filter-parts.js";
import { CONTROL_NAMES } from "./limits.js";
import type { Pointer } from "./pointer.js";
import { createContext } from "./unit-context.js";

export interface UnitOptions {
  sampleRate: number;
  /** Whether blocks are always cut alike, so that the result may depend on the cuts, for speed. */
  fixedBlocks: boolean;
  /** Each stands in for a control whose first value is NaN, in the order of CONTROL_NAMES. */
  initial?: readonly number[];
}

/** Makes one Filter of dsp/filter.ts, and looks after it between blocks. */
export class FilterUnit {
  readonly pointer: Pointer<"Filter" | "Unit" | "Part">;
  /** Equal keys sound the same. */
  readonly key: string;
  /** Tells its controls from those of any other filter. */
  readonly identity: number;
  readonly saturates: boolean;
  /** Frames of its input, and of its output, for each frame of a block. */
  readonly inputFactor: number;
  readonly outputFactor: number;
  /** In frames. */
  readonly warmUp: number;
  smoothing = 0;
  private readonly arena: Arena<FilterDsp>;
  private readonly dsp: FilterDsp;
  private readonly context: Pointer<"UnitContext">;

  /** @param controls - In the order of CONTROL_NAMES. */
  constructor(
    parent: Arena<FilterDsp>,
    chain: ChainConfig,
    index: number,
    controls: readonly ControlFeed[],
    { sampleRate, fixedBlocks, initial = [0, 0, 1] }: UnitOptions,
  ) {
    const config = chain.filters[index];
    this.identity = controls[0].pointer;
    this.saturates = !!config.layout.circuit;
    this.warmUp = Math.round((config.warmUp ?? 0) * sampleRate);
    this.inputFactor = index === 0 ? 1 : chain.factor;
    this.outputFactor = index === chain.filters.length - 1 ? 1 : chain.factor;
    const rates = [this.inputFactor, chain.factor, this.outputFactor];
    this.key = JSON.stringify([this.identity, { ...config, smoothing: 0, warmUp: 0 }, rates]);
    this.arena = parent.child();
    this.dsp = parent.kernel.dsp;
    this.context = this.arena.make((dsp) =>
      createContext(dsp, FILTER, {
        sampleRate,
        fixedBlocks,
        inputOf: (name) => controls[CONTROL_NAMES.indexOf(name)],
        options: filterOptions(chain, index),
        ranges: Object.fromEntries(
          CONTROL_NAMES.map((name, i) => [name, { ...config.limits[name], initial: initial[i] }]),
        ),
      }),
    );
    this.pointer = this.arena.make((dsp) => dsp.createFilter(this.context));
    serveCoefficients(this.arena, this.dsp.requestOf(this.pointer), config);
    this.setSmoothing(config.smoothing);
  }

  process(audio: Pointer<"Audio">, { frames, onset, flushes }: Block): void {
    // A jump at an onset is not smoothed, so it would get past `ignoreJumps`.
    this.dsp.processUnit(this.pointer, audio, frames, this.smoothing < Infinity ? onset : -1, flushes);
  }

  /** The cutoff, detune included, and the Q and gain at the last frame. */
  read(into: { frequency: number; Q: number; gain: number }): void {
    const { dsp, context } = this;
    into.frequency = dsp.cutoffOf(this.pointer);
    into.Q = dsp.valueOfParameter(context, FILTER.parameters.indexOf("Q"));
    into.gain = dsp.valueOfParameter(context, FILTER.parameters.indexOf("gain"));
  }

  setSmoothing(seconds: number): void {
    this.smoothing = seconds;
    this.dsp.setSmoothing(this.context, seconds);
  }

  /** Until its smoothing is set again, it follows only the continuous motion of its controls, such as an LFO's. */
  ignoreJumps(): void {
    this.setSmoothing(Infinity);
  }

  /** Takes over the smoothing of the unit that it replaces. */
  continueFrom(other: FilterUnit): void {
    this.dsp.continueParameters(this.context, other.context);
  }

  /** Silences the tail. The next controls are taken as they are. */
  reset(): void {
    this.dsp.resetUnit(this.pointer);
  }

  free(): void {
    this.arena.free();
  }
}
