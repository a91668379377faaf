import { Expression, FADE_SECONDS, MIDDLE_C, NoteValue } from "../constants.js";
import type { SynthDsp } from "../generated/exports.js";
import type { NoteControl, Strike } from "../notes/voices.js";
import type { Arena } from "../process/arena.js";
import type { Pointer } from "../process/pointer.js";
import type { LoadedProgram } from "./loaded-program.js";
import type { SoundingNote } from "./reading.js";

const STEAL_SECONDS = 0.01;
/** A pitch is changed by a ratio, so none is quite 0. */
const LOWEST_HZ = 1e-6;
const PER_CENT = Math.LN2 / 1200;
const PER_DECIBEL = Math.LN10 / 20;

/** Stands in a handle that has not played yet. */
const NO_NOTE: Strike = { id: -1, frequency: 0, velocity: 0 };

const keyOf = ({ frequency }: Strike) => Math.log2(Math.max(frequency, 1) / MIDDLE_C);

/** The way to a Voice of dsp/voices/voice.ts. It plays one note after another, each in a loaded program. */
export class VoiceHandle {
  /** Nothing once it has stopped. */
  loaded: LoadedProgram | undefined;
  note = NO_NOTE;
  /** Whether the policy has it, so that it cannot be given another note. */
  lent = false;
  /** Whether any of it has been rendered. */
  heard = false;
  released = false;
  /** Whether it is fading out, to make way for another note or for its own copy. */
  leaving = false;
  /** Whether it is to move to the current program, although its own rings out. */
  mustMove = false;
  /** The frame from which it is no longer fading in. */
  settled = 0;
  /** Its note's place in the order in which the synth's notes began. */
  order = 0;
  /** The pitch that it started at, from which later ones are reckoned. */
  private startHz = 0;
  /** What the values that its note keeps are taken from. */
  private values: Record<string, number> = {};
  private dsp!: SynthDsp;
  pointer!: Pointer<"Voice">;

  constructor(
    arena: Arena<SynthDsp>,
    private readonly sampleRate: number,
  ) {
    this.allocate(arena);
  }

  /** Makes its Voice. Any that it had in another arena is forgotten. */
  allocate(arena: Arena<SynthDsp>): void {
    this.dsp = arena.kernel.dsp;
    this.pointer = arena.make((dsp) => dsp.createVoice());
    this.loaded = undefined;
  }

  start(loaded: LoadedProgram, note: Strike, values: Record<string, number>, seed: number): void {
    const { dsp, pointer } = this;
    this.join(loaded);
    this.heard = false;
    this.startHz = Math.max(note.frequency, LOWEST_HZ);
    dsp.startVoice(pointer, this.startHz / this.sampleRate);
    dsp.setNoteValue(pointer, NoteValue.Key, keyOf(note));
    this.strike(note, values, seed, 0);
    dsp.addVoice(loaded.pool, pointer);
  }

  /**
   * Starts its envelopes, from where they are.
   *
   * @param values - Those that hold now.
   * @param smoothing - The seconds in which what cables read of the note changes from the last one.
   */
  strike(note: Strike, values: Record<string, number>, seed: number, smoothing: number): void {
    const { dsp, pointer } = this;
    this.tie(note, smoothing);
    this.released = false;
    this.values = note.values ?? values;
    this.keepValues(values);
    dsp.strikeVoice(pointer, note.velocity, seed);
    dsp.jump(pointer, Expression.Strength, note.velocity, 0);
    dsp.setNoteValue(pointer, NoteValue.LatestRandom, dsp.randomOf(pointer));
    dsp.jump(pointer, Expression.Random, dsp.randomOf(pointer), smoothing * this.sampleRate);
  }

  /** Plays on as another note, with that one's velocity. */
  tie(note: Strike, smoothing: number): void {
    this.note = note;
    this.dsp.setNoteValue(this.pointer, NoteValue.LatestKey, keyOf(note));
    this.dsp.setNoteValue(this.pointer, NoteValue.LatestVelocity, note.velocity);
    this.dsp.jump(this.pointer, Expression.Velocity, note.velocity, smoothing * this.sampleRate);
    this.dsp.jump(this.pointer, Expression.Strength, note.velocity, smoothing * this.sampleRate);
  }

