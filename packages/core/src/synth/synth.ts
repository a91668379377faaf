import type { Block } from "../process/block.js";
import type { Kernel } from "../process/kernel/kernel.js";
import { CHUNK } from "../process/kernel/memory.js";
import { SYNTH_VALUES, type EndEvent, type SetEvent, type SynthEvent } from "./config.js";
import { EventQueue } from "./event-queue.js";
import { createLanes, type Lane, type Lanes } from "./lanes.js";
import { createScratch, frameAt, Voice, type Shared } from "./voice.js";

/** A `set` with all its parts, and its place in the order of arrival. */
type WholeSet = SetEvent & { revision: number };

/** Plays timed events on a pool of voices. The first event must be a `set` with an oscillator. */
export class Synth {
  /** The latest block. */
  readonly output = new Float64Array(CHUNK);
  private readonly events = new EventQueue<Exclude<SynthEvent, SetEvent> | WholeSet>();
  private readonly lanes: Lanes;
  /** In the order of SYNTH_VALUES, and then the two that the block's controls feed. */
  private readonly laneList: Lane[];
  private shared: Shared | undefined;
  /** Oldest first. */
  private readonly sounding: Voice[] = [];
  private readonly idle: Voice[] = [];
  private latest: WholeSet | undefined;
  /** That of the `set` which holds now. */
  private revision = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly sampleRate: number,
  ) {
    const lanes = (this.lanes = createLanes(kernel));
    this.laneList = [...SYNTH_VALUES.map((name) => lanes[name]), lanes.pitch, lanes.cutoff];
  }

  schedule(event: SynthEvent): void {
    if (event.kind !== "set") return this.events.add(event);
    const { oscillator = this.latest?.oscillator, filter = this.latest?.filter } = event;
    this.latest = { ...event, oscillator, filter, revision: (this.latest?.revision ?? 0) + 1 };
    this.events.add(this.latest);
  }

  /**
   * Renders the block that starts at `frame`, and tells whether there is anything in `output`.
   * Its controls are the cents on every voice's pitch, and on its cutoff.
   *
   * @param missed - Whether blocks were missed before this one, as they are while a synth is disconnected.
   */
  process(block: Block, frame: number, missed: boolean): boolean {
    const { events, sounding, laneList, lanes, output, sampleRate } = this;
    const wasSilent = sounding.length === 0;
    const last = frame + block.frames - 1;
    for (let event = events.next; event && event.time * sampleRate - 1e-5 <= last; event = events.next) {
      events.removeNext();
      // What was played while nobody listened is over, and must not all sound now.
      if (!(missed && event.kind === "attack" && (event.time + event.duration) * sampleRate < frame))
        this.obey(event, frame);
    }
    const { shared } = this;
    if (sounding.length === 0 || !shared) return false;

    for (let i = 0; i < laneList.length; i++) {
      if (wasSilent) laneList[i].glide.reset();
      laneList[i].follow(block, i < SYNTH_VALUES.length ? laneList[i].target : block.controls[i - SYNTH_VALUES.length]);
    }
    const { controls } = shared.block;
    shared.block.frames = block.frames;
    controls[2] = lanes.Q.control;
    controls[3] = lanes.gain.control;
    controls[4] = lanes.drive.control;

    output.fill(0);
    let kept = 0;
    for (let i = 0; i < sounding.length; i++) {
      const voice = sounding[i];
      if (voice.render(output, frame) && !(missed && voice.end <= frame)) sounding[kept++] = voice;
      else this.idle.push(voice);
    }
    while (sounding.length > kept) sounding.pop();
    for (let i = 0; i < block.frames; i++) output[i] *= lanes.level.values[i];
    return true;
  }

  private obey(event: Exclude<SynthEvent, SetEvent> | WholeSet, frame: number): void {
    const { sampleRate, shared } = this;
    if (event.kind === "set") {
      this.set(event);
    } else if (event.kind !== "attack") {
      this.end(event, frame);
    } else if (shared) {
      this.makeRoom(shared.config.polyphony - 1, Math.max(frame, frameAt(event.time, sampleRate)));
      const voice = this.idle.pop() ?? new Voice(shared);
      voice.strike(event, frame);
      this.sounding.push(voice);
    }
  }

  private end({ kind, time, id }: EndEvent, frame: number): void {
    const { sounding } = this;
    for (let i = 0; i < sounding.length; i++) {
      const voice = sounding[i];
      if (voice.id !== id) continue;
      if (kind === "release") voice.end = Math.min(voice.end, frameAt(time, this.sampleRate));
      else this.steal(i, frame);
    }
  }

  private steal(index: number, frame: number): void {
    const voice = this.sounding[index];
    if (voice.start < frame) voice.stolen = Math.min(voice.stolen, frame);
    else this.idle.push(...this.sounding.splice(index, 1));
  }

  /** Each `set` is whole, so one that arrived earlier and is timed later has nothing left to say. */
  private set({ config, oscillator, filter, revision }: WholeSet): void {
    const { kernel, sampleRate, lanes, laneList } = this;
    if (!oscillator || revision < this.revision) return;
    this.revision = revision;
    this.shared ??= { kernel, sampleRate, lanes, config, oscillator, filter, ...createScratch(kernel) };
    Object.assign(this.shared, { config, oscillator, filter });
    config.values.forEach((value, i) => (laneList[i].target[0] = value));
    for (const { glide } of laneList) glide.setDuration(config.smoothing * sampleRate);
  }

  /** Fades out the least missed notes until at most `room` are left: those let go before those held, the quietest first, and then the oldest. */
  private makeRoom(room: number, frame: number): void {
    const { sounding } = this;
    for (;;) {
      let count = 0;
      let least = -1;
      let leastWorth = Infinity;
      for (let i = 0; i < sounding.length; i++) {
        const { stolen, end, amplitude } = sounding[i];
        if (stolen < Infinity) continue;
        count++;
        const worth = (end <= frame ? 0 : 1e6) + amplitude.weight;
        if (least < 0 || worth < leastWorth - 1e-9) {
          least = i;
          leastWorth = worth;
        }
      }
      if (count <= room) return;
      this.steal(least, frame);
    }
  }
}
