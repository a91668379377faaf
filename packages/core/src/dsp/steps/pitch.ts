import { Maths } from "../maths";
import { List } from "../platform/list";
import { LANES, splat, Vector } from "../platform/vector";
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
    const detuneMoves = this.detune.moves;
    const count = output.begin(ownMoves || detuneMoves || this.bend.moves, frames);
    const pitches = output.audio;
    const bend = this.bend;
    let own = struck * this.ownRatioAt(0);
    let detuning = exponential(this.detune.read(0) * splat(CENT));
    let frame = 0;
    do {
      if (ownMoves) own = struck * this.ownRatioAt(frame);
      if (detuneMoves) detuning = exponential(this.detune.read(frame) * splat(CENT));
      pitches[frame] = own * detuning * bend.read(frame);
    } while (++frame < count);
  }

  /** The released sound of glides and bends is pinned with the rounding of this exponential. */
  @inline private ownRatioAt(frame: i32): Vector {
    const interval = this.noteDetune.read(frame) + this.notePitch.read(frame);
    return Maths.exp(Maths.clamp(interval, splat(-LARGEST_EXPONENT), splat(LARGEST_EXPONENT)));
  }
}
