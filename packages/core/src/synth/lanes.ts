import type { Block } from "../process/block.js";
import { Glide } from "../process/glide.js";
import type { Kernel, Samples } from "../process/kernel/kernel.js";
import { CHUNK, GAIN_AT } from "../process/kernel/memory.js";
import { SYNTH_VALUES } from "./config.js";

/** One number that all the voices share, for each frame of a block. */
export class Lane {
  readonly values = new Float32Array(CHUNK);
  /** The same as a filter's control: one value while it stands still. */
  control: Float32Array;
  moves = false;
  /** What it glides to, if nothing else feeds it. */
  readonly target = new Float32Array(1);
  readonly glide: Glide;
  private readonly still = new Float32Array(1);

  /** @param exponent - If not 0, the lane holds e to the power of its value times this. */
  constructor(
    private readonly kernel: Kernel,
    private readonly exponent: number,
    limit: number,
  ) {
    this.glide = new Glide({ min: -limit, max: limit, logarithmic: false }, 0, kernel, GAIN_AT, true);
    this.control = this.values;
  }

  follow(block: Block, source: Samples): void {
    const { values, still, exponent } = this;
    const { memory } = this.kernel;
    this.moves = this.glide.follow(source, block) === 1;
    if (this.moves) {
      for (let i = 0; i < block.frames; i++)
        values[i] = exponent ? Math.exp(exponent * memory[GAIN_AT + i]) : memory[GAIN_AT + i];
      this.control = values;
      return;
    }
    still[0] = exponent ? Math.exp(exponent * memory[GAIN_AT]) : memory[GAIN_AT];
    if (this.control === values || still[0] !== values[0]) for (let i = 0; i < CHUNK; i++) values[i] = still[0];
    this.control = still;
  }
}

const CENT = Math.LN2 / 1200;

/** `pitch`, `cutoff`, `filterDetune` and `octaves` hold ratios. */
export type Lanes = Record<(typeof SYNTH_VALUES)[number] | "pitch" | "cutoff", Lane>;

export function createLanes(kernel: Kernel): Lanes {
  const exponents: Record<string, number> = { pitch: CENT, cutoff: CENT, filterDetune: CENT, octaves: Math.LN2 };
  const lanes = [...SYNTH_VALUES, "pitch", "cutoff"].map((name) => {
    const exponent = exponents[name] ?? 0;
    // A ratio stays within twenty octaves.
    return [name, new Lane(kernel, exponent, exponent ? (20 * Math.LN2) / exponent : 1e6)];
  });
  return Object.fromEntries(lanes) as Lanes;
}
