import { clamp } from "@buttertone/core/check";
import { MixLaw, type ChainConfig } from "@buttertone/core/process";
import {
  addMix,
  addUnit,
  chainOf,
  configOf,
  designOf,
  djFilterGain,
  djResonance,
  FILTER_DEFAULTS,
  fixedControl,
  nativeDjKnob,
  SHAPE_CHECKS,
  type FilterFamily,
} from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import type { FilterRollOff } from "../filter/filter-options.js";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { flatTimeline, type Timeline } from "../options/timeline.js";
import { drawTransfer, FLAT, parallel, transferOf } from "../response/transfer.js";
import { present } from "../signal/environment.js";
import type { LazyParam } from "../signal/lazy-param.js";
import { MixNode } from "./mix-node.js";

/** The options of a {@link DJFilter}. */
export interface DJFilterOptions extends ToneAudioNodeOptions {
  /** From 0 to -1 a lowpass closes, and from 0 to 1 a highpass rises. Default 0. */
  position: Unit.AudioRange;
  /** The resonance, as on a Filter. Default 1. */
  Q: Unit.Positive;
  /** The lowpass's cutoff at a position of -1. Default 60 Hz. */
  lowest: Unit.Frequency;
  /** The highpass's cutoff at a position of 1. Default 12000 Hz. */
  highest: Unit.Frequency;
  /** The character of the filters, as on a Filter. Default `"butterworth"`. */
  family: FilterFamily;
  /** The slope in dB per octave. Default -24. */
  rolloff: FilterRollOff;
  /** The number of channels, from 1 to 32, or `"auto"` for as many as the input has. Default `"auto"`. */
  channels: number | "auto";
}

type Slope = Pick<DJFilterOptions, "family" | "rolloff">;
type Ends = Record<"lowest" | "highest", number>;

const end = /* @__PURE__ */ check.quantity(
  "frequency",
  "a frequency from 1 to 100000 Hz",
  (hz) => hz >= 1 && hz <= 1e5,
);

const CHECKS = {
  position: /* @__PURE__ */ check.between(-1, 1),
  Q: check.notNegative,
  lowest: end,
  highest: end,
  family: (name: string, value: unknown) => SHAPE_CHECKS.family(name, value, undefined),
  rolloff: (name: string, value: unknown) => SHAPE_CHECKS.rolloff(name, value, undefined),
  channels: check.channels,
};

/** The lowpass and the highpass. Throws if the options do not go together. */
function chainsOf({ family, rolloff }: Slope, sampleRate: number): ChainConfig[] {
  return (["lowpass", "highpass"] as const).map((type) =>
    chainOf([configOf({ ...FILTER_DEFAULTS, family, rolloff, type }, sampleRate)], "auto", sampleRate),
  );
}

/** The cutoffs of the two at the centre, which are the ends of hearing. */
const openCutoffs = (sampleRate: number) => [Math.min(20000, 0.45 * sampleRate), 20];

/** The octaves that each of the two is swept over. */
function octavesOf({ lowest, highest }: Ends, sampleRate: number): number[] {
  return openCutoffs(sampleRate).map((open, side) => Math.log2([lowest, highest][side] / open));
}

/**
 * The one knob of a DJ mixer: a lowpass to the left, a highpass to the right, and at the centre exactly its input.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { DJFilter } from "buttertone";
 *
 * const filter = new DJFilter({ Q: 2 }).toDestination();
 * new Tone.LFO(0.25, -0.7, 0.7).connect(filter.position).start();
 * new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -12 }).connect(filter).start();
 * ```
 */
export class DJFilter extends MixNode<DJFilterOptions> {
  readonly name: string = "DJFilter";
  /** From 0 to -1 a lowpass closes, and from 0 to 1 a highpass rises, evenly in octaves. At 0 the output is the input. */
  readonly position: Signal<"audioRange">;
  /** The resonance, as on a Filter. It fades in as the knob leaves the centre. */
  readonly Q: Signal<"positive">;

  private readonly _$knob: { position: LazyParam<"audioRange">; Q: LazyParam<"positive"> };
  private readonly _$slope: Timeline<Slope>;
  private readonly _$ends: Timeline<Ends>;

