import { checkInteger, refuse } from "@buttertone/core/check";
import { SYNTH_VALUES, type EnvelopeConfig, type SetEvent } from "@buttertone/core/synth";
import { chainOf, checkEach, configOf, FILTER_DEFAULTS } from "@buttertone/web-audio/main-thread";
import {
  dbToGain,
  Envelope,
  FrequencyEnvelope,
  OfflineContext,
  OmniOscillator,
  Synth,
  MonoSynth as ToneMonoSynth,
  type BaseContext,
  type Oscillator,
  type ToneAudioNode,
} from "tone";
import type { FilterSettings } from "../filter/filter-options.js";
import { curvesOf } from "../signal/envelope-curves.js";
import { toNumber } from "../signal/units.js";
import { SYNTH_CHECKS } from "./mono-synth-options.js";
import { oscillatorConfig, waveformOf } from "./oscillator-config.js";

export const MAX_POLYPHONY = 256;

const PARTS = ["oscillator", "envelope", "filterEnvelope"] as const;

function checksFor(filtered: boolean) {
  const { volume, detune, portamento, onsilence, oscillator, envelope } = SYNTH_CHECKS;
  // Tone.PolySynth takes any limit, Infinity too.
  const maxPolyphony = (name: string, value: unknown, context: BaseContext) => {
    const limit = Math.ceil(Math.min(toNumber(context, "number", value), MAX_POLYPHONY));
    return checkInteger(name, limit >= 1 ? limit : value, 1, MAX_POLYPHONY);
  };
  const all = { ...SYNTH_CHECKS, maxPolyphony };
  return filtered ? all : ({ volume, detune, portamento, onsilence, oscillator, envelope, maxPolyphony } as typeof all);
}

export type VoiceChanges = Partial<{
  [Name in keyof ReturnType<typeof checksFor>]: ReturnType<ReturnType<typeof checksFor>[Name]>;
}>;

/**
 * The options that all the voices of a PolySynth share. Tone's own oscillator and envelopes keep theirs,
 * in a context that never plays, so that they are read and refused exactly as Tone's synths do it.
 */
export class VoiceSettings {
  private readonly parts: {
    oscillator: OmniOscillator<Oscillator>;
    envelope: Envelope;
    filterEnvelope: FrequencyEnvelope;
  };
  plain = { volume: 0, portamento: 0, maxPolyphony: 32, keyTracking: 0, velocityToCutoff: 0 };
  private filter: FilterSettings = FILTER_DEFAULTS;
  /** What the audio thread was last told. */
  private sent = { waveform: "", filter: "", times: "" };

  constructor(
    private readonly context: BaseContext,
    readonly filtered: boolean,
    { oscillator, ...changes }: VoiceChanges,
  ) {
    const silent = { context: new OfflineContext(1, 128 / context.sampleRate, context.sampleRate) };
    const defaults = { ...ToneMonoSynth.getDefaults(), ...(!filtered && Synth.getDefaults()) };
    const options: object = { ...defaults.oscillator, ...oscillator, ...silent };
    this.parts = {
      oscillator: new OmniOscillator(options),
      envelope: new Envelope({ ...defaults.envelope, ...silent }),
      filterEnvelope: new FrequencyEnvelope({ ...defaults.filterEnvelope, ...silent }),
    };
    this.set(changes);
  }

  /**
   * In Tone a voice's `detune` is its oscillator's. Where both are given, the oscillator's counts unless it is 0, as `get` has it.
   *
   * @param making - Whether these are a constructor's options, of which Tone's MonoSynth reads only its own `detune`.
   */
  static check(filtered: boolean, given: unknown, context: BaseContext, making = false): VoiceChanges {
    const changes: VoiceChanges = checkEach(checksFor(filtered), given, context);
    const inner: unknown = changes.oscillator && Reflect.get(changes.oscillator, "detune");
    if (inner === undefined || (making && filtered)) return changes;
    const detune = SYNTH_CHECKS.detune("oscillator.detune", inner, context);
    return { ...changes, detune: detune || (changes.detune ?? 0) };
  }

  /** Whether a change of tempo has moved a time that was given in notation. */
  get stale(): boolean {
    return String(this.times()) !== this.sent.times;
  }

  /** @param detune - The synth's, which is a Signal. */
  get(detune: number): Record<string, unknown> {
    const { parts, filter } = this;
    const { keyTracking, velocityToCutoff, ...plain } = this.plain;
    const oscillator = { ...parts.oscillator.get(), detune: parts.oscillator.detune.value && detune };
    const common = { ...plain, detune, oscillator, envelope: parts.envelope.get() };
    if (!this.filtered) return common;
    return {
      ...common,
      filter: { ...filter },
      filterEnvelope: parts.filterEnvelope.get(),
      keyTracking,
      velocityToCutoff,
    };
  }

