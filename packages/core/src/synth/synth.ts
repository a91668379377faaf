import { SYNTH_CODE } from "../generated/synth-kernel.js";
import { Kernels, OutOfMemory } from "../process/arena.js";
import type { Block } from "../process/block.js";
import type { Samples } from "../process/kernel.js";
import type {
  AttackEvent,
  ChangeEvent,
  EndEvent,
  NoteMessage,
  SetEvent,
  SynthConfig,
  SynthEvent,
  TimbreConfig,
} from "./config.js";
import { VoiceAllocator, type Prepared } from "./voice-allocator.js";
import { EventQueue } from "./event-queue.js";
import type { SynthDsp } from "../generated/exports.js";
import { frameAt } from "./voice.js";

export const SYNTH_KERNELS = /* @__PURE__ */ new Kernels<SynthDsp>(SYNTH_CODE, Float32Array);

/** A `set` with all that it needs, and its place in the order of arrival. */
type PreparedSet = SetEvent & { prepared: Prepared; revision: number };

/** Decides which voice plays which note, and when. The first event must be a `set` with a source. */
export class Synth {
  private readonly events = new EventQueue<NoteMessage | PreparedSet>();
  private allocator: VoiceAllocator;
  /** That of the last `set` to arrive. */
  private timbre: TimbreConfig | undefined;
  private arrivals = 0;
  /** Those of the `set` which holds now. */
  private config: SynthConfig | undefined;
  private revision = 0;
  /** The next frame to be rendered. */
  private frame = 0;

  constructor(
    private readonly kernels: Kernels<SynthDsp>,
    private readonly sampleRate: number,
  ) {
    this.allocator = kernels.build((arena) => new VoiceAllocator(arena, sampleRate));
  }

  /** The latest block. It lasts until another synth has run. */
  get output(): Float32Array {
    return this.allocator.arena.kernel.right;
  }

  schedule(event: SynthEvent): void {
    if (event.kind !== "set") return this.events.add(event);
    const { timbre } = this;
    const { source = timbre?.source, filter = timbre?.filter } = event;
    if (!source) return;
    const next = (this.timbre = timbre && !event.source && !event.filter ? timbre : { source, filter });
    try {
      this.events.add({
        ...event,
        prepared: this.allocator.prepare(next, event.config),
        revision: ++this.arrivals,
      });
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
      this.moveToScript(next, event.config);
    }
  }

  /**
   * Renders the block that starts at `frame`, and tells whether there is anything in `output`. It is rendered
   * in stretches, so that every note starts and is let go at the start of one.
   *
   * @param controls - Cents on every voice's pitch, and on its cutoff.
   * @param missed - Whether blocks were missed before this one, as they are while a synth is disconnected.
   */
  process(controls: readonly Samples[], block: Block, frame: number, missed: boolean): boolean {
    const { allocator } = this;
    const { frames } = block;
    let sounds = false;
    this.frame = frame;
    if (missed) this.dropEnded();
    for (let at = 0, end; at < frames; at = end, this.frame = frame + at) {
      end = Math.min(frames, this.obeyEvents(missed) - frame, this.releaseVoices() - frame) | 0;
      if (allocator.count > 0) {
        if (!sounds && at > 0) this.output.fill(0, 0, at);
        allocator.render(controls, block.at + at, at, end - at, this.frame, end === frames);
        sounds = true;
      } else if (sounds) {
        this.output.fill(0, at, end);
      }
    }
    return sounds;
  }

  dispose(): void {
    this.allocator.arena.free();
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

  /** Returns the frame of the next release. */
  private releaseVoices(): number {
    const { config, frame } = this;
    const { voices } = this.allocator;
    let next = frame + this.sampleRate;
    for (let i = 0; i < this.allocator.count; i++) {
      if (config && voices[i].end <= frame) voices[i].release(config);
      if (voices[i].end < next) next = voices[i].end;
    }
    return next;
  }

  /** Each `set` is whole, so one that arrived earlier and is timed later has nothing left to say. */
  private set({ config, prepared, revision }: PreparedSet): void {
    if (revision < this.revision) return prepared.pool.release();
    this.revision = revision;
    this.config = config;
    this.allocator.set(prepared, config);
  }

  private noteOn(note: AttackEvent): void {
    if (!this.config) return;
    const { voices } = this.allocator;
    const { config = this.config, follows } = note;
    for (let i = 0; follows && i < this.allocator.count; i++)
      if (voices[i].note.id === follows.id && !voices[i].leaving) return voices[i].carryOn(note, config);
    // It is tied to a note that has decayed to nothing.
    if (follows?.tied && config.envelope.sustain === 0) return;
    this.makeRoom(this.config.polyphony - 1);
    this.allocator.noteOn(note, config, this.frame);
  }

  private change(event: ChangeEvent): void {
    const { voices, count } = this.allocator;
    for (let i = 0; this.config && i < count; i++)
      if (voices[i].note.id === event.id) voices[i].change(event, this.config, this.frame);
  }

  private end({ kind, id }: EndEvent): void {
    const { voices } = this.allocator;
    for (let i = this.allocator.count - 1; i >= 0; i--) {
      if (voices[i].note.id !== id) continue;
      if (kind === "drop") this.steal(i);
      else if (!voices[i].released) voices[i].end = Math.min(voices[i].end, this.frame);
    }
  }

  private dropEnded(): void {
    const { voices } = this.allocator;
    for (let i = this.allocator.count - 1; i >= 0; i--)
      if (voices[i].released || voices[i].end <= this.frame) this.allocator.remove(i);
  }

  private steal(index: number): void {
    const voice = this.allocator.voices[index];
    if (voice.start < this.frame) voice.steal();
    else this.allocator.remove(index);
  }

  /** Fades out the least missed notes until at most `room` are left: those let go before those held, the quietest first, and then the oldest. */
  private makeRoom(room: number): void {
    const { voices, arena } = this.allocator;
    while (this.allocator.count > room) {
      let count = 0;
      let least = -1;
      let leastWorth = Infinity;
      for (let i = 0; i < this.allocator.count; i++) {
        const { leaving, released, end, pointer } = voices[i];
        if (leaving) continue;
        count++;
        const worth = (released || end <= this.frame ? 0 : 1e6) + arena.kernel.dsp.weightOf(pointer);
        if (least < 0 || worth < leastWorth - 1e-6) {
          least = i;
          leastWorth = worth;
        }
      }
      if (count <= room) return;
      this.steal(least);
    }
  }

  /** The newest settings hold from now on, and the notes that are held are struck again. */
  private moveToScript(timbre: TimbreConfig, config: SynthConfig): void {
    const old = this.allocator;
    const allocator = (this.allocator = new VoiceAllocator(this.kernels.inScript(), this.sampleRate));
    this.set({
      kind: "set",
      time: 0,
      config,
      prepared: allocator.prepare(timbre, config),
      revision: ++this.arrivals,
    });
    for (const { note, end, released, leaving } of old.voices.slice(0, old.count)) {
      const voice = released || leaving ? undefined : allocator.noteOn(note, config, this.frame);
      if (voice) voice.end = end;
    }
    old.arena.free();
  }
}
