import {
  connect,
  disconnect,
  FrequencyEnvelope,
  optionsFromArguments,
  MonoSynth as ToneMonoSynth,
  type FrequencyClass,
  type ToneAudioNode,
  type Unit,
} from "tone";
import { Control } from "../controls/control.js";
import type { DeepPartial } from "../options/deep-partial.js";
import { readArguments, readChanges } from "../options/read.js";
import { FILTER_DEFAULTS } from "./filter-options.js";
import { Filter } from "./filter.js";
import { checkInnerChanges } from "./inner-filter.js";
import { SYNTH_CHECKS, type MonoSynthOptions } from "./mono-synth-options.js";
import { recipeOf } from "./recipe.js";
import { standIn } from "./stand-in.js";
import { Voice } from "./synth-voice.js";

const MIDDLE_C = 440 * 2 ** (-9 / 12);

/**
 * A drop-in for Tone.MonoSynth with our {@link Filter}, key tracking and velocity to cutoff.
 * It also works as the voice of a Tone.PolySynth.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { MonoSynth } from "buttertone";
 *
 * const pad = new Tone.PolySynth(MonoSynth, {
 *   volume: -12,
 *   filter: { rolloff: -24, Q: 3 },
 *   keyTracking: 0.5,
 *   cutoffModulation: new Tone.LFO(3, -600, 600).start(),
 * }).toDestination();
 * pad.triggerAttackRelease(["A3", "C4", "E4"], 2);
 * ```
 */
export class MonoSynth extends Voice {
  override readonly name: string = "MonoSynth";
  /** The filter. */
  readonly filter: Filter;
  /** The envelope that drives the filter's cutoff. */
  readonly filterEnvelope: FrequencyEnvelope;
  /** Resolves once our filter has taken over from the native biquad that plays while the worklet loads. */
  readonly ready: Promise<void>;

  private readonly _removeStandIn: () => void;
  /** Cents from key and velocity; made by the first note that needs it. */
  private _tracking: Control<"cents"> | undefined;
  private _modulation: ToneAudioNode | null = null;
  private _keyTracking: number;
  private _velocityToCutoff: number;
  private _velocity = 1;

  constructor(options?: DeepPartial<MonoSynthOptions>) {
    const { frequency, cutoffModulation, ...given } = readArguments(
      SYNTH_CHECKS,
      MonoSynth.getDefaults(),
      [options ?? {}],
      [],
    );
    const merged = optionsFromArguments(MonoSynth.getDefaults(), [given] as unknown as IArguments);
    const { context, detune } = merged;
    // Whatever can refuse an option comes before the filter, so that a refusal leaves no processor running.
    recipeOf(merged.filter, context.sampleRate);
    const filterEnvelope = new FrequencyEnvelope({ ...merged.filterEnvelope, context });
    super({ ...merged, oscillator: { ...merged.oscillator, detune, ...(frequency !== undefined && { frequency }) } });
    const filter = (this.filter = new Filter({ ...merged.filter, context }));
    this.filterEnvelope = filterEnvelope.connect(filter.frequency);
    this.oscillator.disconnect(this.envelope).chain(filter, this.envelope);
    this._removeStandIn = standIn(filter, this.oscillator, filterEnvelope, this.envelope);
    this.ready = filter.ready.then();
    this._keyTracking = merged.keyTracking;
    this._velocityToCutoff = merged.velocityToCutoff;
    this.cutoffModulation = cutoffModulation ?? null;
  }

  static getDefaults(): MonoSynthOptions {
    return { ...ToneMonoSynth.getDefaults(), filter: { ...FILTER_DEFAULTS }, keyTracking: 0, velocityToCutoff: 0 };
  }

  /** Octaves that the cutoff moves for each octave between the note and C4. It acts from the next note. */
  get keyTracking(): number {
    return this._keyTracking;
  }
  set keyTracking(amount: number) {
    this._keyTracking = SYNTH_CHECKS.keyTracking("keyTracking", amount, this.context);
  }