  /** Throws, with nothing changed, if any option is bad. */
  set(changes: VoiceChanges): void {
    const filter = { ...this.filter, ...changes.filter };
    if (changes.filter) configOf(filter, this.context.sampleRate);
    const changed = PARTS.filter((name) => changes[name]).map(
      (name) => [this.parts[name] as ToneAudioNode, name] as const,
    );
    const before = changed.map(([part]) => part.get());
    try {
      for (const [part, name] of changed) part.set(changes[name] as object);
      this.checkParts();
    } catch (error) {
      // Tone's parts check their options only as they take them.
      changed.forEach(([part], i) => part.set(before[i]));
      throw error;
    }
    this.filter = filter;
    for (const name of Object.keys(this.plain) as (keyof VoiceSettings["plain"])[])
      this.plain[name] = changes[name] ?? this.plain[name];
  }

  /** The event that brings the audio thread up to date. */
  update(time: number): SetEvent {
    const { filter, plain, sent } = this;
    const { sampleRate } = this.context;
    const waveform = waveformOf(this.parts.oscillator);
    // The voices share their glides, so a voice's own filter follows its controls exactly.
    const chain = chainOf([configOf({ ...filter, smoothing: 0 }, sampleRate)], filter.oversample, sampleRate);
    this.sent = { waveform: JSON.stringify(waveform), filter: JSON.stringify(chain), times: String(this.times()) };
    const values = this.values();
    const config = {
      polyphony: plain.maxPolyphony,
      smoothing: filter.smoothing,
      values: SYNTH_VALUES.map((name) => values[name] ?? 0),
      envelope: this.envelopeOf("envelope"),
      timbreEnvelope: this.envelopeOf("filterEnvelope"),
      keyTracking: plain.keyTracking,
      velocityToCutoff: plain.velocityToCutoff,
    };
    return {
      kind: "set",
      time,
      config,
      oscillator: sent.waveform === this.sent.waveform ? undefined : oscillatorConfig(waveform),
      filter: !this.filtered || sent.filter === this.sent.filter ? undefined : chain,
    };
  }

  dispose(): void {
    for (const name of PARTS) this.parts[name].dispose();
  }

  private values(): Partial<Record<(typeof SYNTH_VALUES)[number], number>> {
    const { oscillator, filterEnvelope } = this.parts;
    const { Q, gain, drive, morph, detune } = this.filter;
    // Each kind of oscillator has only some of these Signals.
    const signal = (name: string) =>
      Number((Reflect.get(oscillator, name) as { value: unknown } | undefined)?.value ?? 0);
    return {
      level: oscillator.mute ? 0 : dbToGain(this.plain.volume + oscillator.volume.value),
      "carrier.spread": oscillator.spread ?? 0,
      "carrier.width": signal("width"),
      "carrier.harmonicity": signal("harmonicity"),
      "carrier.modulationIndex": signal("modulationIndex"),
      "carrier.modulationFrequency": signal("modulationFrequency"),
      baseFrequency: Number(filterEnvelope.baseFrequency),
      octaves: filterEnvelope.octaves,
      exponent: filterEnvelope.exponent,
      filterDetune: detune,
      Q,
      gain,
      drive,
      morph,
    };
  }

  private times(): number[] {
    const { envelope, filterEnvelope } = this.parts;
    return [envelope, filterEnvelope].flatMap(({ attack, decay, release }) =>
      [attack, decay, release].map((time) => toNumber(this.context, "time", time)),
    );
  }

  private envelopeOf(name: "envelope" | "filterEnvelope"): EnvelopeConfig {
    const [attack, decay, release] = this.times().slice(name === "envelope" ? 0 : 3);
    return { attack, decay, release, sustain: this.parts[name].sustain, ...curvesOf(this.parts[name]) };
  }

  /** What Tone lets through, and would fail on only when a note is played. */
  private checkParts(): void {
    const { oscillator, envelope, filterEnvelope } = this.parts;
    const lists = Object.entries({ envelope, filterEnvelope }).flatMap(([part, { attackCurve, releaseCurve }]) =>
      Object.entries({ [`${part}.attackCurve`]: attackCurve, [`${part}.releaseCurve`]: releaseCurve }),
    );
    for (const [name, list] of [...lists, ["oscillator.partials", [0, ...oscillator.partials]] as const]) {
      if (Array.isArray(list) && !(list.length > 0 && list.every(Number.isFinite)))
        refuse(name, list, "an array of numbers");
    }
    for (const [name, value] of Object.entries({ ...this.values(), phase: oscillator.phase })) {
      if (!Number.isFinite(value)) refuse(name, value, "a finite number");
    }
    for (const time of this.times())
      if (!(time >= 0 && time < Infinity)) refuse("an envelope's time", time, "from 0 up");
  }
}
