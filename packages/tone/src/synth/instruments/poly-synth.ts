import { Synth, ToneAudioNode, type Param } from "tone";
import { liveView } from "../../options/live-view.js";
import { readArguments, type NodeClass } from "../../options/read.js";
import { seal } from "../../options/seal.js";
import { timeOf } from "../../options/timed.js";
import { sampleResponse } from "../../response/sample.js";
import type { PolyBackend } from "../backends/backend.js";
import { planClassVoices } from "../backends/class-voices.js";
import { planWorkletVoices } from "../backends/worklet-voices.js";
import type { AnyString, AnyVoice, PolySynthVoice } from "../patches/voice-options.js";
import { VERSION } from "../patches/written-patch.js";
import type { ModularPatch } from "./modular-synth-options.js";
import { MonoSynth } from "./mono-synth.js";
import {
  checkOwnOption,
  inFull,
  POLY_CHECKS,
  splitOptions,
  type ChangesOf,
  type DefaultVoice,
  type OptionsOf,
  type PolySynthOptions,
} from "./poly-synth-options.js";
import { Polyphonic } from "./polyphonic.js";
import { kindOf } from "./voice-kinds.js";

/**
 * A replacement for Tone.PolySynth. Synth, MonoSynth, FMSynth, AMSynth and PluckSynth voices all run in one worklet,
 * and any other class plays through its own. Beyond `maxPolyphony` it uses voice stealing, so a new note is never
 * dropped.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { PolySynth } from "buttertone";
 *
 * const poly = new PolySynth(Tone.MonoSynth, {
 *   volume: -9,
 *   oscillator: { type: "fatsawtooth" },
 *   filter: { family: "ladder", Q: 6 },
 * });
 * new Tone.LFO(5, -15, 15).connect(poly.detune).start();
 * poly.toDestination().triggerAttackRelease(["C3", "G3", "E4"], "2n");
 * ```
 */
export class PolySynth<Voice extends AnyVoice | AnyString = DefaultVoice> extends Polyphonic<OptionsOf<Voice>> {
  readonly name: string = "PolySynth";
  /** @internal */
  declare protected readonly _$backend: PolyBackend;
  /** The level of the whole synth. `set` and `get` call it `outputVolume`: their `volume` is that of each voice, as in Tone. */
  declare readonly volume: Param<"decibels">;
  /** @internal The class whose defaults its options have. */
  readonly _$voice: { getDefaults(): object };

  constructor(voice?: PolySynthVoice<Voice>, options?: ChangesOf<NoInfer<Voice>>);
  constructor(options?: Partial<PolySynthOptions<Voice>> | ChangesOf<NoInfer<Voice>>);
  constructor(...args: unknown[]) {
    const { context, voice, maxPolyphony, ...given } = readArguments(POLY_CHECKS, new.target, inFull(args), [
      "voice",
      "options",
    ]);
    const {
      ofVoices: options,
      outputVolume = given.outputVolume,
      mode = given.mode,
      portamento = given.portamento,
    } = splitOptions(
      (new.target as NodeClass)._withoutOwn?.(given.options, (name, value) => checkOwnOption(name, value, context)) ??
        given.options,
      context,
    );
    const kind = kindOf(voice, new.target._monoSynth);
    const plan = kind
      ? planWorkletVoices(context, kind, options, maxPolyphony)
      : planClassVoices(context, voice as PolySynthVoice, options, maxPolyphony);
    const volume = outputVolume ?? given.volume;
    super({ context, volume, detune: plan.detune, mode: mode ?? "poly", portamento: portamento ?? 0 }, plan.make);
    this._$voice = kind?.Voice ?? voice;
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return PolySynth;
  }

  /** @internal What plays when the voice is Tone's MonoSynth. */
  static get _monoSynth(): PolySynthVoice {
    return MonoSynth;
  }

  static override getDefaults(): PolySynthOptions {
    return { ...ToneAudioNode.getDefaults(), voice: Synth, options: {}, maxPolyphony: 32, volume: 0 };
  }

  /** The voices' options, which you can read and write, as in `poly.options.envelope.attack = 0.2`. */
  get options(): OptionsOf<Voice> {
    return liveView(
      () => ({ ...(this.get() as object) }),
      (changes) => this.set(changes as object),
    ) as object as OptionsOf<Voice>;
  }
  set options(options: ChangesOf<Voice>) {
    this.set(options);
  }

  /**
   * The linear gain of the newest note's filter at this moment, at `len` frequencies from 20 Hz to 20 kHz, spaced as in
   * Tone. While no note sounds, it is the filter of a C4 at rest. It is flat for a voice that has none of our filters.
   */
  getFrequencyResponse(len = 128): Float32Array {
    return this._$backend.response(len) ?? sampleResponse(len, this.context.sampleRate, () => 1);
  }

  /**
   * Its voice as a patch for a {@link ModularSynth}, which then sounds the same. Times are in seconds at the present
   * tempo, and a `cutoffModulation` is left for you to connect to the `value` of the module of that name.
   *
   * @throws An error if the voice is not a Synth, MonoSynth, FMSynth, AMSynth or PluckSynth.
   * @example
   * ```ts
   * import * as Tone from "tone";
   * import { ModularSynth, PolySynth } from "buttertone";
   *
   * const synth = new ModularSynth(new PolySynth(Tone.MonoSynth, { volume: -12 }).toPatch());
   * synth.set({ cables: { "random -> output.pan": 1 } });
   * synth.toDestination().triggerAttackRelease(["C3", "G3", "E4"], "2n");
   * ```
   */
  toPatch(): ModularPatch {
    const patch = this._$backend.patch?.();
    if (!patch) throw new Error("Only a PolySynth of Synth, MonoSynth, FMSynth, AMSynth or PluckSynth has a patch.");
    const { maxPolyphony } = this;
    // A PolySynth's strings are plucked with the noise of this seed.
    const seed = "string" in patch.modules && { seed: 0 };
    return { version: VERSION, ...patch, ...this._$getPlaying(), maxPolyphony, ...seed } as ModularPatch;
  }

  /** The voices' options and the synth's own, as plain data. */
  override get(): OptionsOf<Voice> {
    const { volume, mode, portamento } = this._$getPlaying();
    return { ...this._$backend.get(), outputVolume: volume, mode, portamento } as OptionsOf<Voice>;
  }

  /**
   * Changes the options of every voice. Notes that are sounding change smoothly. Envelopes, `keyTracking` and
   * `velocityToCutoff` apply from the next note.
   *
   * @throws An error if any option is invalid. Nothing changes then.
   */
  override set(options: ChangesOf<Voice> | Parameters<ToneAudioNode<OptionsOf<Voice>>["set"]>[0]): this {
    const { ofVoices, outputVolume, mode, portamento } = splitOptions(options, this.context);
    const time = timeOf(options);
    const detune = this._$backend.set(ofVoices, time);
    this._$setPlaying({ mode, portamento, detune, volume: outputVolume }, time);
    return this;
  }
}
