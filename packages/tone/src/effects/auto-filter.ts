import { createHost, FILTER_DEFAULTS } from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type Param, type Unit } from "tone";
import { markCutoffDriven } from "../filter/driven-cutoff.js";
import { timeFor } from "../filter/filter-model.js";
import type { FilterOptions } from "../filter/filter-options.js";
import { Filter } from "../filter/filter.js";
import { innerFilter } from "../filter/inner-filter.js";
import { Wiring } from "../filter/wiring.js";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { transferOf, type Transfer } from "../response/transfer.js";
import { environmentOf } from "../signal/environment.js";
import { LFO_CHECKS, LfoEffect, type LfoEffectOptions } from "./lfo-effect.js";
import { Sweep } from "./sweep.js";

/** The options of an {@link AutoFilter}. By default it sweeps once a second, from 200 Hz up by 2.6 octaves. */
export interface AutoFilterOptions extends LfoEffectOptions {
  /** How much of the range is swept, 0 to 1. Default 1. */
  depth: Unit.NormalRange;
  /** Any options of a Filter except `frequency`. */
  filter: Partial<Omit<FilterOptions, "context" | "frequency">>;
}

const CHECKS = /* @__PURE__ */ Object.assign({}, LFO_CHECKS, {
  depth: /* @__PURE__ */ check.between(0, 1),
  filter: /* @__PURE__ */ innerFilter("baseFrequency"),
});

/**
 * A replacement for Tone.AutoFilter: a {@link Filter} of any family and rolloff, swept by an LFO.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { AutoFilter } from "buttertone";
 *
 * const wobble = new AutoFilter({ frequency: "8n", octaves: 4, filter: { rolloff: -24, Q: 4 } });
 * new Tone.Oscillator(55, "sawtooth").connect(wobble.toDestination().start()).start();
 * ```
 */
export class AutoFilter extends LfoEffect<AutoFilterOptions> {
  readonly name: string = "AutoFilter";
  /** The filter that is swept. */
  readonly filter: Filter;
  /** How much of the range is swept. */
  readonly depth: Param<"normalRange">;

  private readonly _$sweep: Sweep;

  constructor(frequency?: Unit.Frequency, baseFrequency?: Unit.Frequency, octaves?: Unit.Positive);
  constructor(options?: Partial<AutoFilterOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["frequency", "baseFrequency", "octaves"]);
    const { context, depth, baseFrequency, octaves } = options;
    const settings = { ...FILTER_DEFAULTS, ...options.filter };
    const host = createHost(environmentOf(context), settings.channels);
    const filter = new Filter({ ...settings, frequency: baseFrequency, context }, new Wiring(host));
    const sweep = new Sweep(context, filter.frequency, depth, baseFrequency, baseFrequency * 2 ** octaves);
    const { input, output } = filter;
    const stage = filter._$stage.source;
    super(options, { host, input, stage, output, lead: stage }, [{ destination: sweep.input, phase: 0 }]);
    this.filter = filter;
    // An LFO that has not started leaves the cutoff in the middle of its range.
    markCutoffDriven(filter, "baseFrequency", () => (Number(this.baseFrequency) * (1 + 2 ** this.octaves)) / 2);
    this._$sweep = sweep;
    this.depth = sweep.input.gain;
    host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return AutoFilter;
  }

  static override getDefaults(): AutoFilterOptions {
    const filter: Partial<FilterOptions> = { ...FILTER_DEFAULTS };
    delete filter.frequency;
    const sweep = { frequency: 1, type: "sine", depth: 1, baseFrequency: 200, octaves: 2.6 } as const;
    return { ...ToneAudioNode.getDefaults(), ...sweep, wet: 1, filter };
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<AutoFilterOptions>): this {
    const { filter = {}, ...changes } = readChanges(CHECKS, this, options);
    const change = this.filter._$prepare(filter, timeOf(options), "filter.");
    change.apply(timeOf(options) ?? timeFor(this.context, [change]));
    return this._$apply(changes, timeOf(options));
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._$sweep, this.filter]) part.dispose();
    return super.dispose();
  }

  /** @internal */
  protected _$wetTransfer(): Transfer {
    return transferOf(this.filter.design, this.context.sampleRate);
  }

  /** @internal */
  protected _$moveRange(baseFrequency: number, octaves: number, time: number): void {
    this._$sweep.setRange(baseFrequency, baseFrequency * 2 ** octaves, time);
  }
}
