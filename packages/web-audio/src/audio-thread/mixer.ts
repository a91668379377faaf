import { GAIN_AT, Glide, type Block, type Kernel } from "@buttertone/core/process";
import type { MixStage } from "../protocol.js";

/** Puts a source in the kernel's audio, and tells whether it has any sound. */
export interface Loader {
  load(source: number): boolean;
}

/** Runs a MixStage. */
export class Mixer {
  private readonly glides: Glide[];
  private readonly sum: Float64Array;
  private smoothing = NaN;

  constructor(
    private readonly stage: MixStage,
    private readonly kernel: Kernel,
  ) {
    const range = stage.kind === "crossfade" ? { min: 0, max: 1 } : { min: -1e30, max: 1e30 };
    this.glides = stage.controls.map(() => new Glide({ ...range, logarithmic: false }, 1, kernel, GAIN_AT, true));
    this.sum = kernel.audio[1].slice();
  }

  /** Leaves the mix in the kernel's audio, and tells whether it has any sound. */
  process(block: Block, loader: Loader, lead: { readonly smoothing: number; readonly restarted: boolean }): boolean {
    const { stage, glides, sum } = this;
    const { memory } = this.kernel;
    const audio = this.kernel.audio[1];
    const fades = stage.kind === "crossfade";
    const size = 2 * block.frames;
    for (let i = 0; i < glides.length; i++) {
      if (lead.smoothing !== this.smoothing) glides[i].setDuration(lead.smoothing * sampleRate);
      if (lead.restarted) glides[i].reset();
    }
    this.smoothing = lead.smoothing;

    let moves = 0;
    let sounding = false;
    // Backwards, because the last source is still in the kernel.
    for (let i = stage.sources.length - 1; i >= 0; i--) {
      const control = fades ? 0 : i;
      if (!fades || i === 1) moves = glides[control].follow(block.controls[stage.controls[control]], block);
      if (fades && !moves && memory[GAIN_AT] === i && !sounding) return loader.load(stage.sources[i]);
      if ((!moves && memory[GAIN_AT] === (fades ? 1 - i : 0)) || !loader.load(stage.sources[i])) continue;

      if (!sounding) sum.fill(0);
      sounding = true;
      let level = 0;
      for (let at = 0; at < size; at += 2) {
        if (moves || at === 0) {
          level = memory[GAIN_AT + (at >> 1)];
          if (fades) level = Math.sin((Math.PI / 2) * (i ? level : 1 - level));
        }
        sum[at] += level * audio[at];
        sum[at + 1] += level * audio[at + 1];
      }
    }
    if (sounding) audio.set(sum);
    return sounding;
  }
}
