import { Audio } from "../audio";
import { ControlSignal, VECTORS_BYTES } from "../control-signal";
import { allocate } from "../platform/heap";
import { Sample } from "../platform/lanes";
import { equal, everyLane, splat, Vector } from "../platform/vector";

/**
 * A block of sound, or of a parameter, with a voice in each lane. One that stands still is a single vector, which it
 * holds itself, and reads the same.
 */
export class VoiceSignal extends ControlSignal {
  /** @param buffer - For when it moves. Other signals may use it at other times. */
  constructor(private readonly buffer: usize = allocate(VECTORS_BYTES)) {
    super();
  }

  /** The frames of one that moves, which are quicker to read so. */
  @inline get audio(): Audio {
    return Audio.at(this.values);
  }

  /** To be called before it is written. Returns how many frames there are to write. */
  begin(moves: bool, frames: i32): i32 {
    if (moves) this.openVectors(this.buffer, true);
    else this.hold(splat(0));
    return moves ? frames : 1;
  }

  /** The same for a sound, which always moves. */
  @inline beginAudio(): Audio {
    this.openVectors(this.buffer, true);
    return this.audio;
  }

  @inline setLane(lane: i32, frame: i32, value: f64): void {
    store<Sample>(this.values + frame * sizeof<Vector>() + lane * sizeof<Sample>(), <Sample>value);
  }

  /** Whether it stands still at a value in every lane. */
  standsAt(value: f64): bool {
    return !this.moves && everyLane(equal(this.read(0), splat(value)));
  }
}
