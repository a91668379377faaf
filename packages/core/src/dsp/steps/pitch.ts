import { Maths } from "../maths";
import { List } from "../platform/list";
import { LANES, splat } from "../platform/vector";
import { withLane } from "../voices/lane";
import { CENT, exponential, LARGEST_EXPONENT } from "../voices/logarithm";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

/** Gives the pitch of each note as it is heard, in cycles a frame. */
export class PitchStep extends Module {
  /** The note's own Expressions. */
  private readonly notePitch: VoiceSignal = this.takeInput();
  private readonly noteDetune: VoiceSignal = this.takeInput();
  /** The patch's `output.detune`, in cents. */
  private readonly detune: VoiceSignal = this.takeInput();
  /** The synth's `detune`, as a ratio. */
  private readonly bend: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();

  process(voices: List<Voice>, frames: i32): void {
    const output = this.output;
    const ownMoves = this.notePitch.moves || this.noteDetune.moves;
    let struck = splat(0);
    for (let lane = 0; lane < LANES; lane++) struck = withLane(struck, lane, voices[lane].pitch);
    let own = struck;
    let detuning = splat(1);
    const count = output.begin(ownMoves || this.detune.moves || this.bend.moves, frames);
    for (let frame = 0; frame < count; frame++) {
      if (frame == 0 || ownMoves) {
        // The released sound of glides and bends is pinned with the rounding of this exponential.
        const interval = this.noteDetune.read(frame) + this.notePitch.read(frame);
        own = struck * Maths.exp(Maths.clamp(interval, splat(-LARGEST_EXPONENT), splat(LARGEST_EXPONENT)));
      }
      if (frame == 0 || this.detune.moves) detuning = exponential(this.detune.read(frame) * splat(CENT));
      output.write(frame, own * detuning * this.bend.read(frame));
    }
  }
}
