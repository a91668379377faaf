import { PluckSynth as TonePluckSynth, type Unit } from "tone";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf, withTime } from "../options/timed.js";
import { Plucked, ToneInstrument } from "../signal/instrument.js";
import { PLUCK_CHECKS, type PluckSynthOptions } from "./pluck-synth-options.js";
import { PolySynth } from "./poly-synth.js";

/**
 * A drop-in for Tone.PluckSynth that is in tune, with `loopDampening`. It plays one string at a time. For chords,
 * velocity and bends, use `new PolySynth(PluckSynth)`.
 *
 * @example
 * ```ts
 * import { PluckSynth } from "buttertone";
 *
 * const string = new PluckSynth({ resonance: 0.99, loopDampening: 5000 }).toDestination();
 * string.triggerAttack("A3");
 * ```
 */
export class PluckSynth extends Plucked {
  override readonly name: string = "PluckSynth";
  /** Resolves once the worklet has loaded, or is known to be out of reach. Notes play before that too. */
  readonly ready: Promise<void>;

  private readonly _string: PolySynth<TonePluckSynth>;

  constructor(options?: Partial<PluckSynthOptions>) {
    const { context, volume, ...own } = readArguments(PLUCK_CHECKS, new.target, [options ?? {}], []);
    super({ context, volume });
    this._string = new PolySynth({ context, voice: TonePluckSynth, options: own, maxPolyphony: 1 });
    this._string.connect(this.output);
    this.ready = this._string.ready;
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return PluckSynth;
  }

  static override getDefaults(): PluckSynthOptions {
    return { ...TonePluckSynth.getDefaults(), loopDampening: Infinity } as PluckSynthOptions;
  }

  /** The length of the burst of noise, in periods of the pitch. */
  get attackNoise(): number {
    return this._string.get().attackNoise;
  }
  set attackNoise(attackNoise: number) {
    this.set({ attackNoise });
  }

  /** The cutoff of the lowpass on the string's sound. */
  get dampening(): Unit.Frequency {
    return this._string.get().dampening;
  }
  set dampening(dampening: Unit.Frequency) {
    this.set({ dampening });
  }

  /** The cutoff of the lowpass inside the string, or Infinity for none. The string stays in tune. */
  get loopDampening(): Unit.Frequency {
    return this._string.get().loopDampening;
  }
  set loopDampening(loopDampening: Unit.Frequency) {
    this.set({ loopDampening });
  }

  /** The share of the sound that is left after each period. */
  get resonance(): Unit.NormalRange {
    return this._string.get().resonance;
  }
  set resonance(resonance: Unit.NormalRange) {
    this.set({ resonance });
  }

  /** The time in which a release takes the resonance down to 0. */
  get release(): Unit.Time {
    return this._string.get().release;
  }
  set release(release: Unit.Time) {
    this.set({ release });
  }

  /** Plucks the string, in place of the last note. As in Tone, it takes no velocity. */
  triggerAttack(note: Unit.Frequency, time?: Unit.Time): this {
    this._string.play(note, time);
    return this;
  }

  /** Damps the string. */
  triggerRelease(time?: Unit.Time): this {
    this._string.releaseAll(time);
    return this;
  }

  /** The linear gain of its `dampening` filter, at `len` frequencies spaced as a Filter spaces them. */
  getFrequencyResponse(len = 128): Float32Array {
    return this._string.getFrequencyResponse(len);
  }

  /** The options, as plain data. */
  override get(): PluckSynthOptions {
    return super.get() as PluckSynthOptions;
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError, with nothing changed, if any option is bad.
   */
  override set(options: Partial<PluckSynthOptions>): this {
    const { volume, ...own } = readChanges(PLUCK_CHECKS, this, options);
    this._string.set(withTime(own, timeOf(options)));
    const time = timeOf(options) ?? this.now();
    if (volume !== undefined && volume !== this.volume.value)
      this.volume.cancelScheduledValues(time).setValueAtTime(volume, time);
    return this;
  }

  /** Disconnects the synth and ends its processor. */
  override dispose(): this {
    this._string.dispose();
    ToneInstrument.prototype.dispose.call(this);
    return this;
  }
}
