import { CHUNK } from "../../constants";
import { Audio, FRAME } from "../audio";
import { allocate } from "../platform/heap";
import { splat, sumOfLanes } from "../platform/vector";

/** The start and the end of a synth's block. In between, its voices are added to the lanes here. */
export class Mix {
  /** For mono voices that are not panned, which saves them half the work. */
  readonly centre: Audio = Audio.at(allocate(CHUNK * FRAME));
  readonly left: Audio = Audio.at(allocate(CHUNK * FRAME));
  readonly right: Audio = Audio.at(allocate(CHUNK * FRAME));
  /** The first frame of the block, on the audio clock. */
  frame: f64 = 0;
  private hasSides: bool = false;

  constructor(
    readonly sampleRate: f64,
    readonly stereo: bool,
  ) {}

  begin(frame: f64, frames: i32): void {
    this.frame = frame;
    this.hasSides = false;
    this.centre.fill(splat(0), frames);
  }

  /** To be called before anything is added to `left` and `right`. */
  openSides(frames: i32): void {
    if (this.hasSides) return;
    this.hasSides = true;
    this.left.fill(splat(0), frames);
    this.right.fill(splat(0), frames);
  }

  /** Sums the lanes, once for all the voices, into float32s. */
  end(frames: i32, left: usize, right: usize): void {
    const sides = this.hasSides;
    const stereo = this.stereo;
    for (let frame = 0; frame < frames; frame++) {
      const centre = this.centre[frame];
      store<f32>(left + 4 * frame, finite(sumOfLanes(sides ? centre + this.left[frame] : centre)));
      if (stereo) store<f32>(right + 4 * frame, finite(sumOfLanes(sides ? centre + this.right[frame] : centre)));
    }
  }
}

/** What has overflowed must not reach the nodes after the synth. */
function finite(sample: f32): f32 {
  return abs(sample) < <f32>Infinity ? sample : 0;
}
