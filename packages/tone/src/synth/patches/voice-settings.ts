import type { Design } from "@buttertone/core";
import { refuse } from "@buttertone/core/check";
import {
  type AttackEvent,
  type EnvelopeConfig,
  type SetEvent,
  type SourceConfig,
  type SynthConfig,
} from "@buttertone/core/synth";
import { chainOf, configOf, designOf, FILTER_DEFAULTS, withCoupling } from "@buttertone/web-audio/main-thread";
import {
  dbToGain,
  Envelope,
  FrequencyEnvelope,
  OfflineContext,
  OmniOscillator,
  type BaseContext,
  type Oscillator,
  type ToneAudioNode,
} from "tone";
import type { FilterSettings } from "../../filter/filter-options.js";
import { setOrRollBack } from "../../options/roll-back.js";
import { curvesOf } from "../../signal/envelope-curves.js";
import { toNumber } from "../../signal/units.js";
import { oscillatorOptions, waveformOf } from "./oscillator-config.js";
import { typeOptionsOf } from "./source-options.js";
import type { VoiceChanges, VoiceKind } from "./voice-options.js";

type Source = OmniOscillator<Oscillator>;

/** Each kind of voice has some of these. */
interface Parts {
  oscillator: Source;
  envelope: Envelope;
  filterEnvelope?: FrequencyEnvelope;
  modulation?: Source;
  modulationEnvelope?: Envelope;
}

/** In Tone, each of the two synths inside an FMSynth or an AMSynth is at this level. */
const OPERATOR_DECIBELS = -10;

/** It stands still, and so costs nothing. */
export const STEADY_ENVELOPE: EnvelopeConfig = {
  attack: 0,
  decay: 0,
  sustain: 1,
  release: 0,
  attackCurve: "linear",
  decayCurve: "linear",
  releaseCurve: "linear",
};

const prefixed = <T>(prefix: string, entries: Record<string, T>) =>
  Object.fromEntries(Object.entries(entries).map(([name, value]) => [prefix + name, value]));

const levelOf = (source: Source, decibels: number) => (source.mute ? 0 : dbToGain(decibels + source.volume.value));

/** Each kind of oscillator has only some of these, and most are Signals. */
function valuesOf(source: Source): Record<string, number> {
  const entries = ["spread", "width", "harmonicity", "modulationIndex", "modulationFrequency"].map((name) => {
    const member = Reflect.get(source, name) as number | { value: unknown } | undefined;
    return [name, Number((typeof member === "object" ? member.value : member) ?? 0)];
  });
  return Object.fromEntries(entries);
}

/** Where a note has put its filter. */
export interface FilterPosition {
  /** Of the filter envelope, from 0 to 1. */
  height: number;
  /** On the cutoff, from key tracking, velocity and the note's own `cutoff`. */
  cents: number;
}

export type Lifetime = Pick<EnvelopeConfig, "attack" | "decay" | "sustain" | "release">;

/** The options that all the voices in a PolySynth's worklet share. */
export interface Settings {
  readonly plain: { maxPolyphony: number };
  /** The seconds of each time that may have been given in notation, at the present tempo. */
  times(): number[];
  config(): SynthConfig;
  /** @param detune - The synth's, which is a Signal. */
  get(detune: number): Record<string, unknown>;
  /** Throws, with nothing changed, if any option is bad. */
  set(changes: VoiceChanges): void;
  /** The event that brings the audio thread up to date. */
  update(time: number): SetEvent;
  /** The filter of a note, if the voice has one. */
  designAt(position: FilterPosition): Design | undefined;
  /** For how long a note sounds, if its envelope does not say. */
  lifetimeOf?(note: AttackEvent): Lifetime;
  dispose?(): void;
}

/**
 * Those of voices with oscillators. Tone's own oscillators and envelopes keep theirs,
 * in a context that never plays, so that they are read and refused exactly as Tone's synths do it.
 */
export class VoiceSettings implements Settings {
  readonly plain = {
    volume: 0,
    maxPolyphony: 32,
    keyTracking: 0,
    velocityToCutoff: 0,
    harmonicity: 3,
    modulationIndex: 10,
  };
  private readonly parts: Parts;
  /** The options that each oscillator was given and that only some types have, such as `spread`. They outlive its type. */
  private readonly typeOptions: Partial<Record<keyof Parts, object>>;
  private filter: FilterSettings;
  /** What the audio thread was last told, as text. */
  private readonly sent: Record<string, string> = {};

