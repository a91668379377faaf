import type { SynthDsp } from "../generated/exports.js";
import type { Entrance, NoteControl, Strike, Voices } from "../notes/voices.js";
import type { Program, Step } from "../patch/program.js";
import type { Arena } from "../process/arena.js";
import type { Sound } from "./events.js";
import { LoadedProgram, type SynthResources } from "./loaded-program.js";
import type { Drive } from "./program-controls.js";
import type { Reading } from "./reading.js";
import { Tables } from "./tables.js";
import { VoiceHandle } from "./voice-handle.js";

/** Room in a program for each note that may sound, for as many that are fading out, and for this many more. */
const SPARE_VOICES = 16;

const isString = ({ name }: Step) => name?.startsWith("string ");
const ENDLESS_SOURCE = /^(oscillator|wavetable|noise) /;
const isEndless = ({ name = "" }: Step) => ENDLESS_SOURCE.test(name);

/** All that one synth has in a kernel: its programs, and the voices that play them. Nothing is made in a block. */
export class VoiceEngine implements Voices<VoiceHandle> {
  /** How many voices are playing. */
  count = 0;
  /** Whether `read` is being called, so that the newest note's values must be kept. */
  watching = false;
  resources: SynthResources;
  /** The first `count` are playing, oldest first. */
  private readonly handles: VoiceHandle[] = [];
  private readonly drives = new Map<string, Drive>();
  /** Those that have not been freed, as of the last that was loaded. */
  private programs: LoadedProgram[] = [];
  /** The one that was loaded last, and the one that notes start in. */
  private latest: LoadedProgram | undefined;
  private current: LoadedProgram | undefined;
  private sound: Sound = { values: {}, smoothing: 0 };
  /** How many notes have begun, and how many have been struck with the present seed. */
  private begun = 0;
  private struck = 0;

  constructor(
    arena: Arena<SynthDsp>,
    private readonly sampleRate: number,
    private readonly stereo: boolean,
  ) {
    this.resources = this.resourcesIn(arena);
  }

  readonly driveOf = (path: string): Drive => {
    const drive = this.drives.get(path) ?? { samples: undefined };
    this.drives.set(path, drive);
    return drive;
  };

  /**
   * Makes all that a `set` needs, ahead of its time. The result is held until that `set`, or until its `release`.
   *
   * @param afresh - Whether it must be apart from the last one, although the program is the same.
   * @throws OutOfMemory.
   */
  load(program: Program, polyphony: number, afresh: boolean): LoadedProgram {
    const { latest, handles, resources } = this;
    const capacity = Math.max(2 * polyphony + SPARE_VOICES, latest?.program === program ? latest.capacity : 0);
    // While the program changes, each note has a voice in two.
    while (handles.length < 1.5 * capacity) handles.push(new VoiceHandle(resources.arena, this.sampleRate));
    if (latest?.program === program && latest.capacity === capacity && !afresh) return latest.hold();
    const loaded = (this.latest = new LoadedProgram(resources, program, capacity).hold());
    latest?.release();
    this.programs = [...this.programs.filter(({ freed }) => !freed), loaded];
    return loaded.hold();
  }

  /** Notes start in `loaded` from now on. Those that sound crossfade to it, unless they are to ring out. */
  set(loaded: LoadedProgram, sound: Sound): void {
    const { current, programs } = this;
    if (sound.seed !== this.sound.seed || sound.ringsOut) this.struck = 0;
    this.sound = sound;
    if (current && current !== loaded && !sound.ringsOut) loaded.controls.continueFrom(current.controls);
    for (let i = 0; i < programs.length; i++) {
      const program = programs[i];
      if (program !== loaded && (program.size === 0 || program.ringsOut)) continue;
      program.ringsOut = program !== loaded && !!sound.ringsOut;
      if (program.ringsOut) program.controls.freeze();
      else program.controls.set(sound.values, sound.smoothing);
    }
    for (let i = 0; sound.gathers && i < this.count; i++) {
      const handle = this.handles[i];
      handle.mustMove ||= !handle.released && !!handle.loaded?.ringsOut;
    }
    current?.release();
    this.current = loaded;
  }

  /** Starts anew in another arena, where the notes that are held are struck again. */
  restartIn(arena: Arena<SynthDsp>, program: Program, polyphony: number, sound: Sound): void {
    const held = this.handles.slice(0, this.count).filter(({ released, leaving }) => !released && !leaving);
    this.resources.arena.free();
    this.resources = this.resourcesIn(arena);
    this.programs = [];
    this.latest = this.current = undefined;
    this.count = 0;
    for (const handle of this.handles) handle.allocate(arena);
    const loaded = this.load(program, polyphony, true);
    this.set(loaded, sound);
    for (const handle of held.slice(-polyphony))
      this.enlist(handle).start(loaded, handle.note, sound.values, this.nextSeed());
  }

  start(note: Strike, _time?: number, entrance?: Entrance): VoiceHandle | undefined {
    const { current, handles } = this;
    if (entrance && this.hasDiedAway(note, entrance)) return undefined;
    // Only a burst of steals can use up the spare voices, and then the oldest of those that are leaving go at once.
    for (let i = 0; i < this.count && !this.spare();) {
      if (handles[i].leaving) this.remove(i);
      else i++;
    }
    const handle = this.spare();
    if (!current || !handle) return undefined;
    this.enlist(handle).start(current, note, this.sound.values, this.nextSeed());
    handle.lent = true;
    handle.order = ++this.begun;
    return handle;
  }

  carryOn(handle: VoiceHandle, note: Strike, tied: boolean): void {
    const { values, smoothing } = this.sound;
    if (!handle.loaded) return;
    handle.order = ++this.begun;
    handle.mustMove = handle.loaded.ringsOut;
    if (tied) handle.tie(note, handle.heard ? smoothing : 0);
    else handle.strike(note, values, this.nextSeed(), handle.heard ? smoothing : 0);
  }

