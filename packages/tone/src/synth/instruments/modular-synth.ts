import { clamp, givenOptions } from "@buttertone/core/check";
import { ENVELOPE, OUTPUT } from "@buttertone/core/patch";
import { checkEach } from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type Signal, type ToneAudioNodeOptions, type Unit, type Volume } from "tone";
import * as check from "../../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../../options/read.js";
import { seal } from "../../options/seal.js";
import { timeOf } from "../../options/timed.js";
import { fadeOnAssignment } from "../../signal/fader.js";
import { ModularVoices } from "../backends/modular-voices.js";
import { tidyPath } from "../patches/cable-checks.js";
import { editChecks } from "../patches/edit-checks.js";
import { checkNotation } from "../patches/notation.js";
import { DEFAULT_POLYPHONY, nextState } from "../patches/patch-state.js";
import { checkPolyphony } from "../patches/voice-options.js";
import { emptyPatch, optionAt, VERSION, type WrittenPatch } from "../patches/written-patch.js";
import type {
  EnvelopeMembers,
  ModularPatch,
  ModularSynthOptions,
  ModuleKinds,
  ModuleMembers,
  OneOfSeveral,
  OutputMembers,
  PatchChanges,
} from "./modular-synth-options.js";
import { addMembers, cablesOf, modulesOf } from "./patch-members.js";
import { OWN_CHECKS } from "./poly-synth-options.js";
import { Polyphonic } from "./polyphonic.js";

/** @param modules - Those that the options are changes to. */
function checksFor(modules: WrittenPatch["modules"]) {
  const { mode } = OWN_CHECKS;
  const portamento: typeof OWN_CHECKS.portamento = (name, value, context) =>
    OWN_CHECKS.portamento(name, checkNotation(name, value, "s"), context);
  const playing = { mode, portamento, maxPolyphony: checkPolyphony, volume: check.level, detune: check.finite };
  return { ...editChecks(modules), ...playing };
}

/**
 * A polyphonic synth whose voice you build from modules and cables. Every note has its own copy of every module, and
 * they all run in one worklet. It is played as a {@link PolySynth} is.
 *
 * @example
 * ```ts
 * import { ModularSynth } from "buttertone";
 *
 * const synth = new ModularSynth({
 *   modules: {
 *     saw: { kind: "oscillator", type: "sawtooth", count: 3, spread: 20 },
 *     sweep: { kind: "envelope", attack: 0.3, decay: 1, sustain: 0.2 },
 *     filter: { kind: "filter", family: "ladder", rolloff: -24, frequency: 400, Q: 6 },
 *   },
 *   cables: { "saw -> filter": 1, "filter -> output": 0.3, "sweep * velocity -> filter.detune": 3600 },
 *   envelope: { attack: 0.01, release: 1 },
 * }).toDestination();
 * synth.triggerAttackRelease(["C3", "G3", "E4"], "1m");
 * ```
 */
export class ModularSynth<
  const Kinds extends ModuleKinds = ModuleKinds,
  Cable extends string = string,
