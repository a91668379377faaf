import { List } from "../platform/list";
import { splat } from "../platform/vector";
import { Module } from "../voices/module";
import { panGain } from "../voices/pan";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

/** Places a sound as the output's `pan` does. Of a stereo sound, it sets the balance. */
export class PannerModule extends Module {
  private readonly input: VoiceSignal = this.takeInput();
  private readonly rightInput: VoiceSignal = this.takeInput();
  private readonly pan: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly rightOutput: VoiceSignal = this.takeOutput();

  process(_voices: List<Voice>, frames: i32): void {
    const pan = this.pan;
    for (let side = -1; side <= 1; side += 2) {
      const input = side < 0 ? this.input : this.rightInput;
      const output = (side < 0 ? this.output : this.rightOutput).beginAudio();
      let gain = splat(1);
      for (let frame = 0; frame < frames; frame++) {
        if (frame == 0 || pan.moves) gain = panGain(splat(side) * pan.read(frame));
        output[frame] = gain * input.read(frame);
      }
    }
  }
}
