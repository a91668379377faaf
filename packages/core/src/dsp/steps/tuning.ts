import { MIDDLE_C } from "../../constants";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { choose, equal, splat, Vector } from "../platform/vector";
import { CENT, exponential, logarithm } from "../voices/logarithm";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

/** Gives the pitch that a module runs at: `frequency × 2 ** (keyTracking × key + detune / 1200)`. */
export class TuningStep extends Module {
  /** The note's, in cycles a frame. */
  private readonly pitch: VoiceSignal = this.takeInput();
  private readonly frequency: VoiceSignal = this.takeInput();
  private readonly detune: VoiceSignal = this.takeInput();
  private readonly keyTracking: VoiceSignal = this.takeInput();
  /** The logarithm of one more ratio. */
  private readonly shift: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  /** If not, the output is in cycles a frame. */
  private readonly inHz: bool = this.option() != 0;
  private readonly min: f64 = this.option();
  private readonly max: f64 = this.option();

  process(_voices: List<Voice>, frames: i32): void {
    const frequency = this.frequency;
    const detune = this.detune;
    const shift = this.shift;
    const pitch = this.pitch;
    const follows = this.keyTracking.standsAt(1);
    const keyMoves = this.keyTracking.moves || (pitch.moves && !this.keyTracking.standsAt(0));
    const detuneMoves = detune.moves || shift.moves;
    const unit = splat(this.inHz ? this.sampleRate : 1);
    const min = splat(this.min);
    const max = splat(this.max);
    const count = this.output.begin(keyMoves || detuneMoves || frequency.moves, frames);
    const output = this.output.audio;
    // It is divided where it can be, so that a frequency of C4 leaves the note's pitch exact.
    const perHz = frequency.moves ? unit / splat(MIDDLE_C) : unit;
    let ratio = frequency.read(0) / splat(MIDDLE_C);
    let tracked = this.trackedAt(0);
    let detuning = exponential(detune.read(0) * splat(CENT) + shift.read(0));
    let frame = 0;
    // Mostly one thing moves. V8 keeps constants out of a loop only if it is a do loop.
    if (!detuneMoves && (frequency.moves ? !keyMoves : keyMoves && follows)) {
      const moving = keyMoves ? pitch.audio : frequency.audio;
      const scale = (keyMoves ? ratio : tracked) * perHz * detuning;
      do output[frame] = Maths.clamp(moving[frame] * scale, min, max);
      while (++frame < count);
    } else if (detune.moves && !shift.moves && !keyMoves && !frequency.moves) {
      const cents = detune.audio;
      const scale = tracked * (ratio * perHz);
      const shifted = shift.read(0);
      do output[frame] = Maths.clamp(scale * exponential(cents[frame] * splat(CENT) + shifted), min, max);
      while (++frame < count);
    } else {
      do {
        if (keyMoves) tracked = follows ? pitch.read(frame) : this.trackedAt(frame);
        if (frequency.moves) ratio = frequency.read(frame);
        if (detuneMoves) detuning = exponential(detune.read(frame) * splat(CENT) + shift.read(frame));
        output[frame] = Maths.clamp(tracked * (ratio * perHz) * detuning, min, max);
      } while (++frame < count);
    }
  }

  /** What a frequency of C4 becomes on the note's key. */
  private trackedAt(frame: i32): Vector {
    const middleC = splat(MIDDLE_C / this.sampleRate);
    if (this.keyTracking.standsAt(0)) return middleC;
    const pitch = this.pitch.read(frame);
    if (this.keyTracking.standsAt(1)) return pitch;
    const keyTracking = this.keyTracking.read(frame);
    // A lane that follows the note does so to the last bit, whatever the others do.
    return choose(equal(keyTracking, splat(1)), pitch, middleC * exponential(keyTracking * logarithm(pitch / middleC)));
  }
}
