import type { SynthDsp } from "../generated/exports.js";
import { SYNTH_CODE } from "../generated/synth-kernel.js";
import type { Program } from "../patch/program.js";
import { Kernels, OutOfMemory } from "../process/arena.js";
import type { Block } from "../process/block.js";
import { EventQueue } from "./event-queue.js";
import type { AttackEvent, ChangeEvent, EndEvent, NoteMessage, SetEvent, SynthEvent } from "./events.js";
import type { LoadedProgram } from "./loaded-program.js";
import type { Drive } from "./program-controls.js";
import type { Reading } from "./reading.js";
import { VoiceEngine } from "./voice-engine.js";
import type { VoiceHandle } from "./voice-handle.js";

export const SYNTH_KERNELS = /* @__PURE__ */ new Kernels<SynthDsp>(SYNTH_CODE, Float32Array);

/** With no portamento, a sounding voice takes this long to a new pitch, since a string that leapt there would click. */
const SHORTEST_GLIDE = 0.002;

/** The first frame that is not before a time, as a Web Audio source starts. */
const frameAt = (time: number, sampleRate: number) => Math.ceil(time * sampleRate - 1e-5);

/** A `set` with all that it needs, and its place in the order of arrival. */
type PreparedSet = SetEvent & { loaded: LoadedProgram; revision: number };

/** Plays timed events on a VoiceEngine. The first must be a `set` with a program. */
export class Synth {
  private readonly events = new EventQueue<NoteMessage | PreparedSet>();
  private readonly engine: VoiceEngine;
  /** That of the last `set` to arrive. */
  private program: Program | undefined;
  private arrivals = 0;
  /** Those of the `set` which holds now. */
  private polyphony = 0;
  private revision = 0;
  /** The next frame to be rendered. */
  private frame = 0;
  private readonly playing: { voice: VoiceHandle; end: number }[] = [];

  /** @param stereo - If not, it ignores every pan. */
  constructor(
    private readonly kernels: Kernels<SynthDsp>,
    private readonly sampleRate: number,
    stereo: boolean,
  ) {
    this.engine = kernels.build((arena) => new VoiceEngine(arena, sampleRate, stereo));
  }

  /** The two sides of the latest block. They last until another synth has run. */
  get left(): Float32Array {
    return this.engine.resources.arena.kernel.left;
  }
  get right(): Float32Array {
    return this.engine.resources.arena.kernel.right;
  }

  /** Whether `read` is being called. It needs a block that was rendered since this was set. */
  set watching(watching: boolean) {
    this.engine.watching = watching;
  }

  /** The way to feed the control at a path, in this program and all later ones. */
  drive(path: string): Drive {
    return this.engine.driveOf(path);
  }

  read(): Reading {
    return this.engine.read();
  }

  schedule(event: SynthEvent): void {
    if (event.kind !== "set") return this.events.add(event);
    const program = (this.program = event.program ?? this.program);
    if (!program) return;
    const revision = ++this.arrivals;
    try {
      this.events.add({ ...event, loaded: this.engine.load(program, event.polyphony, !!event.ringsOut), revision });
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
      // The newest settings then hold from now on.
      this.engine.restartIn(this.kernels.inScript(), program, event.polyphony, event);
      this.polyphony = event.polyphony;
      this.revision = revision;
    }
  }

  /**
   * Renders the block that starts at `frame`, and tells whether there is anything in `left` and `right`. It is rendered
   * in stretches, so that every note starts and is let go at the start of one.
   *
   * @param missed - Whether blocks were missed before this one, as they are while a synth is disconnected.
   */
  process(block: Block, frame: number, missed: boolean): boolean {
    const { engine } = this;
    const { frames } = block;
    let sounds = false;
    this.frame = frame;
    if (missed) this.dropEnded();
    for (let at = 0, end; at < frames; at = end, this.frame = frame + at) {
      end = Math.min(frames, this.obeyEvents(missed) - frame, this.releaseVoices() - frame) | 0;
      if (engine.count > 0) {
        if (!sounds && at > 0) this.silence(0, at);
        engine.render(block.at + at, at, end - at, this.frame, end === frames);
        sounds = true;
      } else if (sounds) {
        this.silence(at, end);
      }
    }
    return sounds;
  }

