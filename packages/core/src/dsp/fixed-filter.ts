import { LOW, ROW } from "../design/rows";
import { Audio } from "./audio";
import { Cascade } from "./cascade";
import { ControlSignal } from "./control-signal";
import { Maths } from "./maths";
import { List } from "./platform/list";
import { splat } from "./platform/vector";
import { RING_LIMITER_STATE } from "./ring-limiter";
import { State } from "./state";

/** A cascade of given rows, with no controls, for the left channel. */
export class FixedFilter {
  private readonly state: State;
  private readonly cascade: Cascade;
  private readonly fields: List<ControlSignal>;
  private readonly warped: ControlSignal = new ControlSignal();

  /** @param before - What the input has been until now. */
  constructor(rows: List<f64>, hz: f64, sampleRate: f64, before: f64) {
    const state = new State((2 * rows.length) / ROW);
    const history = new State((RING_LIMITER_STATE * rows.length) / ROW);
    const cascade = new Cascade(rows.length / ROW, state, history, null);
    const fields = List.of<ControlSignal>(rows.length);
    for (let field = 0; field < rows.length; field++) {
      fields[field] = new ControlSignal();
      fields[field].hold(splat(rows[field]));
    }
    for (let i = 0, level = before; i < cascade.sections.length; level *= rows[i++ * ROW + LOW]) {
      cascade.sections[i].low = splat(level);
    }
    // Measurements come at any scale, so the floor is a low one.
    state.floor = 1e-280;
    this.state = state;
    this.cascade = cascade;
    this.fields = fields;
    this.warped.hold(Maths.tan(splat(hz) * splat(Math.PI / sampleRate)));
  }

  process(audio: Audio, frames: i32): void {
    this.cascade.process(audio, this.warped, this.fields, 0, frames, 0);
    this.state.flush();
  }
}