  constructor(position?: Unit.AudioRange);
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- apart, so that each has its own name in an editor
  constructor(options?: Partial<DJFilterOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["position"]);
    const { context, family, rolloff, lowest, highest } = options;
    const { sampleRate } = context;
    const chains = chainsOf(options, sampleRate);
    super(context, options.channels);
    const { _$host: host, _$source: source } = this;
    this._$knob = {
      position: (this.position = this._$signal("position", "audioRange", options.position)).input,
      Q: (this.Q = this._$signal("Q", "positive", options.Q)).input,
    };
    const octaves = octavesOf(options, sampleRate).map((span) => this._$param("octaves", span));
    const [lowpassOpen, highpassOpen] = openCutoffs(sampleRate);
    const [cutoffs, gains] = [[lowpassOpen, highpassOpen].map(fixedControl), [0, 0].map(fixedControl)];
    const [Q, dry, zero] = [1, 1, 0].map(fixedControl);

    addUnit(host, {
      unit: "DjKnob",
      source,
      parameters: { ...this._$knob, lowpassOctaves: octaves[0], highpassOctaves: octaves[1] },
      options: { lowpassOpen, highpassOpen },
      drives: [...cutoffs, Q, ...gains, dry],
      standIn: nativeDjKnob,
    });
    const filters = chains.map((chain, side) => {
      const gated = addMix(host, { law: MixLaw.Linear, sources: [source] }, [gains[side]]);
      return host.addFilter(gated, [[cutoffs[side], zero, Q, zero, zero, zero]], chain);
    });
    const sources = [source, ...filters.map((filter) => filter.source)];
    addMix(host, { law: MixLaw.Linear, sources }, [dry, ...gains], this.output.input);

    this._$slope = flatTimeline(this, { family, rolloff }, (slope, time) =>
      chainsOf(slope, sampleRate).forEach((chain, side) => filters[side].change(chain, time)),
    );
    this._$ends = flatTimeline(this, { lowest, highest }, (ends, time) =>
      octavesOf(ends, sampleRate).forEach((span, side) => octaves[side].jump(span, time)),
    );
    host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return DJFilter;
  }

  static override getDefaults(): DJFilterOptions {
    const own = { position: 0, Q: 1, lowest: 60, highest: 12000, rolloff: -24 };
    return { ...ToneAudioNode.getDefaults(), ...own, family: "butterworth", channels: "auto" };
  }

  /** The lowpass's cutoff at a position of -1. */
  get lowest(): Unit.Frequency {
    return this._$ends.current.lowest;
  }
  set lowest(lowest: Unit.Frequency) {
    this.set({ lowest });
  }

  /** The highpass's cutoff at a position of 1. */
  get highest(): Unit.Frequency {
    return this._$ends.current.highest;
  }
  set highest(highest: Unit.Frequency) {
    this.set({ highest });
  }

  /** The character of the filters, such as `"butterworth"` or `"ladder"`. A change crossfades. */
  get family(): FilterFamily {
    return this._$slope.current.family;
  }
  set family(family: FilterFamily) {
    this.set({ family });
  }

  /** The slope in dB per octave: a multiple of -6, down to -192. A change crossfades. */
  get rolloff(): FilterRollOff {
    return this._$slope.current.rolloff;
  }
  set rolloff(rolloff: FilterRollOff) {
    this.set({ rolloff });
  }

  /** The linear gain at this moment, at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    const { sampleRate } = this.context;
    const position = clamp(this._$knob.position.liveValue, { min: -1, max: 1 });
    const [side, distance] = [Number(position > 0), Math.abs(position)];
    const { filters, factor } = chainsOf(this._$slope.current, sampleRate)[side];
    const cutoff = openCutoffs(sampleRate)[side] * 2 ** (distance * octavesOf(this._$ends.current, sampleRate)[side]);
    const Q = 1 + (this._$knob.Q.liveValue - 1) * djResonance(distance);
    const filtered = transferOf(designOf(filters[0], factor, [cutoff, 0, Q, 0, 0, 0], sampleRate), sampleRate);
    const wet = djFilterGain(distance) ** 2;
    return drawTransfer(parallel([FLAT, filtered], [1 - wet, wet]), len, sampleRate);
  }

  /**
   * Changes several options together. `family` and `rolloff` change at once, as on a Filter, unless another option
   * changes in the same call. Then everything changes at `Tone.now()`.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<DJFilterOptions>): this {
    const changes = readChanges(CHECKS, this, options);
    const moves = Object.keys(changes).some((name) => name !== "family" && name !== "rolloff");
    const time = timeOf(options) ?? present(this.context, moves);
    const slope = this._$slope.prepare(changes, time);
    if (slope.differs) chainsOf(slope.state, this.context.sampleRate);
    slope.commit(time);
    this._$ends.add(changes, this._$move(changes, time));
    return this;
  }
}
