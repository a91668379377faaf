import { CHUNK } from "../constants";
import { ControlSignal, SIGNAL_BYTES, MARGIN } from "./control-signal";
import { allocate } from "./platform/heap";
import { Sample } from "./platform/lanes";
import { LANES, loadFloats, splat, Vector } from "./platform/vector";

/** Where a control's raw values enter the kernel. */
export class ControlInput {
  readonly signal: ControlSignal = new ControlSignal();
  private readonly buffer: usize = allocate(SIGNAL_BYTES);

  /** Where JavaScript puts the values for `take`. */
  get samples(): usize {
    return this.buffer + MARGIN;
  }

  /** A control that stands still may come spelt out in full, as it does in Firefox, so the count alone tells nothing. */
  take(count: i32): void {
    const signal = this.signal;
    signal.open(this.buffer);
    const first = signal[0];
    for (let frame = count - 1; frame > 0; frame--) if (signal[frame] != first) return;
    signal.hold(splat(first));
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
