import { refuse } from "@buttertone/core/check";
import type { Patch } from "@buttertone/core/patch";
import { configOf, FILTER_DEFAULTS } from "@buttertone/web-audio/main-thread";
import {
  Envelope,
  FrequencyEnvelope,
  OfflineContext,
  OmniOscillator,
  type BaseContext,
  type ToneAudioNode,
} from "tone";
import type { FilterSettings } from "../../filter/filter-options.js";
import { setOrRollBack } from "../../options/roll-back.js";
import { curvesOf } from "../../signal/envelope-curves.js";
import { toNumber } from "../../signal/units.js";
import { typeOptionsOf } from "./source-options.js";
import { numbersOf, type ToneOscillator } from "./tone-oscillator.js";
import { amSynthPatch, fmSynthPatch, monoSynthPatch, synthPatch, type EnvelopeSettings } from "./tone-voices.js";
import type { VoiceChanges, VoiceKind } from "./voice-options.js";

/** Each kind of voice has some of these. */
interface Parts {
  oscillator: ToneOscillator;
  envelope: Envelope;
  filterEnvelope?: FrequencyEnvelope;
  modulation?: ToneOscillator;
  modulationEnvelope?: Envelope;
}

/** The options that all the voices in a PolySynth's worklet share. */
export interface Settings {
  readonly plain: { maxPolyphony: number };
  /** The seconds of each time that has been given in notation, at the present tempo. */
  times(): number[];
  /** The time in which a jump is smoothed. */
  readonly smoothing: number;
  patch(): Patch;
  /** @param detune - The synth's, which is a Signal. */
  get(detune: number): Record<string, unknown>;
  /** Throws, with nothing changed, if any option is bad. */
  set(changes: VoiceChanges): void;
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

  get smoothing(): number {
    return this.filter.smoothing;
  }

  patch(): Patch {
    const { oscillator, envelope, filterEnvelope, modulation, modulationEnvelope } = this.parts;
    const parts = { ...this.plain, oscillator, envelope: this.envelopeOf(envelope) };
    if (filterEnvelope) {
      const sweep = { ...this.envelopeOf(filterEnvelope), ...rangeOf(filterEnvelope) };
      return monoSynthPatch({ ...parts, filter: this.filter, filterEnvelope: sweep }, this.context.sampleRate);
    }
    if (!modulation || !modulationEnvelope) return synthPatch(parts);
    const patchOf = this.kind.modulation === "FM" ? fmSynthPatch : amSynthPatch;
    return patchOf({ ...parts, modulation, modulationEnvelope: this.envelopeOf(modulationEnvelope) });
  }

  dispose(): void {
    for (const [, part] of this.named()) part.dispose();
  }

  private named(): [keyof Parts, ToneAudioNode][] {
    return Object.entries(this.parts) as [keyof Parts, ToneAudioNode][];
  }

  times(): number[] {
    return this.secondsOf(this.writtenTimes().filter((time) => typeof time !== "number"));
  }

  private writtenTimes(): unknown[] {
    return this.named().flatMap(([, part]) => (part instanceof Envelope ? timesOf(part) : []));
  }

  private secondsOf(times: unknown[]): number[] {
    return times.map((time) => toNumber(this.context, "time", time));
  }

  private envelopeOf(envelope: Envelope): EnvelopeSettings {
    const [attack, decay, release] = this.secondsOf(timesOf(envelope));
    return { attack, decay, release, sustain: envelope.sustain, ...curvesOf(envelope) };
  }

  /** What Tone lets through, and would fail on only when a note is played. */
  private checkParts(): void {
    for (const [name, part] of this.named()) {
      const lists =
        part instanceof Envelope ? curveListsOf(part) : { partials: [0, ...(part as ToneOscillator).partials] };
      for (const [option, list] of Object.entries(lists)) {
        if (Array.isArray(list) && !(list.length > 0 && list.every(Number.isFinite)))
          refuse(`${name}.${option}`, list, "an array of numbers");
      }
      for (const [option, value] of Object.entries(numbersIn(part)))
        if (!Number.isFinite(value)) refuse(`${name}.${option}`, value, "a finite number");
    }
    for (const time of this.secondsOf(this.writtenTimes()))
      if (!(time >= 0 && time < Infinity)) refuse("an envelope's time", time, "from 0 up");
  }
}

const timesOf = ({ attack, decay, release }: Envelope) => [attack, decay, release];

const curveListsOf = ({ attackCurve, releaseCurve }: Envelope) => ({ attackCurve, releaseCurve });

function rangeOf({ baseFrequency, octaves, exponent }: FrequencyEnvelope) {
  return { baseFrequency: Number(baseFrequency), octaves, exponent };
}

function numbersIn(part: ToneAudioNode): Record<string, number> {
  if (part instanceof FrequencyEnvelope) return rangeOf(part);
  // A volume of -Infinity is silence.
  return part instanceof OmniOscillator ? { ...numbersOf(part), volume: Math.max(part.volume.value, 0) } : {};
}
