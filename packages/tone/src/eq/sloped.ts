import { checkInteger } from "@buttertone/core/check";
import { ToneAudioNode, type ToneAudioNodeOptions, type Unit } from "tone";
import { drawTransfer, parallel, type Transfer } from "../response/transfer.js";

/** The slope of a crossover, in dB per octave. */
export type CrossoverRollOff = -12 | -24 | -48 | -96;

/** The filters of a three-band crossover: `"linkwitz-riley"` bands sum flat, and `"biquad"` bands are Tone's, dips included. */
export type CrossoverFamily = "linkwitz-riley" | "biquad";

/** A node that splits its input into bands. */
export abstract class Sloped<Options extends ToneAudioNodeOptions> extends ToneAudioNode<Options> {
  /** @internal */
  abstract readonly _slope: { readonly rolloff: number; readonly smoothing: number; readonly channels: number };

  /** The slope of every split. A change crossfades. */
  get rolloff(): CrossoverRollOff {
    return this._slope.rolloff as CrossoverRollOff;
  }
  set rolloff(rolloff: CrossoverRollOff) {
    this._change({ rolloff });
  }

  /**
   * The smoothing time in seconds: how long a sudden step in a split frequency or a level takes to get 99% of the way.
   */
  get smoothing(): Unit.Seconds {
    return this._slope.smoothing;
  }
  set smoothing(smoothing: Unit.Seconds) {
    this._change({ smoothing });
  }

  /** How many channels are split. */
  get channels(): number {
    return this._slope.channels;
  }

  /**
   * The linear gain of all the bands added together, at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone.
   *
   * @param band - Gives one band alone, counted from 0 for the lowest.
   */
  getFrequencyResponse(len = 128, band?: number): Float32Array {
    const bands = this._bandTransfers();
    const transfer = band === undefined ? parallel(bands) : bands[checkInteger("band", band, 0, bands.length - 1)];
    return drawTransfer(transfer, len, this.context.sampleRate);
  }

  /** @internal From low to high, each with its level. */
  abstract _bandTransfers(): Transfer[];

  /** @internal */
  protected _change(slope: object): void {
    this.set(slope);
  }
}

/** One with a low, a mid and a high band, as Tone has them. */
export abstract class ThreeBands<Options extends ToneAudioNodeOptions> extends Sloped<Options> {
  /** @internal */
  abstract override readonly _slope: Sloped<Options>["_slope"] & { readonly family: CrossoverFamily };

  /** Linkwitz-Riley bands, or Tone's biquads. A change crossfades. */
  get family(): CrossoverFamily {
    return this._slope.family;
  }
  set family(family: CrossoverFamily) {
    this._change({ family });
  }
}
