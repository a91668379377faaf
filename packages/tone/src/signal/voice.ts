import { MonoSynth, Synth, type AmplitudeEnvelope, type Signal, type SynthOptions, type Unit } from "tone";
import { withoutConstructor } from "./without-constructor.js";

/** Tone's base class of voices, which it does not export. */
declare const Monophonic: new (options: object) => Parameters<SynthOptions["onsilence"]>[0];

export declare class SynthVoice extends Monophonic {
  readonly name: string;
  /** The source. */
  readonly oscillator: Synth["oscillator"];
  /** The pitch. */
  readonly frequency: Signal<"frequency">;
  /** Shifts the pitch, in cents. */
  readonly detune: Signal<"cents">;
  /** The amplitude envelope. */
  readonly envelope: AmplitudeEnvelope;
  /** The level of the amplitude envelope at a time. */
  getLevelAtTime(time: Unit.Time): Unit.NormalRange;
  protected _triggerEnvelopeAttack(time: Unit.Seconds, velocity: Unit.NormalRange): void;
  protected _triggerEnvelopeRelease(time: Unit.Seconds): void;
}

/**
 * Tone's MonoSynth, built as a Synth is: with an oscillator and an envelope, and no filter yet. It is under another type,
 * since for anything typed as its own MonoSynth, Tone's PolySynth accepts only that one's options.
 */
export const UnfilteredMonoSynth = /* @__PURE__ */ withoutConstructor(MonoSynth, Synth) as unknown as typeof SynthVoice;
