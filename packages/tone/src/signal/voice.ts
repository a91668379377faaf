import { Synth, type AmplitudeEnvelope, type Signal, type SynthOptions, type Unit } from "tone";

/** Tone's base class of voices, which it does not export. */
declare const Monophonic: new (options: object) => Parameters<SynthOptions["onsilence"]>[0];

export declare class SynthVoice extends Monophonic {
  readonly name: string;
  /** The source. */
  readonly oscillator: Synth["oscillator"];
  /** The pitch. */
  readonly frequency: Signal<"frequency">;
  /** Cents on top of the pitch. */
  readonly detune: Signal<"cents">;
  /** The amplitude envelope. */
  readonly envelope: AmplitudeEnvelope;
  /** The level of the amplitude envelope at a time. */
  getLevelAtTime(time: Unit.Time): Unit.NormalRange;
  protected _triggerEnvelopeAttack(time: Unit.Seconds, velocity: Unit.NormalRange): void;
  protected _triggerEnvelopeRelease(time: Unit.Seconds): void;
}

/**
 * Tone.Synth under another type. PolySynth takes only subclasses of Tone's synths, but for anything
 * typed as a Synth it accepts a Synth's options alone.
 */
export const Voice = Synth as unknown as typeof SynthVoice;
