import { configOf, createHost, FILTER_DEFAULTS } from "@buttertone/web-audio/main-thread";
import {
  FrequencyEnvelope,
  optionsFromArguments,
  MonoSynth as ToneMonoSynth,
  type FrequencyClass,
  type ToneAudioNode,
  type Unit,
} from "tone";
import { markCutoffDriven } from "../../filter/driven-cutoff.js";
import { timeFor } from "../../filter/filter-model.js";
import { Filter } from "../../filter/filter.js";
import { Wiring } from "../../filter/wiring.js";
import type { DeepPartial } from "../../options/deep-partial.js";
import type { Options } from "../../options/nested.js";
import { readArguments, readChanges, type NodeClass } from "../../options/read.js";
import { setOrRollBack } from "../../options/roll-back.js";
import { seal } from "../../options/seal.js";
import { timeOf } from "../../options/timed.js";
import { LazySignal } from "../../signal/lazy-signal.js";
import { environmentOf, present } from "../../signal/environment.js";
import { replug } from "../../signal/plug.js";
import { restingValue, withRestingValues } from "../../signal/resting.js";
import { UnfilteredMonoSynth } from "../../signal/voice.js";
import { SYNTH_CHECKS, SYNTH_CUTOFF, type MonoSynthOptions } from "../patches/mono-synth-options.js";
import { keyOf, trackingCents } from "../patches/tracking.js";
import { PendingChanges } from "./pending-changes.js";
import { ScheduledWaveform } from "./scheduled-waveform.js";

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
export class MonoSynth extends UnfilteredMonoSynth {
  override readonly name: string = "MonoSynth";
  /** The filter. */
  readonly filter: Filter;
  /** The envelope that drives the filter's cutoff. */
  readonly filterEnvelope: FrequencyEnvelope;
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  private readonly _$pending = new PendingChanges(this, (changes) => this._$setParts(changes));
  /** Cents from key and velocity; made by the first note that needs it. */
  private _$tracking: LazySignal<"cents"> | undefined;
  /** Made by the first timed change of the oscillator in an offline render. */
  private _$waveform: ScheduledWaveform | undefined;
  private _$modulation: ToneAudioNode | null = null;
  private _$keyTracking: number;
  private _$velocityToCutoff: number;
  private _$velocity = 1;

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
    markCutoffDriven(filter, SYNTH_CUTOFF, () => this.toFrequency(filterEnvelope.baseFrequency));
    this.oscillator.disconnect(this.envelope).chain(filter, this.envelope);
    this.ready = filter.ready;
    this._$keyTracking = merged.keyTracking;
    this._$velocityToCutoff = merged.velocityToCutoff;
    this._$plugIn(cutoffModulation ?? null);
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return MonoSynth;
  }

  static getDefaults(): MonoSynthOptions {
    return {
      ...ToneMonoSynth.getDefaults(),
      filter: { ...FILTER_DEFAULTS, channels: 1 },
      keyTracking: 0,
      velocityToCutoff: 0,
    };
  }

  /**
   * Key tracking: at 1, the cutoff rises one octave for each octave that the note is above C4. It applies from the next
   * note.
   */
  get keyTracking(): number {
    return this._$keyTracking;
  }
  set keyTracking(amount: number) {
    this._$keyTracking = SYNTH_CHECKS.keyTracking("keyTracking", amount, this.context);
  }

  /**
   * Makes soft notes darker: at 2, the cutoff at velocity 0 is two octaves below that at velocity 1. It applies from
   * the next note.
   */
  get velocityToCutoff(): number {
    return this._$velocityToCutoff;
  }
  set velocityToCutoff(octaves: number) {
    this._$velocityToCutoff = SYNTH_CHECKS.velocityToCutoff("velocityToCutoff", octaves, this.context);
  }

  /** An LFO or Signal, in cents, that is added to the cutoff. The synth does not dispose of it, and `get` leaves it out. */
  get cutoffModulation(): ToneAudioNode | null {
    return this._$modulation;
  }
  set cutoffModulation(source: ToneAudioNode | null) {
    this._$plugIn(SYNTH_CHECKS.cutoffModulation("cutoffModulation", source, this.context));
  }

  private _$plugIn(source: ToneAudioNode | null): void {
    replug(this.filter.detune, this._$modulation, source);
    this._$modulation = source;
  }

  /** Sets the pitch, and with it the cutoff's key tracking, gliding if there is portamento. */
  override setNote(note: Unit.Frequency | FrequencyClass, time?: Unit.Time): this {
    const start = this.toSeconds(time);
    this._$pending.during(start, () => this._$setPitch(note, start));
    return this;
  }

  private _$setPitch(note: Unit.Frequency | FrequencyClass, start: number): void {
    super.setNote(note, start);
    const amounts = { keyTracking: this._$keyTracking, velocityToCutoff: this._$velocityToCutoff };
    const cents = trackingCents(amounts, keyOf(this.toFrequency(note as Unit.Frequency)), this._$velocity);
    if (cents === 0 && !this._$tracking) return;
    if (!this._$tracking) {
      this._$tracking = new LazySignal(this.context, "keyTracking", "cents", cents);
      replug(this.filter.detune, null, this._$tracking);
    }
    // The same test by which Tone decides whether the pitch glides.
    if (this.portamento > 0 && this.getLevelAtTime(start) > 0.05)
      this._$tracking.linearRampTo(cents, this.portamento, start);
    else this._$tracking.setValueAtTime(cents, start);
  }

  /** The linear gain of its filter at this moment, at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return this.filter.getFrequencyResponse(len);
  }

  /** Returns the options as plain data, which you can store as JSON. */
  override get(): MonoSynthOptions {
    const options = withRestingValues(this, super.get() as MonoSynthOptions);
    // Tone leaves out the oscillator's level.
    const oscillator = { ...options.oscillator, volume: restingValue(this.oscillator.volume) };
    return { ...options, oscillator: { ...oscillator, ...this._$waveform?.changes.current } };
  }

  /**
   * Changes several options together. Presets for Tone.MonoSynth load as they are.
   *
   * @throws An error if any option is invalid. Nothing changes then.
   */
  override set(options: DeepPartial<MonoSynthOptions>): this {
    const { filter = {}, ...changes } = readChanges(SYNTH_CHECKS, this, options);
    const { context } = this;
    const time = timeOf(options);
    const change = this.filter._$prepare(filter, time, "filter.");
    const isLater = time !== undefined && time > this.now();
    const waveform = context.isOffline && (time || this._$waveform) ? (changes.oscillator as Options) : undefined;
    if (isLater || waveform) this._$pending.check(changes);
    if (waveform) delete changes.oscillator;
    if (isLater) this._$pending.add(changes, time);
    else this._$setParts(changes);
    if (waveform) {
      this._$waveform ??= new ScheduledWaveform(this.oscillator, this.filter);
      this._$waveform.changes.add(waveform, time ?? present(context, false));
    }
    change.apply(time ?? timeFor(this.context, [change]));
    return this;
  }

  /** Disconnects the synth and stops its audio processing. Call it when you no longer need the synth. */
  override dispose(): this {
    if (this.disposed) return this;
    this._$plugIn(null);
    for (const part of [this._$tracking, this._$waveform]) part?.dispose();
    return super.dispose();
  }

  protected override _triggerEnvelopeAttack(time: Unit.Seconds, velocity = 1): void {
    this._$pending.during(time, () => {
      const { filterEnvelope } = this;
      const leaps = this.toSeconds(filterEnvelope.attack) < this.sampleTime && filterEnvelope.getValueAtTime(time) < 1;
      const tracks = this._$tracking || this._$keyTracking || this._$velocityToCutoff;
      if (leaps || (tracks && this.getLevelAtTime(time) < SILENT_LEVEL)) this.filter._$stage.markOnset(time);
      try {
        super._triggerEnvelopeAttack(time, velocity);
      } catch {
        // Tone's oscillator refuses to start at or before a start that it already has. The later call wins.
        this.oscillator.stop(time);
        for (const signal of [this.frequency, this._$tracking]) signal?.cancelAndHoldAtTime(time);
        super._triggerEnvelopeAttack(time, velocity);
      }
    });
    this._$velocity = velocity;
  }

  protected override _triggerEnvelopeRelease(time: Unit.Seconds): void {
    this._$pending.during(time, () => super._triggerEnvelopeRelease(time));
  }

  private _$setParts({ cutoffModulation, ...changes }: Options): void {
    setOrRollBack((options) => super.set(options), changes, this.get());
    if (cutoffModulation !== undefined) this._$plugIn(cutoffModulation as ToneAudioNode | null);
  }
}