  /** Octaves by which the cutoff of a note of velocity 0 lies below that of velocity 1. It acts from the next note. */
  get velocityToCutoff(): number {
    return this._velocityToCutoff;
  }
  set velocityToCutoff(octaves: number) {
    this._velocityToCutoff = SYNTH_CHECKS.velocityToCutoff("velocityToCutoff", octaves, this.context);
  }

  /** An LFO or Signal, in cents, that is added to the cutoff. The synth does not dispose of it, and `get` leaves it out. */
  get cutoffModulation(): ToneAudioNode | null {
    return this._modulation;
  }
  set cutoffModulation(source: ToneAudioNode | null) {
    const next = SYNTH_CHECKS.cutoffModulation("cutoffModulation", source, this.context);
    try {
      if (this._modulation) disconnect(this._modulation, this._detuneInlet);
    } catch {
      // Its owner has disconnected it already.
    }
    this._modulation = next;
    if (next) connect(next, this._detuneInlet);
  }

  /** Sets the pitch, and with it the cutoff's key tracking, gliding if there is portamento. */
  override setNote(note: Unit.Frequency | FrequencyClass, time?: Unit.Time): this {
    const start = this.toSeconds(time);
    super.setNote(note, start);
    const key = this._keyTracking && this._keyTracking * Math.log2(this.toFrequency(note as Unit.Frequency) / MIDDLE_C);
    const cents = 1200 * (key + this._velocityToCutoff * (this._velocity - 1));
    if (cents === 0 && !this._tracking) return this;
    if (!this._tracking) {
      this._tracking = new Control(this.context, "keyTracking", "cents", cents);
      connect(this._tracking, this._detuneInlet);
    }
    // The same test by which Tone decides whether the pitch glides.
    if (this.portamento > 0 && this.getLevelAtTime(start) > 0.05)
      this._tracking.linearRampTo(cents, this.portamento, start);
    else this._tracking.setValueAtTime(cents, start);
    return this;
  }

  /** The options, as plain data. */
  override get(): MonoSynthOptions {
    return super.get() as MonoSynthOptions;
  }

  /**
   * Changes several options together. Presets for Tone.MonoSynth load as they are.
   *
   * @throws An error, with nothing changed, if any option is bad.
   */
  override set(options: DeepPartial<MonoSynthOptions>): this {
    const { cutoffModulation, filter, ...changes } = readChanges(SYNTH_CHECKS, this, options);
    checkInnerChanges(this.filter, filter);
    const before = this.get();
    try {
      super.set(changes);
    } catch (error) {
      // Tone's parts check their options only as they take them.
      super.set(Object.fromEntries(Object.entries(before).filter(([name]) => name in changes)));
      throw error;
    }
    if (filter) this.filter.set(filter);
    if (cutoffModulation !== undefined) this.cutoffModulation = cutoffModulation;
    return this;
  }

  /** Disconnects the synth and ends its processor. */
  override dispose(): this {
    if (this.disposed) return this;
    this._removeStandIn();
    this.cutoffModulation = null;
    for (const part of [this._tracking, this.filterEnvelope, this.filter]) part?.dispose();
    return super.dispose();
  }

  protected override _triggerEnvelopeAttack(time: Unit.Seconds, velocity = 1): void {
    super._triggerEnvelopeAttack(time, velocity);
    this.filterEnvelope.triggerAttack(time);
    this._velocity = velocity;
  }

  protected override _triggerEnvelopeRelease(time: Unit.Seconds): void {
    super._triggerEnvelopeRelease(time);
    this.filterEnvelope.triggerRelease(time);
  }

  /** The audio node behind `filter.detune`: given a Signal, Tone 15.1.22's `disconnect` cuts every connection. */
  private get _detuneInlet(): AudioNode {
    return (this.filter.detune as Control<"cents">).input.input as AudioNode;
  }
}
