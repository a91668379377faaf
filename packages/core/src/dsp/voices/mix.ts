import { CHUNK } from "../../constants";
import { Audio, FRAME } from "../audio";
import { ControlSignal } from "../control-signal";
import { allocate } from "../platform/heap";
import { List } from "../platform/list";
import { LANES, splat } from "../platform/vector";
import { Parameter } from "./parameters";

/** The start and the end of a synth's block. In between, its pools add to `lanes`. */
export class Mix {
  readonly lanes: Audio = Audio.at(allocate(CHUNK * FRAME));

  constructor(
    readonly parameters: List<Parameter>,
    private readonly level: ControlSignal,
  ) {}

  begin(frames: i32, afresh: bool): void {
    for (let i = 0; i < this.parameters.length; i++) this.parameters[i].follow(frames, afresh);
    this.lanes.fill(splat(0), frames);
  }

  /** Sums the lanes, once for all the voices, into float32s. */
  end(frames: i32, floats: usize): void {
    for (let frame = 0; frame < frames; frame++) {
      const at = changetype<usize>(this.lanes.from(frame));
      let sum = load<f32>(at);
      for (let lane = 1; lane < LANES; lane++) sum += load<f32>(at + 4 * lane);
      store<f32>(floats + 4 * frame, sum * <f32>this.level[frame]);
    }
  }
}
