import { List } from "../platform/list";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

/** Makes a parameter a source for cables. */
export class SignalModule extends Module {
  private readonly value: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();

  process(_voices: List<Voice>, frames: i32): void {
    const count = this.output.begin(this.value.moves, frames);
    for (let frame = 0; frame < count; frame++) this.output.write(frame, this.value.read(frame));
  }
}