  dispose(): void {
    this.engine.resources.arena.free();
  }

  private silence(from: number, to: number): void {
    this.left.fill(0, from, to);
    this.right.fill(0, from, to);
  }

  /** Returns the frame of the next event. */
  private obeyEvents(missed: boolean): number {
    const { events, sampleRate, frame } = this;
    for (let event = events.next; event; event = events.next) {
      const due = frameAt(event.time, sampleRate);
      if (due > frame) return Math.min(due, frame + sampleRate);
      events.removeNext();
      if (event.kind === "set") this.set(event);
      else if (event.kind === "change") this.change(event);
      else if (event.kind !== "attack") this.end(event);
      // What was played while nobody listened is over, and must not all sound now.
      else if (!missed || (event.time + event.duration) * sampleRate >= frame) this.noteOn(event);
    }
    return frame + sampleRate;
  }

  /** Each `set` is whole, so one that arrived earlier and is timed later has nothing left to say. */
  private set(event: PreparedSet): void {
    if (event.revision < this.revision) return event.loaded.release();
    this.revision = event.revision;
    this.polyphony = event.polyphony;
    this.engine.set(event.loaded, event);
  }

  /** Returns the frame of the next release. */
  private releaseVoices(): number {
    let next = this.frame + this.sampleRate;
    for (let i = 0; i < this.playing.length; i++) {
      const { voice, end } = this.playing[i];
      if (!voice.released && end <= this.frame) this.engine.release(voice);
      if (!voice.released && end < next) next = end;
    }
    return next;
  }

  private noteOn(note: AttackEvent): void {
    const { engine, playing, sampleRate } = this;
    const { follows, time, duration, frequency } = note;
    for (let i = playing.length - 1; i >= 0; i--) if (engine.isOver(playing[i].voice)) this.stop(i);
    const before = playing.find(({ voice }) => voice.note.id === follows?.id);
    if (before && follows) {
      before.end = Infinity;
      engine.carryOn(before.voice, note, follows.tied);
      engine.ramp(before.voice, "frequency", frequency, Math.max(follows.glide, SHORTEST_GLIDE));
      for (const control of ["detune", "cutoff", "volume"] as const) engine.jump(before.voice, control, 0, true);
      return;
    }
    const worth = ({ voice, end }: Synth["playing"][0]) =>
      (voice.released || end <= this.frame ? 0 : 1e6) + engine.levelOf(voice);
    while (playing.length > 0 && playing.length >= this.polyphony) {
      const least = playing.reduce((least, each) => (worth(each) < worth(least) - 1e-6 ? each : least));
      engine.steal(playing.splice(playing.indexOf(least), 1)[0].voice);
    }
    const voice = engine.start(note);
    if (!voice) return;
    playing.push({ voice, end: frameAt(time + duration, sampleRate) + this.frame - frameAt(time, sampleRate) });
    if (!follows?.glide) return;
    engine.jump(voice, "frequency", follows.frequency, false);
    engine.ramp(voice, "frequency", frequency, follows.glide);
  }

  private change({ id, values, seconds }: ChangeEvent): void {
    const { voice } = this.playing.find((each) => each.voice.note.id === id) ?? {};
    for (const control of ["frequency", "detune", "cutoff", "volume"] as const) {
      const value = values[control];
      if (!voice || value === undefined) continue;
      if (seconds > 0) this.engine.ramp(voice, control, value, seconds);
      else this.engine.jump(voice, control, value, voice.heard);
    }
  }

  private end({ kind, id }: EndEvent): void {
    const index = this.playing.findIndex(({ voice }) => voice.note.id === id);
    if (index >= 0 && kind === "drop") this.engine.steal(this.playing.splice(index, 1)[0].voice);
    else if (index >= 0) this.playing[index].end = this.frame;
  }

  private dropEnded(): void {
    this.engine.stopLeaving();
    for (let i = this.playing.length - 1; i >= 0; i--) if (this.playing[i].end <= this.frame) this.stop(i);
  }

  private stop(index: number): void {
    this.engine.stop(this.playing.splice(index, 1)[0].voice);
  }
}
