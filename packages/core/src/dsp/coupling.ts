import { COUPLING_HZ } from "../constants";
import { Audio } from "./audio";
import { splat, Vector } from "./platform/vector";

/** A coupling capacitor: a one-pole highpass that charges to the signal's offset, and takes it away. */
@unmanaged
export class Coupling {
  charge: Vector;

  process(audio: Audio, frames: i32, sampleRate: f64): void {
    const rate = splat((2 * Math.PI * COUPLING_HZ) / sampleRate);
    let charge = this.charge;
    for (let frame = 0; frame < frames; frame++) {
      const passed = audio[frame] - charge;
      audio[frame] = passed;
      charge += rate * passed;
    }
    this.charge = charge;
  }
}
