import type { FilterType } from "@buttertone/core";
import { refuse } from "@buttertone/core/internal";
import { Gain, ToneAudioNode, type BaseContext, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import { Control } from "../controls/control.js";
import * as check from "../options/checks.js";
import { readArguments, readChanges } from "../options/read.js";
import { FILTER_DEFAULTS, type Shape } from "./filter-options.js";
import { Filter } from "./filter.js";
import { allReady } from "./ready.js";
import { withWiring } from "./wiring.js";

/** The slope of a crossover, in dB per octave. */
export type CrossoverRollOff = -12 | -24 | -48 | -96;

/** The options of a {@link Crossover}. */
export interface CrossoverOptions extends ToneAudioNodeOptions {
  /** 1 to 7 splits, from low to high; their number is fixed when the node is made. Default `[1000]`. */
  frequencies: Unit.Frequency[];
  /** Default -24. */
  rolloff: CrossoverRollOff;
  /** Resonance at the splits. The bands sum flat only at 1, the default. */
  Q: Unit.Positive;
  /** Seconds in which a split that jumps glides 99% of the way. Default 0.01. */
  smoothing: Unit.Seconds;
  /** 1 to 32, fixed when the node is made. Default 2. */
  channels: number;
}

/** The options that every kind of crossover has. */
export const SPLIT_CHECKS = {
  rolloff: /* @__PURE__ */ check.quantity("number", "one of -12, -24, -48, -96", (slope) =>
    [-12, -24, -48, -96].includes(slope),
  ) as check.Check<CrossoverRollOff>,
  Q: check.notNegative,
  smoothing: check.smoothing,
  channels: check.channels,
};

export function splitDefaults(): Omit<CrossoverOptions, "frequencies"> {
  const { Q, smoothing, channels } = FILTER_DEFAULTS;
  return { ...ToneAudioNode.getDefaults(), rolloff: -24, Q, smoothing, channels };
}

const CHECKS = /* @__PURE__ */ Object.assign({}, SPLIT_CHECKS, {
  frequencies: (name: string, value: unknown, context: BaseContext) =>
    Array.isArray(value) && value.length >= 1 && value.length <= 7
      ? Array.from(value, (split, i) => check.frequency(`${name}[${i}]`, split, context))
      : refuse(name, value, "an array of 1 to 7 frequencies"),
});

/** A Linkwitz-Riley lowpass and highpass sum to the Butterworth allpass of half their order. */
function slopeOf(type: FilterType, rolloff: number): Pick<Shape, "family" | "rolloff"> {
  return type === "allpass" ? { family: "butterworth", rolloff: rolloff / 2 } : { family: "linkwitz-riley", rolloff };
}

/** At -12 the two sides are in opposite phase, and would cancel at the split. */
function polarity({ type, rolloff }: Shape): 1 | -1 {
  return type === "highpass" && rolloff === -12 ? -1 : 1;
}

/**
 * Splits a signal into 2 to 8 Linkwitz-Riley bands that sum flat, wherever the splits are and
 * however they move.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Crossover } from "buttertone";
 *
 * const crossover = new Crossover([200, 2000], -48);
 * const [low, mid, high] = crossover.bands;
 * low.toDestination();
 * mid.connect(new Tone.Distortion(0.6).toDestination());
 * high.connect(new Tone.Panner(0.8).toDestination());
 * new Tone.Oscillator(55, "sawtooth").connect(crossover).start();
 * ```
 */
export class Crossover extends ToneAudioNode<CrossoverOptions> {
  readonly name: string = "Crossover";
  readonly input: Gain;
  readonly output = undefined;
  /** The outputs, from low to high. Each is the last filter on its band's path: connect it, and leave its options alone. */
  readonly bands: readonly Filter[];
  /** The splits. They may be modulated, and may cross. */
  readonly frequencies: readonly Signal<"frequency">[];
  /** Resonance at the splits. The bands sum flat only at 1. */
  readonly Q: Signal<"positive">;
  /** Resolves once the bands make sound. */
  readonly ready: Promise<void>;

  private readonly _filters: Filter[] = [];

  constructor(frequencies?: Unit.Frequency[], rolloff?: CrossoverRollOff);
  constructor(options?: Partial<CrossoverOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, Crossover.getDefaults(), args, ["frequencies", "rolloff"]);
    const { context, rolloff, smoothing, channels } = options;
    super({ context });
    this.input = new Gain({ context });
    const Q = (this.Q = new Control(context, "Q", "positive", options.Q));
    const splits = options.frequencies.map((hz) => new Control(context, "frequency", "frequency", hz));

    // Each split divides the top band, and gives the bands below it the same phase turn.
    let bands: ToneAudioNode[] = [this.input];
    for (const frequency of splits) {
      const follow = (source: ToneAudioNode, type: FilterType) => {
        const wiring = { controls: type === "allpass" ? { frequency } : { frequency, Q }, polarity };
        const filter = new Filter(
          withWiring({ context, type, ...slopeOf(type, rolloff), smoothing, channels }, wiring),
        );
        source.connect(filter);
        this._filters.push(filter);
        return filter;
      };
      const top = bands[bands.length - 1];
      bands = [
        ...bands.slice(0, -1).map((band) => follow(band, "allpass")),
        follow(top, "lowpass"),
        follow(top, "highpass"),
      ];
    }
    this.bands = Object.freeze(this._filters.slice(-bands.length));
    this.frequencies = Object.freeze(splits);
    this._internalChannels = [...this._filters];
    this.ready = allReady(this._filters);
  }

  static override getDefaults(): CrossoverOptions {
    return { ...splitDefaults(), frequencies: [1000] };
  }

  /** The slope of every split. A change crossfades. */
  get rolloff(): CrossoverRollOff {
    // The first filter is a lowpass; only an allpass has another rolloff.
    return this._filters[0].rolloff as CrossoverRollOff;
  }
  set rolloff(rolloff: CrossoverRollOff) {
    const slope = CHECKS.rolloff("rolloff", rolloff, this.context);
    for (const filter of this._filters) filter.set(slopeOf(filter.type, slope));
  }

  /** Seconds in which a split that jumps glides 99% of the way. */
  get smoothing(): Unit.Seconds {
    return this._filters[0].smoothing;
  }
  set smoothing(smoothing: Unit.Seconds) {
    for (const filter of this._filters) filter.smoothing = smoothing;
  }

  /** How many channels are split. */
  get channels(): number {
    return this._filters[0].channels;
  }

  /** The options, as plain data. */
  override get(): CrossoverOptions {
    return { ...super.get(), frequencies: this.frequencies.map(({ value }) => value) };
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError, with nothing changed, if any option is bad.
   */
  override set(options: Partial<CrossoverOptions>): this {
    const { frequencies, ...rest } = readChanges(CHECKS, this, options);
    const { length } = this.frequencies;
    if (frequencies && frequencies.length !== length) {
      refuse("frequencies", frequencies, `an array of ${length}, as when the node was made`);
    }
    // The first filters that use a split share its Signal, and set it at the right time.
    frequencies?.forEach((frequency, i) =>
      this._filters.find((filter) => filter.frequency === this.frequencies[i])?.set({ frequency }),
    );
    return super.set(rest);
  }

  /** Disconnects the node and ends its processors. */
  override dispose(): this {
    for (const part of [...this._filters, ...this.frequencies, this.Q]) part.dispose();
    return super.dispose();
  }
}
