import type { Arena } from "./arena.js";
import type { ChainConfig } from "./config.js";
import type { Control } from "./control.js";
import type { Address, FilterDsp } from "./exports.js";
import { Glides } from "./glides.js";
import { CONTROL_NAMES } from "./limits.js";
import { uploadBlueprint, uploadSetup } from "./upload.js";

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
  private readonly glides: Glides;
  private readonly sampleRate: number;

  /** @param controls - In the order of CONTROL_NAMES. */
  constructor(
    parent: Arena<FilterDsp>,
    chain: ChainConfig,
    index: number,
    controls: readonly Control[],
    { sampleRate, fixedBlocks, initial = [0, 0, 1] }: UnitOptions,
  ) {
    const { smoothing, ...config } = chain.filters[index];
    this.key = JSON.stringify([config, chain.factor]);
    this.saturates = !!config.layout.circuit;
    this.inputFactor = index === 0 ? 1 : chain.factor;
    this.outputFactor = index === chain.filters.length - 1 ? 1 : chain.factor;
    this.sampleRate = sampleRate;
    this.arena = parent.child();
    this.dsp = parent.kernel.dsp;
    this.glides = new Glides(this.dsp, fixedBlocks);
    this.address = this.arena.make((dsp) => {
      const [frequency, detune, Q, gain, drive, morph] = CONTROL_NAMES.map((name, i) =>
        this.glides.add(controls[i].curve, config.limits[name], initial[i]),
      );
      const shape = dsp.createShape(uploadBlueprint(dsp, config.layout), Q, gain, drive, morph, fixedBlocks);
      return dsp.createFilter(frequency, detune, shape, uploadSetup(dsp, chain, index, sampleRate));
    });
    this.setSmoothing(smoothing);
  }

  /** The cutoff, detune included, and the Q and gain at the last frame. */
  read(into: { frequency: number; Q: number; gain: number }): void {
    const { dsp, glides } = this;
    into.frequency = dsp.cutoffOf(this.address);
    into.Q = dsp.valueOfGlide(glides.addresses[CONTROL_NAMES.indexOf("Q")]);
    into.gain = dsp.valueOfGlide(glides.addresses[CONTROL_NAMES.indexOf("gain")]);
  }

  setSmoothing(seconds: number): void {
    this.smoothing = seconds;
    this.glides.setDuration(seconds * this.sampleRate);
  }

  /** Takes over the glides of the unit that it replaces. */
  continueFrom({ glides }: FilterUnit): void {
    this.glides.addresses.forEach((glide, i) => this.dsp.continueGlide(glide, glides.addresses[i]));
  }

  /** Silences the tail. The next controls are taken as they are. */
  reset(): void {
    this.dsp.resetFilter(this.address);
    this.glides.reset();
  }

  free(): void {
    this.arena.free();
  }
}
