import type { SynthDsp } from "../generated/exports.js";
import { SYNTH_CODE } from "../generated/synth-kernel.js";
import { EventQueue, NotePolicy } from "../notes/index.js";
import type { Program } from "../patch/program.js";
import { Kernels, OutOfMemory } from "../process/arena.js";
import type { Block } from "../process/block.js";
import type { SetEvent, SynthEvent } from "./events.js";
import type { LoadedProgram } from "./loaded-program.js";
import type { Drive } from "./program-controls.js";
import type { Reading } from "./reading.js";
import { VoiceEngine } from "./voice-engine.js";
import type { VoiceHandle } from "./voice-handle.js";

export const SYNTH_KERNELS = /* @__PURE__ */ new Kernels<SynthDsp>(SYNTH_CODE, Float32Array);

/** A time this share of a frame past a frame's start still counts as that frame, as when a Web Audio source starts. */
const ROUNDING_FRAMES = 1e-5;

/** The frame at which something that is timed for a synth happens. */
export const frameAt = (time: number, sampleRate: number): number => Math.ceil(time * sampleRate - ROUNDING_FRAMES);

/** A `set` with all that it needs, and its place in the order of arrival. */
type PreparedSet = SetEvent & { loaded: LoadedProgram; revision: number };

/** Plays timed events on a VoiceEngine, its notes through the note policy. The first must be a `set` with a program. */
export class Synth {
  private readonly sets = new EventQueue<PreparedSet>();
  private readonly policy: NotePolicy<VoiceHandle>;
  private readonly engine: VoiceEngine;
  /** That of the last `set` to arrive. */
  private program: Program | undefined;
  private arrivals = 0;
  /** That of the `set` which holds now. */
  private revision = 0;
  /** The frame at which the events and the policy next need a look. Most blocks have nothing for them. */
  private due = 0;

  /** @param stereo - If not, it ignores every pan. */
  constructor(
    private readonly kernels: Kernels<SynthDsp>,
    private readonly sampleRate: number,
    stereo: boolean,
  ) {
    this.engine = kernels.build((arena) => new VoiceEngine(arena, sampleRate, stereo));
    this.policy = new NotePolicy(this.engine);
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
    this.due = 0;
    if (event.kind !== "set") return this.policy.schedule(event);
    const program = (this.program = event.program ?? this.program);
    if (!program) return;
    const revision = ++this.arrivals;
    try {
      this.sets.add({ ...event, loaded: this.engine.load(program, event.polyphony, !!event.ringsOut), revision });
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
      // The newest settings then hold from now on.
      this.engine.restartIn(this.kernels.inScript(), program, event.polyphony, event);
      this.policy.polyphony = event.polyphony;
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
    if (missed) engine.stopLeaving();
    for (let at = 0, end; at < frames; at = end) {
      if (missed || frame + at >= this.due) this.due = this.obeyEvents(frame + at, missed && at === 0);
      end = Math.min(frames, this.due - frame) | 0;
      if (engine.count > 0) {
        if (!sounds && at > 0) this.silence(0, at);
        const anyOver = engine.render(block.at + at, at, end - at, frame + at, end === frames);
        if (anyOver) this.due = 0;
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

  /** Obeys all that is due by a frame, and returns the frame at which more is. A note gets a `set` of its own time. */
  private obeyEvents(frame: number, missed: boolean): number {
    const { sets, policy, sampleRate } = this;
    const now = (frame + ROUNDING_FRAMES) / sampleRate;
    for (let event = sets.next; event && event.time <= now; event = sets.next) {
      sets.removeNext();
      this.set(event);
    }
    policy.run(now, now - 1 / sampleRate, missed);
    const next = Math.min(sets.next?.time ?? Infinity, policy.next, now + 1);
    return Math.max(frameAt(next, sampleRate), frame + 1);
  }

  /** Each `set` is whole, so one that arrived earlier and is timed later has nothing left to say. */
  private set(event: PreparedSet): void {
    if (event.revision < this.revision) return event.loaded.release();
    this.revision = event.revision;
    this.policy.polyphony = event.polyphony;
    this.engine.set(event.loaded, event);
  }
}
