import { PluckSynth as TonePluckSynth, type Unit } from "tone";
import { readArguments, readChanges, type NodeClass } from "../../options/read.js";
import { seal } from "../../options/seal.js";
import { timeOf, withTime } from "../../options/timed.js";
import { Plucked, ToneInstrument } from "../../signal/instrument.js";
import { withRestingValues } from "../../signal/resting.js";
import type { NoteHandle } from "../notes/note-handle.js";
import { PLUCK_CHECKS, type PluckSynthOptions } from "../patches/pluck-synth-options.js";
import { PolySynth } from "./poly-synth.js";

/**
 * A replacement for Tone.PluckSynth that is in tune, with `loopDampening`. It plays one string at a time. For chords,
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
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays notes until then. */
  readonly ready: Promise<void>;

  private readonly _$string: PolySynth<TonePluckSynth>;
  private _$note: NoteHandle | undefined;

  constructor(options?: Partial<PluckSynthOptions>) {
    const { context, volume, ...own } = readArguments(PLUCK_CHECKS, new.target, [options ?? {}], []);
    super({ context, volume });
    this._$string = new PolySynth({ context, voice: TonePluckSynth, options: own, maxPolyphony: 1 });
    this._$string.connect(this.output);
    // Tone's is stereo, which makes it louder through a Panner3D.
    this.output.channelCountMode = "explicit";
    this.ready = this._$string.ready;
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
    return this._$string.get().attackNoise;
  }
  set attackNoise(attackNoise: number) {
    this.set({ attackNoise });
  }

  /** The cutoff of the lowpass on the string's sound. */
  get dampening(): Unit.Frequency {
    return this._$string.get().dampening;
  }
  set dampening(dampening: Unit.Frequency) {
    this.set({ dampening });
  }

  /** The cutoff of the lowpass inside the string, or Infinity for none. The string stays in tune. */
  get loopDampening(): Unit.Frequency {
    return this._$string.get().loopDampening;
  }
  set loopDampening(loopDampening: Unit.Frequency) {
    this.set({ loopDampening });
  }

  /** How long the string rings: the fraction of the sound that is left after each period. */
  get resonance(): Unit.NormalRange {
    return this._$string.get().resonance;
  }
  set resonance(resonance: Unit.NormalRange) {
    this.set({ resonance });
  }

  /** How long the string takes to be damped after a release. */
  get release(): Unit.Time {
    return this._$string.get().release;
  }
  set release(release: Unit.Time) {
    this.set({ release });
  }

  /** Plucks the string, in place of the last note. As in Tone, it takes no velocity. */
  triggerAttack(note: Unit.Frequency, time?: Unit.Time): this {
    this._$note = this._$string.play(note, time);
    return this;
  }

  /** @internal Ends its note at once, whatever the release. */
  _$silence(time: Unit.Time): void {
    this._$note?._silence(time);
  }

  /** Damps the string. */
  triggerRelease(time?: Unit.Time): this {
    this._$string.releaseAll(time);
    return this;
  }

  /** The linear gain of its `dampening` filter, at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return this._$string.getFrequencyResponse(len);
  }

  /** Returns the options as plain data, which you can store as JSON. */
  override get(): PluckSynthOptions {
    return withRestingValues(this, super.get() as PluckSynthOptions);
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<PluckSynthOptions>): this {
    const { volume, ...own } = readChanges(PLUCK_CHECKS, this, options);
    this._$string.set(withTime(own, timeOf(options)));
    const time = timeOf(options) ?? this.now();
    if (volume !== undefined && volume !== this.volume.value)
      this.volume.cancelScheduledValues(time).setValueAtTime(volume, time);
    return this;
  }

  /** Disconnects the synth and stops its audio processing. Call it when you no longer need the synth. */
  override dispose(): this {
    this._$string.dispose();
    ToneInstrument.prototype.dispose.call(this);
    return this;
  }
}
