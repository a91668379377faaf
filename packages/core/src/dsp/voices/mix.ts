import { CHUNK, Smoothing } from "../../constants";
import { Audio, FRAME } from "../audio";
import { allocate } from "../platform/heap";
import { LANES, splat } from "../platform/vector";
import { Smoother } from "../smoother";
import { Part } from "../unit";

/** The start and the end of a synth's block, and what all its voices share. In between, its pools add to `lanes`. */
export class Mix extends Part {
  private readonly level: Smoother = this.parameter(-1e6, 1e6, 1, Smoothing.Linear);
  /** On every voice's pitch, and on its cutoff. */
  readonly pitch: Smoother = this.parameter(-24000, 24000, 0, Smoothing.Cents);
  readonly cutoff: Smoother = this.parameter(-24000, 24000, 0, Smoothing.Cents);
  readonly lanes: Audio = Audio.at(allocate(CHUNK * FRAME));

  begin(frames: i32): void {
    this.context.follow(frames, -1);
    this.lanes.fill(splat(0), frames);
  }

  /** Sums the lanes, once for all the voices, into float32s. */
  end(frames: i32, floats: usize): void {
    const level = this.level.signal;
    for (let frame = 0; frame < frames; frame++) {
      const at = changetype<usize>(this.lanes.from(frame));
      let sum = load<f32>(at);
      for (let lane = 1; lane < LANES; lane++) sum += load<f32>(at + 4 * lane);
      store<f32>(floats + 4 * frame, sum * <f32>level[frame]);
    }
  }
}
