import { List } from "../platform/list";
import { LANES, splat } from "../platform/vector";
import { withLane } from "../voices/lane";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

/** Gives one NoteValue of each note. */
export class ValueStep extends Module {
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly index: i32 = <i32>this.option();

  process(voices: List<Voice>, _frames: i32): void {
    let values = splat(0);
    for (let lane = 0; lane < LANES; lane++) values = withLane(values, lane, voices[lane].values[this.index]);
    this.output.hold(values);
  }
}
