import { List } from "../platform/list";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

/** A bus, or a VCA. */
export class GainModule extends Module {
  private readonly input: VoiceSignal = this.takeInput();
  private readonly gain: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();

  process(_voices: List<Voice>, frames: i32): void {
    const count = this.output.begin(this.input.moves || this.gain.moves, frames);
    for (let frame = 0; frame < count; frame++)
      this.output.write(frame, this.input.read(frame) * this.gain.read(frame));
  }
}
