import { ToneAudioNode, type ToneAudioNodeOptions, type Unit } from "tone";

/** The slope of a crossover, in dB per octave. */
export type CrossoverRollOff = -12 | -24 | -48 | -96;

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

  /** Seconds in which a split, or a band's level, that jumps glides 99% of the way. */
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

  private _change(slope: object): void {
    this.set(slope);
  }
}
