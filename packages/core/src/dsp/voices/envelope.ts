import { Curve } from "../curve";
import { List } from "../platform/list";
import { LANES, splat } from "../platform/vector";
import { Contour } from "./contour";
import { laneOf, withLane } from "./lane";

/** Draws a contour in each lane. */
export class Envelope {
  readonly curve: Curve = new Curve();
  readonly contours: List<Contour> = List.of<Contour>(LANES);

  /** Makes `curve` the next block, in `buffer`. */
  render(frames: i32, buffer: usize): void {
    const contours = this.contours;
    const curve = this.curve;
    let moves = false;
    for (let lane = 0; lane < LANES; lane++) if (!contours[lane].still) moves = true;
    curve.openCutoffs(buffer, moves);

    for (let frame = 0; frame < frames;) {
      let run = frames - frame;
      let start = splat(0);
      let step = splat(0);
      let ratio = splat(0);
      for (let lane = 0; lane < LANES; lane++) {
        const contour = contours[lane];
        contour.plan(run);
        run = contour.frames;
        start = withLane(start, lane, contour.value);
        step = withLane(step, lane, contour.step);
        ratio = withLane(ratio, lane, contour.ratio);
      }
      if (!moves) return curve.write(0, start);

      // Float32 would lose a slow envelope's steps beside its value, so it carries only the way since the piece began.
      let way = splat(0);
      for (const end = frame + run; frame < end; frame++) {
        curve.write(frame, start + way);
        way = way * ratio + step;
      }
      for (let lane = 0; lane < LANES; lane++) {
        contours[lane].value += laneOf(way, lane);
        contours[lane].advance(run);
      }
    }
  }
}
