import { checkInteger, refuse } from "@buttertone/core/check";
import { checkEach, configOf, type Shape } from "@buttertone/web-audio/main-thread";
import { readArguments, readChanges, type Checks, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { drawTransfer, parallel, transferOf } from "../response/transfer.js";
import { timeFor } from "./filter-model.js";
import { FILTER_CHECKS, type FilterOptions, type FilterSettings } from "./filter-options.js";
import { Filter } from "./filter.js";
import { Oversampled } from "./shaped.js";

/** The options of a {@link FilterBank}. Those of a Filter apply to every voice. */
export interface FilterBankOptions extends FilterOptions {
  /** How many voices, 1 to 1024. It cannot change after the node is created. Default 8. */
  size: number;
  /** The options that differ for each voice, in order. It may be shorter than `size`. Default `[]`. */
  voices: Partial<Omit<FilterOptions, "context" | "channels">>[];
}

type BankSettings = FilterSettings & { size: number; voices: Partial<Omit<FilterSettings, "channels">>[] };

function bankChecks(): Checks<BankSettings> {
  const { channels, ...voiceChecks } = FILTER_CHECKS;
  return {
    ...voiceChecks,
    channels,
    size: (name, value) => checkInteger(name, value, 1, 1024),
    voices: (name, value, context) =>
      Array.isArray(value)
        ? value.map((voice, i) => checkEach(voiceChecks, voice, context, `${name}[${i}].`))
        : refuse(name, value, "an array of filter options"),
  };
}

const CHECKS = /* @__PURE__ */ bankChecks();

/** Each voice's share of a bank's options. */
function byVoice<Shared>(size: number, shared: Shared, voices: BankSettings["voices"]): Shared[] {
  if (voices.length > size) refuse("voices.length", voices.length, `at most size (${size})`);
  return Array.from({ length: size }, (_, i) => ({ ...shared, ...voices[i] }));
}

/**
 * Many filters that are made, set and saved together, for formants and vocoders. Each voice is a {@link Filter} with its
 * own input, output and controls; the bank itself has no input or output.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { FilterBank } from "buttertone";
 *
 * const bank = new FilterBank({ size: 4, type: "bandpass", Q: 30 });
 * const noise = new Tone.Noise("pink").start();
 * ["A3", "C4", "E4", "G4"].forEach((note, i) => {
 *   noise.connect(bank.voices[i].set({ frequency: note }).toDestination());
 * });
 * ```
 */
export class FilterBank extends Oversampled<FilterBankOptions> {
  readonly name: string = "FilterBank";
  readonly input = undefined;
  readonly output = undefined;
  /** The filters. */
  readonly voices: readonly Filter[];
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  constructor(options?: number | Partial<FilterBankOptions>) {
    const { size, voices, ...shared } = readArguments(CHECKS, new.target, [options], ["size"]);
    const { context } = shared;
    const settings = byVoice(size, shared, voices);
    // Whatever can refuse an option comes first, so that a refusal leaves no processor running.
    for (const voice of settings) configOf(voice, context.sampleRate);
    super({ context });

    this.voices = Object.freeze(settings.map((voice) => new Filter(voice)));
    this._internalChannels = [...this.voices];
    this.ready = this.voices[size - 1].ready;
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return FilterBank;
  }

  static override getDefaults(): FilterBankOptions {
    return { ...Filter.getDefaults(), size: 8, voices: [] };
  }

  /** How many voices there are. */
  get size(): number {
    return this.voices.length;
  }

  /** How many channels each voice filters. */
  get channels(): number | "auto" {
    return this.voices[0].channels;
  }

  /** @internal */
  get _$shape(): Shape {
    return this.voices[0]._$shape;
  }

  /**
   * The linear gain of all the voices added together, as when they share a source, at `len` frequencies from 20 Hz to
   * 20 kHz, spaced as in Tone.
   */
  getFrequencyResponse(len = 128): Float32Array {
    const { sampleRate } = this.context;
    return drawTransfer(parallel(this.voices.map(({ design }) => transferOf(design, sampleRate))), len, sampleRate);
  }

  /** The first voice's options, and in `voices` how each voice differs from them. */
  override get(): FilterBankOptions {
    const all = this.voices.map((voice) => voice.get());
    const voices = all.map((options) =>
      Object.fromEntries(Object.entries(options).filter(([name, value]) => value !== Reflect.get(all[0], name))),
    );
    return { ...all[0], size: this.size, voices };
  }

  /**
   * Sets every voice, then each voice's own entry of `voices`.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<FilterBankOptions>): this {
    // The size may be repeated, as `get` does, and is then passed over.
    const size = (name: string, value: unknown) =>
      value === this.size
        ? undefined
        : refuse(name, value, `${this.size}, because it cannot change after the node is created`);
    const { voices = [], ...shared } = readChanges({ ...CHECKS, size }, this, options);
    const changes = byVoice(this.size, shared, voices).map((own, i) => this.voices[i]._$prepare(own, timeOf(options)));
    for (const change of changes) change.apply(timeOf(options) ?? timeFor(this.context, [change]));
    return this;
  }

  /** Disposes of every voice, and stops their audio processing. */
  override dispose(): this {
    for (const voice of this.voices) voice.dispose();
    return super.dispose();
  }
}
