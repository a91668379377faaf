import { CHUNK } from "../constants";
import { Curve, CURVE_BYTES, MARGIN } from "./curve";
import { allocate } from "./platform/heap";
import { Sample } from "./platform/lanes";
import { LANES, loadFloats, splat, Vector } from "./platform/vector";

/** Where a control's raw values enter the kernel. */
export class Control {
  readonly curve: Curve = new Curve();
  private readonly buffer: usize = allocate(CURVE_BYTES);

  /** Where JavaScript puts the values for `take`. */
  get samples(): usize {
    return this.buffer + MARGIN;
  }

  /** A control that stands still may come spelt out in full, as it does in Firefox, so the count alone tells nothing. */
  take(count: i32): void {
    const curve = this.curve;
    curve.open(this.buffer);
    const first = curve[0];
    for (let frame = count - 1; frame > 0; frame--) if (curve[frame] != first) return;
    curve.hold(splat(first));
  }

  /** Takes a whole chunk of float32s. */
  takeFloats(floats: usize): void {
    const samples = this.samples;
    for (let frame = 0; frame < CHUNK; frame += 2 * LANES) {
      const to = samples + frame * sizeof<Sample>();
      store<Vector>(to, loadFloats(floats + 4 * frame));
      store<Vector>(to, loadFloats(floats + 4 * (frame + LANES)), sizeof<Vector>());
    }
    this.take(CHUNK);
  }
}
