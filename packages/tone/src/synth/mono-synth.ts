import { configOf, createHost, FILTER_DEFAULTS } from "@buttertone/web-audio/main-thread";
import {
  FrequencyEnvelope,
  optionsFromArguments,
  MonoSynth as ToneMonoSynth,
  type FrequencyClass,
  type ToneAudioNode,
  type Unit,
} from "tone";
import { timeFor } from "../filter/filter-model.js";
import { Filter } from "../filter/filter.js";
import { Wiring } from "../filter/wiring.js";
import type { DeepPartial } from "../options/deep-partial.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { environmentOf } from "../signal/environment.js";
import { replug } from "../signal/plug.js";
import { Voice } from "../signal/voice.js";
import { SYNTH_CHECKS, SYNTH_CUTOFF, type MonoSynthOptions } from "./mono-synth-options.js";
import { PendingChanges } from "./pending-changes.js";

const MIDDLE_C = 261.6255653005986;
/** A note that finds the envelope below this starts from silence. */
const SILENT_LEVEL = 1e-3;

/**
 * A replacement for Tone.MonoSynth with our {@link Filter}, key tracking and velocity to cutoff. It also works as the
 * voice of a Tone.PolySynth.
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
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  private readonly _pending = new PendingChanges(this, (changes) => this._setParts(changes));
  /** Cents from key and velocity; made by the first note that needs it. */
  private _tracking: LazySignal<"cents"> | undefined;
  private _modulation: ToneAudioNode | null = null;
  private _keyTracking: number;
  private _velocityToCutoff: number;
  private _velocity = 1;

  constructor(options?: DeepPartial<MonoSynthOptions>) {
    const { frequency, cutoffModulation, ...given } = readArguments(SYNTH_CHECKS, new.target, [options ?? {}], []);
    const merged = optionsFromArguments(
      new.target._shipped.getDefaults() as MonoSynthOptions,
      [given] as unknown as IArguments,
    );
    const { context, detune } = merged;
    // Whatever can refuse an option comes before the filter, so that a refusal leaves no processor running.
    configOf({ ...FILTER_DEFAULTS, ...merged.filter }, context.sampleRate);
    const filterEnvelope = new FrequencyEnvelope({ ...merged.filterEnvelope, context });
    super({ ...merged, oscillator: { ...merged.oscillator, detune, ...(frequency !== undefined && { frequency }) } });
    const host = createHost(environmentOf(context), merged.filter.channels);
    const filter = (this.filter = new Filter(
      { ...merged.filter, context },
      new Wiring(host, undefined, { coupled: true }),
    ));
    host.start();
    this.filterEnvelope = filterEnvelope.connect(filter.frequency);
    filter._markCutoffDriven(SYNTH_CUTOFF, () => this.toFrequency(filterEnvelope.baseFrequency));
    this.oscillator.disconnect(this.envelope).chain(filter, this.envelope);
    this.ready = filter.ready;
    this._keyTracking = merged.keyTracking;
    this._velocityToCutoff = merged.velocityToCutoff;
    this.cutoffModulation = cutoffModulation ?? null;
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return MonoSynth;
  }

  static getDefaults(): MonoSynthOptions {
    return { ...ToneMonoSynth.getDefaults(), filter: { ...FILTER_DEFAULTS }, keyTracking: 0, velocityToCutoff: 0 };
  }

  /**
   * Key tracking: at 1, the cutoff rises one octave for each octave that the note is above C4. It applies from the next
   * note.
   */
  get keyTracking(): number {
    return this._keyTracking;
  }
  set keyTracking(amount: number) {
    this._keyTracking = SYNTH_CHECKS.keyTracking("keyTracking", amount, this.context);
  }

  /**
   * Makes soft notes darker: at 2, the cutoff at velocity 0 is two octaves below that at velocity 1. It applies from
   * the next note.
   */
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
    replug(this.filter.detune, this._modulation, next);
    this._modulation = next;
  }

  /** Sets the pitch, and with it the cutoff's key tracking, gliding if there is portamento. */
  override setNote(note: Unit.Frequency | FrequencyClass, time?: Unit.Time): this {
    const start = this.toSeconds(time);
    this._pending.during(start, () => this._setPitch(note, start));
    return this;
  }

  private _setPitch(note: Unit.Frequency | FrequencyClass, start: number): void {
    super.setNote(note, start);
    const key = this._keyTracking && this._keyTracking * Math.log2(this.toFrequency(note as Unit.Frequency) / MIDDLE_C);
    const cents = 1200 * (key + this._velocityToCutoff * (this._velocity - 1));
    if (cents === 0 && !this._tracking) return;
    if (!this._tracking) {
      this._tracking = new LazySignal(this.context, "keyTracking", "cents", cents);
      replug(this.filter.detune, null, this._tracking);
    }
    // The same test by which Tone decides whether the pitch glides.
    if (this.portamento > 0 && this.getLevelAtTime(start) > 0.05)
      this._tracking.linearRampTo(cents, this.portamento, start);
    else this._tracking.setValueAtTime(cents, start);
  }

  /** The linear gain of its filter at this moment, at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return this.filter.getFrequencyResponse(len);
  }

  /** Returns the options as plain data, which you can store as JSON. */
  override get(): MonoSynthOptions {
    const options = super.get() as MonoSynthOptions;
    // Tone leaves out the oscillator's level.
    return { ...options, oscillator: { ...options.oscillator, volume: this.oscillator.volume.value } };
  }

  /**
   * Changes several options together. Presets for Tone.MonoSynth load as they are.
   *
   * @throws An error if any option is invalid. Nothing changes then.
   */
  override set(options: DeepPartial<MonoSynthOptions>): this {
    const { filter = {}, ...changes } = readChanges(SYNTH_CHECKS, this, options);
    // A synth's `channels` does not change its sound, and the two entry points save different ones.
    const change = this.filter._prepare({ ...filter, channels: undefined }, "filter.");
    const time = timeOf(options);
    if (time !== undefined && time > this.now()) this._pending.add(changes, time);
    else this._setParts(changes);
    change.apply(time ?? timeFor(this.context, [change]));
    return this;
  }

  /** Disconnects the synth and stops its audio processing. Call it when you no longer need the synth. */
  override dispose(): this {
    if (this.disposed) return this;
    this.cutoffModulation = null;
    this._tracking?.dispose();
    return super.dispose();
  }

  protected override _triggerEnvelopeAttack(time: Unit.Seconds, velocity = 1): void {
    this._pending.during(time, () => {
      const { filterEnvelope } = this;
      const leaps = this.toSeconds(filterEnvelope.attack) < this.sampleTime && filterEnvelope.getValueAtTime(time) < 1;
      const tracks = this._tracking || this._keyTracking || this._velocityToCutoff;
      if (leaps || (tracks && this.getLevelAtTime(time) < SILENT_LEVEL)) this.filter._stage.markOnset(time);
      try {
        super._triggerEnvelopeAttack(time, velocity);
      } catch {
        // Tone's oscillator refuses to start at or before a start that it already has. The later call wins.
        this.oscillator.stop(time);
        for (const signal of [this.frequency, this._tracking]) signal?.cancelAndHoldAtTime(time);
        super._triggerEnvelopeAttack(time, velocity);
      }
    });
    this._velocity = velocity;
  }

  protected override _triggerEnvelopeRelease(time: Unit.Seconds): void {
    this._pending.during(time, () => super._triggerEnvelopeRelease(time));
  }

  /** Tone's parts check their options only as they take them, so a refusal is undone. */
  private _setParts({ cutoffModulation, ...changes }: Record<string, unknown>): void {
    const before = this.get();
    try {
      super.set(changes);
    } catch (error) {
      super.set(Object.fromEntries(Object.entries(before).filter(([name]) => name in changes)));
      throw error;
    }
    if (cutoffModulation !== undefined) this.cutoffModulation = cutoffModulation as ToneAudioNode | null;
  }
}