  /** Goes along a line of `seconds`, or if those are 0, by a jump that is smoothed for `smoothing`. */
  move(control: NoteControl, value: number, seconds: number, smoothing: number): void {
    const { dsp, pointer, sampleRate } = this;
    const expression = expressionOf(control);
    let target = value;
    if (control === "frequency") target = Math.log(Math.max(value, LOWEST_HZ) / this.startHz);
    else if (control === "detune" || control === "cutoff") target *= PER_CENT;
    else if (control === "volume") target *= PER_DECIBEL;
    if (seconds > 0) dsp.ramp(pointer, expression, target, seconds * sampleRate);
    else dsp.jump(pointer, expression, target, smoothing * sampleRate);
  }

  release(): void {
    this.dsp.releaseVoice(this.pointer);
    this.released = true;
  }

  fadeOut(): void {
    this.dsp.fadeOut(this.pointer, Math.round(STEAL_SECONDS * this.sampleRate));
    this.leaving = true;
  }

  /**
   * Crossfades to another program, in which each module carries on from the one that had its name. `spare` takes over
   * its old Voice, and fades that out.
   */
  moveTo(to: LoadedProgram, spare: VoiceHandle, values: Record<string, number>, frame: number): void {
    const { dsp, loaded: from, pointer: original } = this;
    if (!from) return;
    const frames = Math.round(FADE_SECONDS * this.sampleRate);
    const pointer = (this.pointer = spare.pointer);
    spare.pointer = original;
    spare.loaded = from;
    spare.leaving = true;
    this.join(to);
    this.settled = frame + frames;
    dsp.crossfade(pointer, original, frames);
    this.keepValues(values);
    dsp.addVoice(to.pool, pointer);
    const { steps } = to.program;
    for (let step = 0; step < steps.length; step++) {
      const before = from.stepsByName.get(steps[step].name);
      if (before === undefined) continue;
      const alike = from.program.steps[before].shape === steps[step].shape;
      dsp.takeOver(to.pool, pointer, step, from.pool, original, before, alike);
    }
  }

  /** Stops it dead. */
  stop(): void {
    const { loaded } = this;
    if (!loaded) return;
    this.loaded = undefined;
    this.dsp.removeVoice(loaded.pool, this.pointer);
    loaded.size--;
    loaded.release();
  }

  read({ pool, program: { cutoffStep } }: LoadedProgram): SoundingNote {
    const { dsp, pointer, note, released } = this;
    const interval = dsp.expressionOf(pointer, Expression.Pitch) + dsp.expressionOf(pointer, Expression.Detune);
    return {
      id: note.id,
      frequency: this.startHz * Math.exp(interval),
      velocity: note.velocity,
      level: dsp.presentLevelOf(pointer),
      cutoff: cutoffStep < 0 ? undefined : dsp.readingOf(pool, pointer, cutoffStep),
      released,
    };
  }

  private join(loaded: LoadedProgram): void {
    this.loaded = loaded.hold();
    loaded.size++;
    this.leaving = this.mustMove = false;
    this.settled = 0;
  }

  /** @param present - For a value that there was none of when its note began. */
  private keepValues(present: Record<string, number>): void {
    const kept = this.loaded?.program.kept;
    for (let i = 0; kept && i < kept.length; i++) {
      const { path = "", initial, min, max } = kept[i];
      const value = this.values[path] ?? present[path] ?? initial;
      this.dsp.setNoteValue(this.pointer, NoteValue.FirstKept + i, Math.min(Math.max(value, min), max));
    }
  }
}

function expressionOf(control: NoteControl): Expression {
  switch (control) {
    case "frequency":
      return Expression.Pitch;
    case "detune":
      return Expression.Detune;
    case "cutoff":
      return Expression.Cutoff;
    case "volume":
      return Expression.Volume;
    case "pressure":
      return Expression.Pressure;
    case "timbre":
      return Expression.Timbre;
    case "pan":
      return Expression.Pan;
  }
}
