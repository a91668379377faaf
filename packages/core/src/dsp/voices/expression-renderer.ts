import { Expression } from "../../constants";
import { Audio } from "../audio";
import { ControlSignal, CUTOFF_BYTES } from "../control-signal";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { LANES, splat, Vector } from "../platform/vector";
import { withLane } from "./lane";
import { NoteControl, renderControls } from "./note-control";
import { Voice } from "./voice";

const PITCH = memory.data(CUTOFF_BYTES, 16);
const OTHER = memory.data(CUTOFF_BYTES, 16);
const RESULT = memory.data(CUTOFF_BYTES, 16);

/** Applies what the notes of a group have changed of their own. In each block, `bend` comes first. A result lasts until the next. */
export class ExpressionRenderer {
  private readonly controls: List<NoteControl> = List.of<NoteControl>(LANES);
  private readonly pitch: ControlSignal = new ControlSignal();
  private readonly other: ControlSignal = new ControlSignal();

  constructor(private readonly voices: List<Voice>) {}

  get needed(): bool {
    for (let lane = 0; lane < LANES; lane++) if (this.voices[lane].expressive) return true;
    return false;
  }

  /** Takes the voices' steady pitches, and makes them the block's. */
  bend(steps: ControlSignal, frames: i32): void {
    this.render(Expression.Pitch, this.pitch, PITCH, frames);
    this.raise(steps, Expression.Detune, splat(1), frames);
  }

  /** The same for the ratios of their cutoffs. */
  brighten(ratios: ControlSignal, frames: i32): void {
    let keyTracking = splat(0);
    for (let lane = 0; lane < LANES; lane++) keyTracking = withLane(keyTracking, lane, this.voices[lane].keyTracking);
    this.raise(ratios, Expression.Cutoff, keyTracking, frames);
  }

  amplify(audio: Audio, frames: i32): void {
    const gain = this.other;
    this.render(Expression.Volume, gain, OTHER, frames);
    for (let frame = 0; frame < frames; frame++) audio[frame] = audio[frame] * gain.read(frame);
  }

  /** Multiplies a steady signal by one control's ratio, and by a power of the pitch's. */
  private raise(signal: ControlSignal, control: Expression, power: Vector, frames: i32): void {
    const pitch = this.pitch;
    const other = this.other;
    const steady = signal.read(0);
    this.render(control, other, OTHER, frames);
    signal.openCutoffs(RESULT, pitch.moves || other.moves);
    for (let frame = 0; frame < (signal.moves ? frames : 1); frame++)
      signal.write(frame, steady * Maths.exp(other.read(frame) + power * pitch.read(frame)));
  }

  private render(control: Expression, signal: ControlSignal, buffer: usize, frames: i32): void {
    for (let lane = 0; lane < LANES; lane++) this.controls[lane] = this.voices[lane].controls[control];
    renderControls(this.controls, signal, buffer, frames);
  }
}
