import { MIDDLE_C } from "../../constants";
import { List } from "../platform/list";
import { choose, equal, lesser, splat, Vector } from "../platform/vector";
import { CENT, exponential, logarithm } from "../voices/logarithm";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

/** In cycles a frame. It is far past anything that is heard, and keeps later products finite. */
const HIGHEST = 1000;

/** Gives the pitch that a module runs at, in cycles a frame: `frequency × 2 ** (keyTracking × key + detune / 1200)`. */
export class TuningStep extends Module {
  /** The note's, in cycles a frame. */
  private readonly pitch: VoiceSignal = this.takeInput();
  private readonly frequency: VoiceSignal = this.takeInput();
  private readonly detune: VoiceSignal = this.takeInput();
  private readonly keyTracking: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();

  process(_voices: List<Voice>, frames: i32): void {
    const frequency = this.frequency;
    const detune = this.detune;
    const output = this.output;
    const keyMoves = this.keyTracking.moves || (this.pitch.moves && !this.keyTracking.standsAt(0));
    const count = output.begin(keyMoves || frequency.moves || detune.moves, frames);
    const follows = this.keyTracking.standsAt(1);
    let tracked = follows ? this.pitch.read(0) : this.trackedAt(0);
    let ratio = frequency.read(0) / splat(MIDDLE_C);
    let detuning = exponential(detune.read(0) * splat(CENT));
    for (let frame = 0; frame < count; frame++) {
      if (keyMoves) tracked = follows ? this.pitch.read(frame) : this.trackedAt(frame);
      if (frequency.moves) ratio = frequency.read(frame) / splat(MIDDLE_C);
      if (detune.moves) detuning = exponential(detune.read(frame) * splat(CENT));
      output.write(frame, lesser(splat(HIGHEST), tracked * ratio * detuning));
    }
  }

  /** What a frequency of C4 becomes on the note's key. */
  private trackedAt(frame: i32): Vector {
    const middleC = splat(MIDDLE_C / this.sampleRate);
    if (this.keyTracking.standsAt(0)) return middleC;
    const pitch = this.pitch.read(frame);
    const keyTracking = this.keyTracking.read(frame);
    // A lane that follows the note does so to the last bit, whatever the others do.
    return choose(equal(keyTracking, splat(1)), pitch, middleC * exponential(keyTracking * logarithm(pitch / middleC)));
  }
}
