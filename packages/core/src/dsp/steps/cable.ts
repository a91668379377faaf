import { Audio } from "../audio";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { choose, equal, everyLane, splat, Vector } from "../platform/vector";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

/** Adds the product of a depth and three sources to a signal, and clamps the sum. */
export class CableStep extends Module {
  private readonly base: VoiceSignal = this.takeInput();
  private readonly depth: VoiceSignal = this.takeInput();
  private readonly first: VoiceSignal = this.takeInput();
  private readonly second: VoiceSignal = this.takeInput();
  private readonly third: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly min: f64 = this.option();
  private readonly max: f64 = this.option();

  process(_voices: List<Voice>, frames: i32): void {
    const base = this.base;
    const output = this.output;
    const min = splat(this.min);
    const max = splat(this.max);
    // The factors that stand still are multiplied once. Mostly, that leaves one.
    let still = splat(1);
    let moving = this.depth;
    let movers = 0;
    for (let i = 0; i < 4; i++) {
      const factor = i == 0 ? this.depth : i == 1 ? this.first : i == 2 ? this.second : this.third;
      if (!factor.moves) still *= factor.read(0);
      else if (movers++ == 0) moving = factor;
    }

    if (movers == 0 || everyLane(equal(still, splat(0)))) {
      const count = output.begin(base.moves, frames);
      for (let frame = 0; frame < count; frame++) output.write(frame, bounded(base.read(frame) + still, min, max));
      return;
    }
    const sum = output.beginAudio();
    const source = moving.audio;
    const addend = base.read(0);
    const addends = base.audio;
    let frame = 0;
    if (movers > 1) {
      this.multiplyAll(sum, min, max, frames);
    } else if (base.moves) {
      do sum[frame] = bounded(addends[frame] + still * source[frame], min, max);
      while (++frame < frames);
    } else {
      do sum[frame] = bounded(addend + still * source[frame], min, max);
      while (++frame < frames);
    }
  }

  private multiplyAll(sum: Audio, min: Vector, max: Vector, frames: i32): void {
    for (let frame = 0; frame < frames; frame++) {
      const sources = this.first.read(frame) * this.second.read(frame) * this.third.read(frame);
      sum[frame] = bounded(this.base.read(frame) + this.depth.read(frame) * sources, min, max);
    }
  }
}

/** NaN counts as 0. */
function bounded(value: Vector, min: Vector, max: Vector): Vector {
  return Maths.clamp(choose(equal(value, value), value, splat(0)), min, max);
}
