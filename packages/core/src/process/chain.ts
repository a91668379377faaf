import type { Block } from "./block.js";
import { Crossfade, type Fadable } from "./crossfade.js";
import { Engine, type EngineOptions, type FilterConfig } from "./engine.js";
import { HALFBAND_STATE, resample } from "./halfband.js";
import type { Kernel } from "./kernel/kernel.js";
import { State } from "./state.js";

/** Filters in series, at one rate. It is plain data. */
export interface ChainConfig {
  /** 1, 2 or 4 times the sample rate. */
  factor: number;
  filters: FilterConfig[];
}

/** Upsamples the kernel's audio, runs it through each filter, and downsamples it. */
export class Chain implements Fadable<ChainConfig> {
  readonly filters: Crossfade<FilterConfig, Engine>[];
  private readonly kernel: Kernel;
  private readonly factor: number;
  /** One for each doubling, and then one for each halving. */
  private readonly halfbands: State[];

  /** @param ports - For each filter, as in Engine. */
  constructor({ factor, filters }: ChainConfig, ports: readonly number[][], options: EngineOptions, previous?: Chain) {
    const { kernel, sampleRate } = options;
    this.kernel = kernel;
    this.factor = factor;
    this.halfbands = Array.from({ length: 2 * Math.log2(factor) }, () => new State(kernel, HALFBAND_STATE));
    this.filters = filters.map((first, i) => {
      const create = (config: FilterConfig, replaced = previous?.filters[i].newest) =>
        new Engine(config, ports[i], factor, options, replaced);
      return new Crossfade(first, create, kernel.audio[factor], sampleRate, factor);
    });
  }

  get silent(): boolean {
    const { filters, halfbands } = this;
    for (let i = 0; i < filters.length; i++) if (!filters[i].silent) return false;
    for (let i = 0; i < halfbands.length; i++) if (!halfbands[i].silent) return false;
    return true;
  }

  /** The engine, if the chain is no more than that. */
  get sole(): Engine | undefined {
    return this.factor === 1 && this.filters.length === 1 ? this.filters[0].sole : undefined;
  }

  adopt({ factor, filters }: ChainConfig, atOnce: boolean): boolean {
    return factor === this.factor && filters.every((config, i) => this.filters[i].adopt(config, atOnce));
  }

  process(block: Block): void {
    const { filters, halfbands } = this;
    const { memory } = this.kernel;
    const saturates = !!filters[filters.length - 1].newest.config.layout.circuit;
    const doublings = halfbands.length >> 1;
    for (let i = 0; i < doublings; i++) resample(memory, halfbands[i].slots, block.frames << i, true, false);
    for (let i = 0; i < filters.length; i++) filters[i].process(block);
    for (let i = doublings - 1; i >= 0; i--)
      resample(memory, halfbands[doublings + i].slots, block.frames << i, false, saturates);
    for (let i = 0; block.tidies && i < halfbands.length; i++) halfbands[i].flush();
  }

  rest(block: Block, attentive: boolean): void {
    for (let i = 0; i < this.filters.length; i++) this.filters[i].rest(block, attentive);
  }

  reset(): void {
    for (const part of [...this.filters, ...this.halfbands]) part.reset();
  }
}
