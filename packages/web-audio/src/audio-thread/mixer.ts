import { AUDIO_AT, GAIN_AT, Glide, RESIDUAL_AT, SPARE_AT, type Block, type Kernel } from "@buttertone/core/process";
import type { MixStage } from "../protocol.js";

/** Puts a source in the kernel's audio, and tells whether it has any sound. */
export interface Loader {
  load(source: number): boolean;
}

/** Runs a MixStage. */
export class Mixer {
  private readonly glides: Glide[];
  private smoothing = NaN;

  constructor(
    private readonly stage: MixStage,
    private readonly kernel: Kernel,
  ) {
    const range = stage.kind === "crossfade" ? { min: 0, max: 1 } : { min: -1e30, max: 1e30 };
    this.glides = stage.controls.map(() => new Glide({ ...range, logarithmic: false }, 1, kernel, GAIN_AT, true));
  }

  /** Leaves the mix in the kernel's audio, and tells whether it has any sound. */
  process(block: Block, loader: Loader, lead: { readonly smoothing: number; readonly restarted: boolean }): boolean {
    const { stage, glides, kernel } = this;
    const { memory } = kernel;
    const fades = stage.kind === "crossfade";
    const end = SPARE_AT + 2 * block.frames;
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

      if (!sounding) memory.fill(0, SPARE_AT, end);
      sounding = true;
      for (let frame = 0; fades && frame < (moves ? block.frames : 1); frame++) {
        const share = memory[GAIN_AT + frame];
        memory[RESIDUAL_AT + frame] = Math.sin((Math.PI / 2) * (i ? share : 1 - share));
      }
      kernel.accumulate(fades ? RESIDUAL_AT : GAIN_AT, block.frames, moves);
    }
    if (sounding) memory.copyWithin(AUDIO_AT, SPARE_AT, end);
    return sounding;
  }
}
