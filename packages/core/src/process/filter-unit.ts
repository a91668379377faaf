import type { Arena } from "./arena.js";
import type { ChainConfig } from "./config.js";
import type { ControlFeed } from "./control-feed.js";
import type { Address, FilterDsp } from "./exports.js";
import { Smoothers } from "./smoothers.js";
import { CONTROL_NAMES, type ControlName } from "./limits.js";
import { makeSetup, makeShape } from "./parts.js";

export interface UnitOptions {
  sampleRate: number;
  /** Whether blocks are always cut alike, so that the result may depend on the cuts, for speed. */
  fixedBlocks: boolean;
  /** Each stands in for a control whose first value is NaN, in the order of CONTROL_NAMES. */
  initial?: readonly number[];
}

/** Makes one Filter of dsp/filter.ts, and looks after it between blocks. */
export class FilterUnit {
  readonly address: Address;
  /** Equal keys sound the same. */
  readonly key: string;
  readonly saturates: boolean;
  /** Frames of its input, and of its output, for each frame of a block. */
  readonly inputFactor: number;
  readonly outputFactor: number;
  smoothing = 0;
  private readonly arena: Arena<FilterDsp>;
  private readonly dsp: FilterDsp;
  private readonly smoothers: Smoothers;
  /** It has a smoother for its gain or for its drive, and not both. */
  private readonly named: Partial<Record<ControlName, Address>> = {};
  private readonly sampleRate: number;

  /** @param controls - In the order of CONTROL_NAMES. */
  constructor(
    parent: Arena<FilterDsp>,
    chain: ChainConfig,
    index: number,
    private readonly controls: readonly ControlFeed[],
    { sampleRate, fixedBlocks, initial = [0, 0, 1] }: UnitOptions,
  ) {
    const config = chain.filters[index];
    this.key = JSON.stringify([{ ...config, smoothing: 0 }, chain.factor]);
    this.saturates = !!config.layout.circuit;
    this.inputFactor = index === 0 ? 1 : chain.factor;
    this.outputFactor = index === chain.filters.length - 1 ? 1 : chain.factor;
    this.sampleRate = sampleRate;
    this.arena = parent.child();
    this.dsp = parent.kernel.dsp;
    this.smoothers = new Smoothers(this.dsp, fixedBlocks);
    const smootherOf = (name: ControlName) => {
      const i = CONTROL_NAMES.indexOf(name);
      return (this.named[name] = this.smoothers.add(controls[i].curve, config.limits[name], initial[i]));
    };
    const shape = makeShape(this.arena, config, smootherOf, fixedBlocks);
    const setup = makeSetup(this.arena, chain, index, sampleRate);
    this.address = this.arena.make((dsp) =>
      dsp.createFilter(smootherOf("frequency"), smootherOf("detune"), shape, setup),
    );
    this.setSmoothing(config.smoothing);
  }

  /** The cutoff, detune included, and the Q and gain at the last frame. */
  read(into: { frequency: number; Q: number; gain: number }): void {
    const { dsp, named } = this;
    into.frequency = dsp.cutoffOf(this.address);
    into.Q = named.Q ? dsp.valueOfSmoother(named.Q) : NaN;
    into.gain = named.gain ? dsp.valueOfSmoother(named.gain) : this.controls[CONTROL_NAMES.indexOf("gain")].value;
  }

  setSmoothing(seconds: number): void {
    this.smoothing = seconds;
    this.smoothers.setDuration(seconds * this.sampleRate);
  }

  /** Takes over the smoothers of the unit that it replaces. */
  continueFrom({ named }: FilterUnit): void {
    for (const name of CONTROL_NAMES) {
      const [smoother, other] = [this.named[name], named[name]];
      if (smoother && other) this.dsp.continueSmoother(smoother, other);
    }
  }

  /** Silences the tail. The next controls are taken as they are. */
  reset(): void {
    this.dsp.resetFilter(this.address);
    this.smoothers.reset();
  }

  free(): void {
    this.arena.free();
  }
}
