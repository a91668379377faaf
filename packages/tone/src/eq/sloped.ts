import { checkInteger } from "@buttertone/core/check";
import { type ToneAudioNodeOptions, type Unit } from "tone";
import { OurNode } from "../options/our-node.js";
import { drawTransfer, parallel, type Transfer } from "../response/transfer.js";

/** The slope of a crossover, in dB per octave. */
export type CrossoverRollOff = -12 | -24 | -48 | -96;

/** The filters of a three-band crossover: `"linkwitz-riley"` bands sum flat, and `"biquad"` bands are Tone's, dips included. */
export type CrossoverFamily = "linkwitz-riley" | "biquad";

/** A node that splits its input into bands. */
export abstract class Sloped<Options extends ToneAudioNodeOptions> extends OurNode<Options> {
  /** @internal */
  abstract readonly _$slope: {
    readonly rolloff: number;
    readonly smoothing: number;
    readonly channels: number | "auto";
  };

  /** The slope of every split. A change crossfades. */
  get rolloff(): CrossoverRollOff {
    return this._$slope.rolloff as CrossoverRollOff;
  }
  set rolloff(rolloff: CrossoverRollOff) {
    this._$change({ rolloff });
  }

  /**
   * The smoothing time in seconds: how long a sudden step in a split frequency or a level takes to get 99% of the way.
   */
  get smoothing(): Unit.Seconds {
    return this._$slope.smoothing;
  }
  set smoothing(smoothing: Unit.Seconds) {
    this._$change({ smoothing });
  }

  /** How many channels are split. */
  get channels(): number | "auto" {
    return this._$slope.channels;
  }

  /**
   * The linear gain of all the bands added together, at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone.
   *
   * @param band - Gives one band alone, counted from 0 for the lowest.
   */
  getFrequencyResponse(len = 128, band?: number): Float32Array {
    const bands = this._$bandTransfers();
    const transfer = band === undefined ? parallel(bands) : bands[checkInteger("band", band, 0, bands.length - 1)];
    return drawTransfer(transfer, len, this.context.sampleRate);
  }

  /** @internal From low to high, each with its level. */
  abstract _$bandTransfers(): Transfer[];

  /** @internal */
  protected _$change(slope: object): void {
    this.set(slope);
  }
}

/** One with a low, a mid and a high band, as Tone has them. */
export abstract class ThreeBands<Options extends ToneAudioNodeOptions> extends Sloped<Options> {
  /** @internal */
  abstract override readonly _$slope: Sloped<Options>["_$slope"] & { readonly family: CrossoverFamily };

  /** Linkwitz-Riley bands, or Tone's biquads. A change crossfades. */
  get family(): CrossoverFamily {
    return this._$slope.family;
  }
  set family(family: CrossoverFamily) {
    this._$change({ family });
  }
}
