import { CHUNK, MAX_FACTOR } from "../constants";
import { LANES_ARE_VOICES, Sample } from "./platform/lanes";
import { Vector } from "./platform/vector";

/** Bytes of a frame: left and right, or a vector of voices. */
export const FRAME = <i32>(LANES_ARE_VOICES ? sizeof<Vector>() : 2 * sizeof<Sample>());
/** How many vectors a frame takes. With SIMD it is one. */
export const SIDES = FRAME / <i32>sizeof<Vector>();
/** Room for a chunk at the highest rate. */
export const AUDIO_BYTES = CHUNK * MAX_FACTOR * FRAME;

/** A block of audio, as a vector for each frame. */
@unmanaged
export class Audio {
  @inline static at(address: usize): Audio {
    return changetype<Audio>(address);
  }

  @inline @operator("[]") get(frame: i32): Vector {
    return load<Vector>(changetype<usize>(this) + frame * FRAME);
  }

  @inline @operator("[]=") set(frame: i32, samples: Vector): void {
    store<Vector>(changetype<usize>(this) + frame * FRAME, samples);
  }

  @inline side(index: i32): Audio {
    return Audio.at(changetype<usize>(this) + index * sizeof<Vector>());
  }

  @inline from(frame: i32): Audio {
    return Audio.at(changetype<usize>(this) + frame * FRAME);
  }

  copy(source: Audio, frames: i32): void {
    for (let frame = 0; frame < frames; frame++) this[frame] = source[frame];
  }

  fill(samples: Vector, frames: i32): void {
    for (let frame = 0; frame < frames; frame++) this[frame] = samples;
  }
}
