import type { FilterType, Oversample, ShelfFamily } from "@buttertone/core";
import type { Shape } from "@buttertone/web-audio/main-thread";
import { type ToneAudioNodeOptions, type Unit } from "tone";
import { OurNode } from "../options/our-node.js";
import type { FilterFamily, FilterRollOff } from "./filter-options.js";

/** A node that has a filter's shape. A FilterBank tells its first voice's, and sets every voice's. */
export abstract class Shaped<Options extends ToneAudioNodeOptions> extends OurNode<Options> {
  /** @internal */
  abstract readonly _$shape: Shape;

  /** What the filter lets through. A change crossfades. */
  get type(): FilterType {
    return this._$shape.type;
  }
  set type(type: FilterType) {
    this._$change({ type });
  }

  /** The slope in dB per octave: a multiple of -6, down to -192. A change crossfades. */
  get rolloff(): FilterRollOff {
    return this._$shape.rolloff;
  }
  set rolloff(rolloff: FilterRollOff) {
    this._$change({ rolloff });
  }

  /** The character of the filter, such as `"butterworth"` or `"ladder"`. A change crossfades. */
  get family(): FilterFamily {
    return this._$shape.family;
  }
  set family(family: FilterFamily) {
    this._$change({ family });
  }

  /** The family of shelves and peaking. A change crossfades. */
  get shelfFamily(): ShelfFamily {
    return this._$shape.shelfFamily;
  }
  set shelfFamily(shelfFamily: ShelfFamily) {
    this._$change({ shelfFamily });
  }

  /**
   * The steepness of a Butterworth shelf, as the Q of the Audio EQ Cookbook. Less is gentler, and more overshoots. A
   * change crossfades.
   */
  get shelfQ(): Unit.Positive {
    return this._$shape.shelfQ;
  }
  set shelfQ(shelfQ: Unit.Positive) {
    this._$change({ shelfQ });
  }

  /** Passband ripple of `chebyshev1` and `elliptic`, in dB. A change crossfades. */
  get ripple(): Unit.Decibels {
    return this._$shape.ripple;
  }
  set ripple(ripple: Unit.Decibels) {
    this._$change({ ripple });
  }

  /** Stopband depth of `chebyshev2` and `elliptic`, in dB. A change crossfades. */
  get attenuation(): Unit.Decibels {
    return this._$shape.attenuation;
  }
  set attenuation(attenuation: Unit.Decibels) {
    this._$change({ attenuation });
  }

  /**
   * The smoothing time in seconds: how long a sudden step in a control takes to get 99% of the way. 0 turns smoothing
   * off.
   */
  get smoothing(): Unit.Seconds {
    return this._$shape.smoothing;
  }
  set smoothing(smoothing: Unit.Seconds) {
    this._$change({ smoothing });
  }

  /** Whether the filter is turned off, so that its output is its input. A change crossfades. */
  get bypass(): boolean {
    return this._$shape.bypass;
  }
  set bypass(bypass: boolean) {
    this._$change({ bypass });
  }

  /** @internal */
  protected _$change(shape: Partial<Shape>): void {
    this.set(shape as object);
  }
}

/** One that also chooses its own rate, as a band of an EQ does not. */
export abstract class Oversampled<Options extends ToneAudioNodeOptions> extends Shaped<Options> {
  /** Oversampling: how much faster than the sample rate the filter runs. A change crossfades. */
  get oversample(): Oversample {
    return this._$shape.oversample;
  }
  set oversample(oversample: Oversample) {
    this._$change({ oversample });
  }
}