  constructor(
    private readonly context: BaseContext,
    private readonly kind: VoiceKind,
    { oscillator, modulation, ...changes }: VoiceChanges,
  ) {
    const silent = new OfflineContext(1, 128 / context.sampleRate, context.sampleRate);
    const defaults = kind.Voice.getDefaults();
    const options = (name: keyof Parts, given?: object): object => ({
      ...Reflect.get(defaults, name),
      ...given,
      context: silent,
    });
    this.parts = {
      oscillator: new OmniOscillator(options("oscillator", oscillator)),
      envelope: new Envelope(options("envelope")),
      ...(kind.filtered && { filterEnvelope: new FrequencyEnvelope(options("filterEnvelope")) }),
      ...(kind.modulation && {
        modulation: new OmniOscillator(options("modulation", modulation)),
        modulationEnvelope: new Envelope(options("modulationEnvelope")),
      }),
    };
    this.filter = { ...FILTER_DEFAULTS, ...Reflect.get(defaults, "filter") };
    this.typeOptions = { oscillator: typeOptionsOf(oscillator), modulation: typeOptionsOf(modulation) };
    this.set(changes);
  }

  get(detune: number): Record<string, unknown> {
    const { parts, kind } = this;
    const plain = Object.entries(this.plain).filter(([name]) => kind.options.some((option) => option === name));
    return {
      ...Object.fromEntries([
        ...plain,
        ...this.named().map(([name, part]) => [name, { ...this.typeOptions[name], ...part.get() }]),
      ]),
      detune,
      oscillator: {
        ...this.typeOptions.oscillator,
        ...parts.oscillator.get(),
        detune: parts.oscillator.detune.value && detune,
      },
      ...(kind.filtered && { filter: { ...this.filter } }),
    };
  }

  set(changes: VoiceChanges): void {
    const filter = { ...this.filter, ...changes.filter };
    if (changes.filter) configOf(filter, this.context.sampleRate);
    const changed = this.named().filter(([name]) => changes[name]);
    setOrRollBack(
      (options) => changed.forEach(([name, part]) => part.set(options[name] as object)),
      Object.fromEntries(changed.map(([name]) => [name, { ...this.typeOptions[name], ...changes[name] }])),
      Object.fromEntries(changed.map(([name, part]) => [name, part.get()])),
      () => this.checkParts(),
    );
    this.filter = filter;
    for (const [name] of changed)
      this.typeOptions[name] = { ...this.typeOptions[name], ...typeOptionsOf(changes[name]) };
    for (const name of Object.keys(this.plain) as (keyof VoiceSettings["plain"])[])
      this.plain[name] = changes[name] ?? this.plain[name];
  }

  config(): SynthConfig {
    const { filter, plain, parts } = this;
    const second = parts.filterEnvelope ?? parts.modulationEnvelope;
    return {
      polyphony: plain.maxPolyphony,
      smoothing: filter.smoothing,
      values: this.values(),
      envelope: this.envelopeOf(parts.envelope),
      modulationEnvelope: second ? this.envelopeOf(second) : STEADY_ENVELOPE,
      keyTracking: plain.keyTracking,
      velocityToCutoff: plain.velocityToCutoff,
    };
  }

  update(time: number): SetEvent {
    const { filter, kind } = this;
    const { sampleRate } = this.context;
    // The filter's smoothing is the whole config's.
    const own = kind.filtered && withCoupling(configOf({ ...filter, smoothing: 0 }, sampleRate));
    return {
      kind: "set",
      time,
      config: this.config(),
      source: this.sourceIfNew(!!own && !!own.coupled),
      filter: own ? this.ifNew("filter", chainOf([own], filter.oversample, sampleRate)) : undefined,
    };
  }

  designAt({ height, cents }: FilterPosition): Design | undefined {
    if (!this.parts.filterEnvelope) return undefined;
    const { baseFrequency, octaves, exponent } = this.parts.filterEnvelope;
    const { detune, Q, gain, drive, morph, oversample } = this.filter;
    const { sampleRate } = this.context;
    const cutoff = Number(baseFrequency) * (1 + (2 ** octaves - 1) * height ** exponent);
    const config = configOf(this.filter, sampleRate);
    const { factor } = chainOf([config], oversample, sampleRate);
    return designOf(config, factor, [cutoff, detune + cents, Q, gain, drive, morph], sampleRate);
  }

