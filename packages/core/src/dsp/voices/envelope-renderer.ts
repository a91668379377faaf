import { ControlSignal } from "../control-signal";
import { List } from "../platform/list";
import { LANES, splat } from "../platform/vector";
import { Envelope } from "./envelope";
import { laneOf, withLane } from "./lane";

/** Draws an envelope in each lane. */
export class EnvelopeRenderer {
  readonly envelopes: List<Envelope> = List.of<Envelope>(LANES);

  /** Makes `signal` the next block, in `buffer`. */
  render(signal: ControlSignal, frames: i32, buffer: usize): void {
    const envelopes = this.envelopes;
    let moves = false;
    for (let lane = 0; lane < LANES; lane++) if (!envelopes[lane].still) moves = true;
    signal.openCutoffs(buffer, moves);

    for (let frame = 0; frame < frames;) {
      let run = frames - frame;
      let start = splat(0);
      let step = splat(0);
      let ratio = splat(0);
      for (let lane = 0; lane < LANES; lane++) {
        const envelope = envelopes[lane];
        envelope.plan(run);
        run = envelope.frames;
        start = withLane(start, lane, envelope.value);
        step = withLane(step, lane, envelope.step);
        ratio = withLane(ratio, lane, envelope.ratio);
      }
      if (!moves) return signal.write(0, start);

      // Float32 would lose a slow envelope's steps beside its value, so it carries only the way since the piece began.
      let way = splat(0);
      for (const end = frame + run; frame < end; frame++) {
        signal.write(frame, start + way);
        way = way * ratio + step;
      }
      for (let lane = 0; lane < LANES; lane++) {
        envelopes[lane].value += laneOf(way, lane);
        envelopes[lane].advance(run);
      }
    }
  }
}
