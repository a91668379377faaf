import { Expression } from "../../constants";
import { List } from "../platform/list";
import { LANES, lesser, splat } from "../platform/vector";
import { withLane } from "../voices/lane";
import { exponential } from "../voices/logarithm";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

/** Gives one Expression of each note. The volume comes out as a gain. */
export class ExpressionStep extends Module {
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly expression: Expression = <i32>this.option();

  process(voices: List<Voice>, frames: i32): void {
    const output = this.output;
    const expression = this.expression;
    const isGain = expression == Expression.Volume;
    let untouched = true;
    for (let lane = 0; lane < LANES; lane++) {
      const control = voices[lane].controls[expression];
      if (control.value != 0 || control.moves) untouched = false;
    }
    if (untouched) return output.hold(splat(isGain ? 1 : 0));

    let moves = false;
    let start = splat(0);
    let slope = start;
    let length = start;
    for (let lane = 0; lane < LANES; lane++) {
      const control = voices[lane].controls[expression];
      if (control.moves) moves = true;
      start = withLane(start, lane, control.value);
      slope = withLane(slope, lane, control.slope);
      length = withLane(length, lane, control.frames);
    }
    const count = output.begin(moves, frames);
    let elapsed = splat(0);
    const values = output.audio;
    let frame = 0;
    do {
      const line = start + slope * lesser(elapsed, length);
      values[frame] = isGain ? exponential(line) : line;
      elapsed += splat(1);
    } while (++frame < count);
    for (let lane = 0; moves && lane < LANES; lane++) voices[lane].controls[expression].advance(output, lane, frames);
  }
}
