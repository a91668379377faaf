import { Synth, type SynthOptions, type Unit } from "tone";
import type { PluckSettings } from "../patches/pluck-synth-options.js";

/** Brings a sawtooth to about the level of a string. */
const DECIBELS = -11;
const LONGEST_DECAY = 20;

/** Plays in a string's place where the worklet cannot: a sawtooth that dies away as the string would. */
export class StringStandIn extends Synth {
  private readonly _resonance: number;

  constructor({
    context,
    onsilence,
    volume,
    resonance,
    release,
  }: PluckSettings & Pick<SynthOptions, "context" | "onsilence">) {
    const envelope = { attack: 0.002, sustain: 0, release };
    super({ context, onsilence, volume, oscillator: { type: "sawtooth", volume: DECIBELS }, envelope });
    this._resonance = resonance;
  }

  override triggerAttack(note: Unit.Frequency, time?: Unit.Time, velocity?: Unit.NormalRange): this {
    const timeConstant = 1 / (this.toFrequency(note) * Math.log(1 / this._resonance));
    // The time constant of Tone's decay is ln(1 + decay) / ln(200).
    this.envelope.decay = Math.min(Math.max(200 ** timeConstant - 1, 0.01), LONGEST_DECAY);
    return super.triggerAttack(note, time, velocity);
  }
}
