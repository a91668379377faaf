import { checkChannels, checkEach, createHost } from "@buttertone/web-audio/main-thread";
import { Compressor, Gain, type BaseContext, type CompressorOptions, type Signal } from "tone";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf, withTime } from "../options/timed.js";
import { parallel, type Transfer } from "../response/transfer.js";
import { environmentOf } from "../signal/environment.js";
import { compressorGain } from "./compressor-gain.js";
import { MultibandSplit, THREE_BAND_CHECKS, withUsualRolloff, type MultibandSplitOptions } from "./multiband-split.js";
import { ThreeBands } from "./sloped.js";

type BandOptions = Partial<Omit<CompressorOptions, "context">>;

/** The options of a {@link MultibandCompressor}. By default it splits at 250 and 2000 Hz. */
export interface MultibandCompressorOptions extends MultibandSplitOptions {
  /** The options of the low band's Compressor. */
  low: BandOptions;
  /** The options of the mid band's Compressor. */
  mid: BandOptions;
  /** The options of the high band's Compressor. */
  high: BandOptions;
  /** The number of channels, 1 or 2, or `"auto"` for as many as the input has. Default `"auto"`. */
  channels: number | "auto";
}

const BANDS = ["low", "mid", "high"] as const;

/** The ranges are those of a DynamicsCompressorNode. */
function band(name: string, value: unknown, context: BaseContext): BandOptions {
  const time = check.quantity("time", "a time from 0 to 1 s", (seconds) => seconds >= 0 && seconds <= 1);
  const checks = {
    threshold: check.between(-100, 0),
    ratio: check.between(1, 20),
    knee: check.between(0, 40),
    attack: time,
    release: time,
  };
  return checkEach<Record<keyof typeof checks, number>, BaseContext>(checks, value, context, `${name}.`);
}

const CHECKS = /* @__PURE__ */ Object.assign({}, THREE_BAND_CHECKS, {
  low: band,
  mid: band,
  high: band,
  // The browser's compressor mixes anything more down to stereo.
  channels: (name: string, value: unknown) => checkChannels(name, value, 2),
});

/**
 * A replacement for Tone.MultibandCompressor that is flat while it compresses nothing.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { MultibandCompressor } from "buttertone";
 *
 * const compressor = new MultibandCompressor({ lowFrequency: 200, low: { threshold: -24, ratio: 8 } });
 * new Tone.Noise("pink").connect(compressor.toDestination()).start();
 * ```
 */
export class MultibandCompressor extends ThreeBands<MultibandCompressorOptions> {
  readonly name: string = "MultibandCompressor";
  readonly input: MultibandSplit;
  readonly output: Gain;
  /** Compresses the low band. */
  readonly low: Compressor;
  /** Compresses the mid band. */
  readonly mid: Compressor;
  /** Compresses the high band. */
  readonly high: Compressor;
  /** The frequency between the low and mid bands. */
  readonly lowFrequency: Signal<"frequency">;
  /** The frequency between the mid and high bands. */
  readonly highFrequency: Signal<"frequency">;
  /** The resonance at the split frequencies. The bands add up flat only at 1. */
  readonly Q: Signal<"positive">;
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  private readonly _$split: MultibandSplit;

  constructor(options?: Partial<MultibandCompressorOptions>) {
    const { low, mid, high, ...settings } = readArguments(CHECKS, new.target, withUsualRolloff([options ?? {}]), []);
    const { context } = settings;
    super({ context });
    const host = createHost(environmentOf(context), settings.channels);
    const split = (this.input = this._$split = new MultibandSplit(settings, host));
    host.start();
    this.output = new Gain({ context });
    [this.low, this.mid, this.high] = BANDS.map((name) => {
      const compressor = new Compressor({ ...{ low, mid, high }[name], context });
      split[name].chain(compressor, this.output);
      return compressor;
    });
    this.lowFrequency = split.lowFrequency;
    this.highFrequency = split.highFrequency;
    this.Q = split.Q;
    this.ready = split.ready;
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return MultibandCompressor;
  }

  static override getDefaults(): MultibandCompressorOptions {
    const gentle = { ratio: 3, threshold: -24, release: 0.03, attack: 0.02, knee: 16 };
    const low = { ratio: 6, threshold: -30, release: 0.25, attack: 0.03, knee: 10 };
    return {
      ...MultibandSplit.getDefaults(),
      lowFrequency: 250,
      highFrequency: 2000,
      low,
      mid: gentle,
      high: { ...gentle },
    };
  }

  /** @internal */
  _$bandTransfers(): Transfer[] {
    return this._$split._$bandTransfers().map((band, i) => parallel([band], [compressorGain(this[BANDS[i]])]));
  }

  /** @internal */
  get _$slope() {
    return this._$split._$slope;
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<MultibandCompressorOptions>): this {
    const { family, rolloff, smoothing, channels, ...parts } = readChanges(CHECKS, this, options);
    this._$split.set(withTime({ family, rolloff, smoothing, channels }, timeOf(options)));
    return super.set(parts);
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const name of BANDS) this[name].dispose();
    return super.dispose();
  }
}
