import { PluckSynth, PolySynth, ToneAudioNode, type Param, type Unit, type Volume } from "tone";
import { withoutConstructor } from "./without-constructor.js";

/**
 * The base of our polyphonic instruments. It makes `instanceof Tone.PolySynth` true, and builds no more than a plain node.
 * It is typed as that, since Tone's type has private members that ours does not have.
 */
export const Instrument = /* @__PURE__ */ withoutConstructor(PolySynth) as unknown as typeof ToneAudioNode;

/** What Tone's base class of instruments, which it does not export, gives a subclass. */
export declare abstract class BaseInstrument extends ToneAudioNode {
  constructor(options: object);
  readonly input: undefined;
  readonly output: Volume;
  /** The level. */
  readonly volume: Param<"decibels">;
  /** Syncs the synth to the Transport: the times of later notes are Transport times. */
  sync(): this;
  /** Undoes `sync`, and cancels the notes that are scheduled on the Transport. */
  unsync(): this;
  /** Plays a note for a time. */
  triggerAttackRelease(note: Unit.Frequency, duration: Unit.Time, time?: Unit.Time, velocity?: Unit.NormalRange): this;
}

export const ToneInstrument: typeof BaseInstrument = /* @__PURE__ */ Object.getPrototypeOf(PluckSynth);

/** The base of our PluckSynth. It makes `instanceof Tone.PluckSynth` true, and builds no more than an instrument's volume. */
export const Plucked = /* @__PURE__ */ withoutConstructor<{ prototype: ToneAudioNode }>(
  PluckSynth,
  ToneInstrument,
) as typeof BaseInstrument;