> extends Polyphonic<ModularSynthOptions> {
  readonly name: string = "ModularSynth";
  /** @internal */
  declare protected readonly _$backend: ModularVoices;

  /**
   * The modules by name. Each has a Signal for every parameter, which acts on all the notes, and a plain property for
   * every other option.
   *
   * @example
   * ```ts
   * import { ModularSynth } from "buttertone";
   *
   * const synth = new ModularSynth({
   *   modules: { saw: { kind: "oscillator", type: "sawtooth" }, filter: { kind: "filter" } },
   *   cables: { "saw -> filter": 1, "filter -> output": 0.5 },
   * }).toDestination();
   * synth.modules.filter.rolloff = -24;
   * synth.triggerAttackRelease("C3", 2).modules.filter.frequency.rampTo(2000, 2);
   * ```
   */
  readonly modules: { readonly [Name in keyof Kinds]: ModuleMembers<Kinds[Name]> };

  /**
   * Each cable's depth, as a Signal. The spaces in a name are optional.
   *
   * @example
   * ```ts
   * import { ModularSynth } from "buttertone";
   *
   * const synth = new ModularSynth({
   *   modules: { carrier: { kind: "oscillator" }, modulator: { kind: "oscillator", harmonicity: 2 } },
   *   cables: { "modulator -> carrier.phase": 0, "carrier -> output": 0.5 },
   * }).toDestination();
   * synth.triggerAttackRelease("C3", 2).cables["modulator -> carrier.phase"].rampTo(180, 2);
   * ```
   */
  readonly cables: Readonly<Record<Cable, Signal> & Record<string, Signal>>;

  /**
   * The envelope that shapes each note and ends it. Its times and its `sustain` are Signals.
   *
   * @example
   * ```ts
   * import { ModularSynth } from "buttertone";
   *
   * const synth = new ModularSynth({ modules: { sine: { kind: "oscillator" } }, cables: { "sine -> output": 0.5 } });
   * synth.envelope.sustain.value = 1;
   * synth.toDestination().triggerAttackRelease("C4", "2n");
   * ```
   */
  readonly envelope: EnvelopeMembers;

  /**
   * Tone's output node. It also has the Signals `gain`, `pan` and `detune`, which act on each note.
   *
   * @example
   * ```ts
   * import * as Tone from "tone";
   * import { ModularSynth } from "buttertone";
   *
   * const synth = new ModularSynth({ modules: { sine: { kind: "oscillator" } }, cables: { "sine -> output": 0.5 } });
   * new Tone.LFO(2, -1, 1).connect(synth.output.pan).start();
   * synth.toDestination().triggerAttackRelease("C4", "1m");
   * ```
   */
  declare readonly output: Volume & OutputMembers;

  /** @throws A RangeError that names the module or the cable, if the patch is bad. */
  constructor(options?: ModularPatch<Kinds, Cable> & Partial<ToneAudioNodeOptions>) {
    const given = readArguments(checksFor({}), new.target, [Object.fromEntries(givenOptions(options ?? {}))], []);
    const { context, maxPolyphony } = given;
    const first = nextState(undefined, { edit: given, maxPolyphony }, context);
    super(given, (connections) => new ModularVoices(connections, first));
    const voices = this._$backend;
    this.modules = modulesOf(voices, (changes) => this.set(changes)) as typeof this.modules;
    this.cables = cablesOf(voices) as typeof this.cables;
    this.envelope = addMembers({}, "envelope", ENVELOPE, voices, (envelope) => this.set({ envelope }));
    addMembers(this.output, "output", OUTPUT, voices, (output) => this.set({ output }));
    fadeOnAssignment(this.volume);
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return ModularSynth;
  }

  static override getDefaults(): ModularSynthOptions {
    const playing = { mode: "poly", portamento: 0, maxPolyphony: DEFAULT_POLYPHONY, volume: 0, detune: 0 };
    return { ...ToneAudioNode.getDefaults(), version: VERSION, ...emptyPatch(), ...playing } as ModularSynthOptions;
  }

  /**
   * How far the velocity sets a note's level, from 0 to 1.
   *
   * @example
   * ```ts
   * import { ModularSynth } from "buttertone";
   *
   * const organ = new ModularSynth({ modules: { sine: { kind: "oscillator" } }, cables: { "sine -> output": 0.5 } });
   * organ.velocityToGain.value = 0;
   * organ.toDestination().triggerAttackRelease("C4", "2n", undefined, 0.1);
   * ```
   */
  get velocityToGain(): Signal {
    return this._$backend.signals.get("velocityToGain") as Signal<Unit.UnitName> as Signal;
  }

  /**
   * The linear gain of one filter module on the newest note, at `len` frequencies from 20 Hz to 20 kHz, spaced as in
   * Tone. While no note sounds, it is the filter of a C4 at rest.
   *
   * @param module - The filter's name. Default: the first filter that is heard. Without any, the response is flat.
   * @example
   * ```ts
   * import { ModularSynth } from "buttertone";
   *
   * const synth = new ModularSynth({
   *   modules: { saw: { kind: "oscillator", type: "sawtooth" }, filter: { kind: "filter", Q: 4 } },
   *   cables: { "saw -> filter": 1, "filter -> output": 0.3 },
   * }).toDestination();
   * synth.triggerAttackRelease("C3", "2n");
   * console.log(Math.max(...synth.getFrequencyResponse(512, "filter")));
   * ```
   */
  getFrequencyResponse(len = 128, module?: string): Float32Array {
    return this._$backend.response(len, module);
  }

  /**
   * The whole patch as plain data, with every option spelt out. You can store it as JSON.
   *
   * @example
   * ```ts
   * import { ModularSynth } from "buttertone";
   *
   * const synth = new ModularSynth({ modules: { sine: { kind: "oscillator" } }, cables: { "sine -> output": 0.5 } });
   * const saved = JSON.stringify(synth.get());
   * new ModularSynth(JSON.parse(saved)).toDestination().triggerAttackRelease("C4", "2n");
   * ```
   */
  override get(): ModularSynthOptions {
    const { maxPolyphony } = this;
    return { version: VERSION, ...this._$backend.get(), ...this._$getPlaying(), maxPolyphony } as ModularSynthOptions;
  }

  /**
   * Changes any part of the patch, with no click, and without restarting the notes that are sounding. A new module needs
   * its `kind`. Null removes a cable, or a module with its cables.
   *
   * @throws A RangeError that names the module or the cable, if the patch would be bad. Nothing changes then.
   * @example
   * ```ts
   * import { ModularSynth } from "buttertone";
   *
   * const synth = new ModularSynth({ modules: { saw: { kind: "oscillator" } }, cables: { "saw -> output": 0.5 } });
   * synth.set({
   *   modules: { saw: { type: "sawtooth" }, filter: { kind: "filter", frequency: 800 } },
   *   cables: { "saw -> output": null, "saw -> filter": 1, "filter -> output": 0.5 },
   * });
   * synth.toDestination().triggerAttackRelease("C3", "2n");
   * ```
   */
  override set(options: PatchChanges<Kinds> | Parameters<ToneAudioNode["set"]>[0]): this {
    const time = options && timeOf(options);
    const changes = readChanges(checksFor(this._$backend.writtenAt(time).modules), this, options);
    this._$backend.change({ edit: changes, maxPolyphony: changes.maxPolyphony }, time);
    this._$setPlaying(changes, time);
    return this;
  }

  /**
   * Replaces the whole patch. Notes that are sounding ring out on the old one. A Signal whose module or cable is in both
   * stays the same object, and keeps what drives it. Any other waits for a later patch that has it. `volume`,
   * `detune`, `maxPolyphony` and `seed` change only if the new patch has them.
   *
   * @returns The same synth, with the types of the new patch.
   * @throws A RangeError that names the module or the cable, if the patch is bad. Nothing changes then.
   * @example
   * ```ts
   * import { ModularSynth } from "buttertone";
   *
   * const synth = new ModularSynth().toDestination();
   * synth.load({ modules: { square: { kind: "oscillator", type: "square" } }, cables: { "square -> output": 0.3 } });
   * synth.triggerAttackRelease("C3", "2n");
   * ```
   */
  load<const NewKinds extends ModuleKinds, NewCable extends string>(
    patch: ModularPatch<NewKinds, NewCable>,
  ): ModularSynth<NewKinds, NewCable>;
  /** Loads one of several patches, as a menu does. */
  load<Patch extends ModularPatch>(patch: Patch & OneOfSeveral<Patch>): ModularSynth;
  load(patch: ModularPatch<ModuleKinds>): object {
    this._$replace(patch, true);
    return this;
  }

  /** @internal As `load`. For a panel's Undo, no note that is held rings out, even on an earlier patch. */
  _$replace(patch: ModularPatch<ModuleKinds>, ringsOut: boolean): void {
    const given = checkEach(checksFor({}), patch, this.context);
    const time = timeOf(patch);
    this._$backend.change({ edit: given, replaces: true, ringsOut, maxPolyphony: given.maxPolyphony }, time);
    this._$setPlaying({ mode: "poly", portamento: 0, ...given }, time);
  }

  /** @internal Its mode comes with its patch, and the code that plays it need not know which that is. */
  protected override get _$releasesWithoutNote(): boolean {
    return true;
  }

  /** @internal A velocity is a source for cables, whose depths are chosen for 0 to 1. */
  protected override _$readVelocity(given: unknown): number {
    return clamp(super._$readVelocity(given), { min: 0, max: 1 });
  }

  /**
   * @internal The Signal at a path of `get`, if it has been made.
   *
   * @param toReach - A value that the Signal is to move to. It is made for that, unless the parameter is there already.
   */
  _$signalAt(path: string, toReach?: number): Signal<Unit.UnitName> | undefined {
    const { signals } = this._$backend;
    const tidy = tidyPath(path);
    const moves = toReach !== undefined && toReach !== optionAt(this._$backend.writtenAt(), tidy)?.value;
    return moves ? signals.get(tidy) : signals.peek(tidy);
  }
}
