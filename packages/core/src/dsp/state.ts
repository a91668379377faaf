import { allocate } from "./platform/heap";
import { Sample, SILENT } from "./platform/lanes";
import { choose, equal, everyLane, magnitude, splat, Vector } from "./platform/vector";

/**
 * Keeps the fields of some units side by side, so that all can be cleared, flushed, or moved to another lane at once.
 * Those units have nothing but vectors in their fields, and start from zero.
 */
export class State {
  floor: f64 = SILENT;
  private readonly start: usize;
  private end: usize;

  constructor(vectors: i32) {
    this.start = this.end = allocate(vectors * sizeof<Vector>());
  }

  make<Unit>(): Unit {
    const unit = changetype<Unit>(this.end);
    this.end += offsetof<Unit>();
    this.clear();
    return unit;
  }

  get silent(): bool {
    for (let at = this.start; at < this.end; at += sizeof<Vector>()) {
      if (!everyLane(equal(load<Vector>(at), splat(0)))) return false;
    }
    return true;
  }

  clear(): void {
    for (let at = this.start; at < this.end; at += sizeof<Vector>()) store<Vector>(at, splat(0));
  }

  /** Zeroes what has overflowed, or fallen under the floor. */
  flush(): void {
    for (let at = this.start; at < this.end; at += sizeof<Vector>()) {
      const value = load<Vector>(at);
      const sound = (magnitude(value) > splat(this.floor)) & (magnitude(value) < splat(Infinity));
      store<Vector>(at, choose(sound, value, splat(0)));
    }
  }

  /** For voices: takes a lane from the state of the same units, or clears it. Bits are copied, since some are phases. */
  setLane(lane: i32, source: State | null, sourceLane: i32): void {
    for (let offset: usize = 0; offset < this.end - this.start; offset += sizeof<Vector>()) {
      const bits = source ? load<u32>(source.start + offset + sourceLane * sizeof<Sample>()) : 0;
      store<u32>(this.start + offset + lane * sizeof<Sample>(), bits);
    }
  }
}
