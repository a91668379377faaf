import { Expression, MAX_KEPT, NoteValue } from "../../constants";
import { List } from "../platform/list";
import { word } from "../platform/words";
import { Fade } from "./fade";
import { laneOf } from "./lane";
import { NoteControl } from "./note-control";
import { randomAt } from "./random";

/** What one note has apart from its modules, in whichever lane it plays. A new one stands for a lane with no note. */
export class Voice {
  /** Its place in its pool, or -1. */
  place: i32 = -1;
  /** The pitch that it started at, in cycles a frame. */
  pitch: f64 = 0;
  /** It differs for each note, and all that is random in the note comes from it. */
  seed: u32 = 0;
  /** By Expression. */
  readonly controls: List<NoteControl> = List.of<NoteControl>(Expression.Strength + 1);
  /** By NoteValue. */
  readonly values: List<f64> = List.of<f64>(NoteValue.FirstKept + MAX_KEPT);
  readonly fade: Fade = new Fade();

  /** Whether its place, a control or a value has changed since the last block. */
  changed: bool = false;
  /** Whether its envelopes start with this block, and whether its key is up. Modules look at both in each block. */
  struck: bool = false;
  released: bool = true;

  /** Of the envelope that ends the note: its value, how loud it is or is about to be, and whether it has ended. */
  envelopeValue: f64 = 0;
  envelopeLevel: f64 = 0;
  ended: bool = false;
  /** What is left of the loudest string that ends the note, from 1 to 0, or -1 if there is no such string. */
  stringLevel: f64 = -1;

  constructor() {
    for (let i = 0; i < this.controls.length; i++) this.controls[i] = new NoteControl(i == Expression.Volume);
    for (let i = 0; i < this.values.length; i++) this.values[i] = 0;
  }

  @inline get idle(): bool {
    return this.place < 0;
  }

  get over(): bool {
    return this.ended || this.stringLevel == 0 || this.fade.fadedOut;
  }

  /** The share of its sound that is left, apart from its envelope. */
  get decay(): f64 {
    return abs(this.stringLevel);
  }

  /** Begins a new life, which `strike` follows. */
  start(pitch: f64): void {
    for (let i = 0; i < this.controls.length; i++) this.controls[i].jump(0, 0);
    this.pitch = pitch;
    this.fade.set(1, 0);
  }

  strike(velocity: f64, seed: u32): void {
    this.seed = seed;
    this.struck = true;
    this.released = this.ended = false;
    this.envelopeLevel = abs(velocity);
    this.stringLevel = -1;
  }

  /** From -1 to 1. It is the same whenever one note is asked for one `draw`, and unrelated otherwise. */
  random(draw: u32): f64 {
    return laneOf(randomAt(word(this.seed + (draw + 1) * 0x9e3779b9)), 0);
  }

  copy(other: Voice): void {
    for (let i = 0; i < this.controls.length; i++) this.controls[i].copy(other.controls[i]);
    for (let i = 0; i < NoteValue.FirstKept; i++) this.values[i] = other.values[i];
    this.pitch = other.pitch;
    this.seed = other.seed;
    this.struck = other.struck;
    this.released = other.released;
    this.envelopeValue = other.envelopeValue;
    this.envelopeLevel = other.envelopeLevel;
    this.ended = other.ended;
    this.stringLevel = other.stringLevel;
  }
}