  dispose(): void {
    for (const [, part] of this.named()) part.dispose();
  }

  /** Returns a value unless it is what was last sent under its name. */
  private ifNew<T>(name: string, value: T): T | undefined {
    const last = this.sent[name];
    this.sent[name] = JSON.stringify(value);
    return last === this.sent[name] ? undefined : value;
  }

  private sourceIfNew(coupled: boolean): SourceConfig | undefined {
    const { modulation } = this.kind;
    const [carrier, modulator] = [this.parts.oscillator, this.parts.modulation].map((part) => part && waveformOf(part));
    const pulsed = /^(pulse|pwm)$/.test(String(carrier?.source));
    if (!carrier || !this.ifNew("source", [carrier, modulator, pulsed && coupled])) return undefined;
    if (!modulator || !modulation) return { unit: "Oscillator", options: oscillatorOptions(carrier, coupled) };
    const operators = {
      ...prefixed("carrier.", oscillatorOptions(carrier, false)),
      ...prefixed("modulator.", oscillatorOptions(modulator, false)),
    };
    return { unit: "OperatorPair", options: { modulation, ...operators } };
  }

  private named(): [keyof Parts, ToneAudioNode][] {
    return Object.entries(this.parts) as [keyof Parts, ToneAudioNode][];
  }

  private values(): Record<string, number> {
    const { plain } = this;
    const { oscillator, filterEnvelope, modulation } = this.parts;
    const { Q, gain, drive, morph, detune } = this.filter;
    return {
      level: levelOf(oscillator, plain.volume + (modulation ? OPERATOR_DECIBELS : 0)),
      ...(filterEnvelope &&
        prefixed("filter.", {
          baseFrequency: Number(filterEnvelope.baseFrequency),
          octaves: filterEnvelope.octaves,
          exponent: filterEnvelope.exponent,
          detune,
          Q,
          gain,
          drive,
          morph,
        })),
      ...prefixed(
        "source.",
        modulation
          ? {
              harmonicity: plain.harmonicity,
              modulationIndex: plain.modulationIndex,
              modulationLevel: levelOf(modulation, OPERATOR_DECIBELS),
              ...prefixed("carrier.", valuesOf(oscillator)),
              ...prefixed("modulator.", valuesOf(modulation)),
            }
          : valuesOf(oscillator),
      ),
    };
  }

  private timesOf({ attack, decay, release }: Envelope): number[] {
    return [attack, decay, release].map((time) => toNumber(this.context, "time", time));
  }

  times(): number[] {
    return this.named().flatMap(([, part]) => (part instanceof Envelope ? this.timesOf(part) : []));
  }

  private envelopeOf(envelope: Envelope): EnvelopeConfig {
    const [attack, decay, release] = this.timesOf(envelope);
    return { attack, decay, release, sustain: envelope.sustain, ...curvesOf(envelope) };
  }

  /** What Tone lets through, and would fail on only when a note is played. */
  private checkParts(): void {
    const numbers = this.values();
    const lists: Record<string, unknown> = {};
    for (const [name, part] of this.named()) {
      if (part instanceof Envelope) {
        lists[`${name}.attackCurve`] = part.attackCurve;
        lists[`${name}.releaseCurve`] = part.releaseCurve;
      } else if (part instanceof OmniOscillator) {
        lists[`${name}.partials`] = [0, ...part.partials];
        numbers[`${name}.phase`] = part.phase;
      }
    }
    for (const [name, list] of Object.entries(lists)) {
      if (Array.isArray(list) && !(list.length > 0 && list.every(Number.isFinite)))
        refuse(name, list, "an array of numbers");
    }
    for (const [name, value] of Object.entries(numbers)) {
      const option = name
        .replace(/^source\.(carrier\.)?/, "oscillator.")
        .replace("oscillator.modulator.", "modulation.")
        .replace(/^filter\.(?=base|oct|exp)/, "filterEnvelope.");
      if (!Number.isFinite(value)) refuse(option, value, "a finite number");
    }
    for (const time of this.times())
      if (!(time >= 0 && time < Infinity)) refuse("an envelope's time", time, "from 0 up");
  }
}
