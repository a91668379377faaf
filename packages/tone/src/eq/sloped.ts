import { ToneAudioNode, type ToneAudioNodeOptions, type Unit } from "tone";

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

  /** Seconds in which a split, or a band's level, that jumps is smoothed 99% of the way. */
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