  jump(handle: VoiceHandle, control: NoteControl, value: number, smoothed: boolean): void {
    handle.move(control, value, 0, smoothed ? this.sound.smoothing : 0);
  }

  ramp(handle: VoiceHandle, control: NoteControl, value: number, seconds: number): void {
    handle.move(control, value, seconds, 0);
  }

  release(handle: VoiceHandle): void {
    handle.release();
  }

  levelOf(handle: VoiceHandle): number {
    return handle.loaded ? this.resources.arena.kernel.dsp.levelOf(handle.pointer) : 0;
  }

  isOver(handle: VoiceHandle): boolean {
    return !handle.loaded;
  }

  steal(handle: VoiceHandle): void {
    if (!handle.heard) return this.stop(handle);
    handle.lent = false;
    handle.fadeOut();
  }

  stop(handle: VoiceHandle): void {
    handle.lent = false;
    if (handle.loaded) this.remove(this.handles.indexOf(handle));
  }

  /** Ends the voices that are fading out, which the policy no longer knows of. */
  stopLeaving(): void {
    for (let i = this.count - 1; i >= 0; i--) if (this.handles[i].leaving) this.remove(i);
  }

  /**
   * Writes some frames of the kernel's `left` and `right`, from `at` on. The first is `frame` on the audio clock.
   *
   * @param from - Where they start in the drives' samples.
   * @returns Whether any voice has ended.
   */
  render(from: number, at: number, frames: number, frame: number, flushes: boolean): boolean {
    const { handles, programs, current } = this;
    const { arena, mix } = this.resources;
    const { dsp } = arena.kernel;
    if (current && current.size !== this.count) this.moveVoices(current, frame);
    const newest = this.watching ? this.newest() : undefined;

    let anyOver = 0;
    dsp.beginMix(mix, frame, frames);
    for (let i = programs.length - 1; i >= 0; i--) {
      const program = programs[i];
      if (program.size === 0) continue;
      program.controls.feed(from, frames);
      anyOver |= dsp.renderVoicePool(program.pool, frames, flushes, newest?.loaded === program ? newest.pointer : 0);
    }
    dsp.endMix(mix, at, frames);
    for (let i = this.count - 1; i >= 0; i--) {
      handles[i].heard = true;
      if (anyOver && dsp.isOver(handles[i].pointer)) this.remove(i);
    }
    return anyOver !== 0;
  }

  read(): Reading {
    const { dsp } = this.resources.arena.kernel;
    const playing = this.handles.slice(0, this.count).filter(({ leaving, heard }) => heard && !leaving);
    const notes = playing
      .sort((a, b) => a.order - b.order)
      .flatMap((each) => (each.loaded ? each.read(each.loaded) : []));
    const newest: Reading["newest"] = {};
    const { loaded, pointer } = playing.at(-1) ?? {};
    if (!loaded || !pointer) return { notes, newest };
    for (const { path, step, of } of loaded.program.probes)
      newest[path] = of === "output" ? dsp.outputOf(loaded.pool, step) : dsp.readingOf(loaded.pool, pointer, step);
    return { notes, newest };
  }

  private hasDiedAway({ values }: Strike, entrance: Entrance): boolean {
    const sustain = values?.["envelope.sustain"] ?? this.sound.values["envelope.sustain"];
    const steps = this.current?.program.steps;
    return sustain === 0 || (entrance === "missed" && !!steps?.some(isString) && !steps.some(isEndless));
  }

  private resourcesIn(arena: Arena<SynthDsp>): SynthResources {
    const { sampleRate, driveOf } = this;
    const mix = arena.make((dsp) => dsp.createMix(sampleRate, this.stereo));
    return { arena, sampleRate, tables: new Tables(arena), mix, driveOf };
  }

  private nextSeed(): number {
    return (Math.imul(this.sound.seed ?? 0, 0x9e3779b1) + ++this.struck) | 0;
  }

  private newest(): VoiceHandle | undefined {
    let newest: VoiceHandle | undefined;
    for (let i = 0; i < this.count; i++) {
      const handle = this.handles[i];
      if (!handle.leaving && (!newest || handle.order > newest.order)) newest = handle;
    }
    return newest;
  }

  /** A handle that nothing uses, if the current program has room for one more voice. */
  private spare(): VoiceHandle | undefined {
    const { handles, current } = this;
    if (current?.size === current?.capacity) return undefined;
    for (let i = this.count; i < handles.length; i++) if (!handles[i].lent) return handles[i];
    return undefined;
  }

  /** Puts a handle among those that play. */
  private enlist(handle: VoiceHandle): VoiceHandle {
    const { handles } = this;
    handles[handles.indexOf(handle, this.count)] = handles[this.count];
    return (handles[this.count++] = handle);
  }

  private remove(index: number): void {
    const { handles, current } = this;
    const handle = handles[index];
    const wasCurrent = handle.loaded === current;
    handle.stop();
    if (wasCurrent && current?.size === 0) current.controls.reset();
    for (this.count--; index < this.count; index++) handles[index] = handles[index + 1];
    handles[this.count] = handle;
  }

  /** Crossfades each note to the current program. One that is still fading in waits until it has. */
  private moveVoices(current: LoadedProgram, frame: number): void {
    for (let i = 0; i < this.count; i++) {
      const handle = this.handles[i];
      const stays = handle.loaded === current || (handle.loaded?.ringsOut && !handle.mustMove);
      if (stays || handle.leaving || frame < handle.settled) continue;
      const spare = this.spare();
      if (spare) handle.moveTo(current, this.enlist(spare), this.sound.values, frame);
    }
  }
}
