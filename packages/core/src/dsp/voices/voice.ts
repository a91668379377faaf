import { Expression } from "../../constants";
import { List } from "../platform/list";
import { Envelope } from "./envelope";
import { NoteControl } from "./note-control";

/** Where a fade stands, from 0 to 1, and how far it goes in a frame. */
export class Fade {
  position: f64 = 1;
  step: f64 = 0;

  set(position: f64, step: f64): void {
    this.position = position;
    this.step = step;
  }

  advance(frames: i32): void {
    this.position += this.step * frames;
    if (this.position >= 1) this.set(1, 0);
  }
}

/** What one note has of its own, in whichever lane it plays. */
export class Voice {
  /** The pitch, in cycles a frame. */
  step: f64 = 0;
  /** The cutoff's ratio from key and velocity. */
  tracking: f64 = 1;
  /** How far the cutoff follows a change of the note's pitch. */
  keyTracking: f64 = 0;
  /** By Expression. */
  readonly controls: List<NoteControl> = List.of<NoteControl>(Expression.Volume + 1);
  /** Whether any of them has been touched. Voices that are all plain save two exponentials in each block. */
  expressive: bool = false;
  readonly amplitude: Envelope = new Envelope();
  /** The second envelope: that of the filter, or of what the source uses it for. */
  readonly modulation: Envelope = new Envelope();
  /** On the way into the filter, and out of the voice. */
  readonly inputFade: Fade = new Fade();
  readonly outputFade: Fade = new Fade();

  /** Whether its source has fallen silent by itself. */
  diedAway: bool = false;

  constructor() {
    for (let i = 0; i < this.controls.length; i++) this.controls[i] = new NoteControl(i == Expression.Volume);
  }

  get over(): bool {
    return this.diedAway || this.amplitude.done || (this.outputFade.step < 0 && this.outputFade.position <= 0);
  }

  noteOn(step: f64, tracking: f64, keyTracking: f64): void {
    for (let i = 0; this.expressive && i < this.controls.length; i++) this.controls[i].jump(0, 0);
    this.expressive = false;
    this.keyTracking = keyTracking;
    this.diedAway = false;
    this.step = step;
    this.tracking = tracking;
    this.inputFade.set(1, 0);
    this.outputFade.set(1, 0);
  }

  copy(other: Voice): void {
    this.noteOn(other.step, other.tracking, other.keyTracking);
    this.expressive = other.expressive;
    for (let i = 0; i < this.controls.length; i++) this.controls[i].copy(other.controls[i]);
    this.amplitude.copy(other.amplitude);
    this.modulation.copy(other.modulation);
  }
}
