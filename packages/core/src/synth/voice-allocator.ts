import type { SynthDsp } from "../generated/exports.js";
import { MIX } from "../generated/layouts.js";
import type { Arena } from "../process/arena.js";
import { ControlFeed } from "../process/control-feed.js";
import type { Samples } from "../process/kernel.js";
import type { Pointer } from "../process/pointer.js";
import { createContext } from "../process/unit-context.js";
import type { AttackEvent, SynthConfig, TimbreConfig } from "./config.js";
import { Tables } from "./tables.js";
import { VoicePool, type SynthResources } from "./voice-pool.js";
import { Voice } from "./voice.js";

/** Room in a pool for each note that may sound, for as many that are fading out, and for this many more. */
const SPARE_VOICES = 16;

/** All that a `set` needs, made ahead of its time. */
export interface Prepared {
  pool: VoicePool;
  values: [feed: ControlFeed, value: Samples][];
}

/** All that one synth has in a kernel: its pools, and the voices that play in them. Nothing is made in a block. */
export class VoiceAllocator {
  /** The first `count` are playing, oldest first. The rest are idle. */
  readonly voices: Voice[] = [];
  count = 0;
  private readonly dsp: SynthDsp;
  private readonly resources: SynthResources;
  private readonly feeds = new Map<string, ControlFeed>();
  private readonly pitch: ControlFeed;
  private readonly cutoff: ControlFeed;
  private readonly mixContext: Pointer<"UnitContext">;
  private readonly mix: Pointer<"Mix" | "Part">;
  /** Those that have not been freed, as of the last that was made. */
  private pools: VoicePool[] = [];
  /** The one that was made last, and the one that notes start in. */
  private latest: VoicePool | undefined;
  private current: VoicePool | undefined;
  private wasSilent = true;

  constructor(
    readonly arena: Arena<SynthDsp>,
    private readonly sampleRate: number,
  ) {
    this.dsp = arena.kernel.dsp;
    const silent = arena.make((dsp) => dsp.createVoice());
    this.resources = { arena, sampleRate, tables: new Tables(arena), silent, feeds: this.feeds };
    const inputs = { level: this.feedOf("level"), pitch: new ControlFeed(arena), cutoff: new ControlFeed(arena) };
    ({ pitch: this.pitch, cutoff: this.cutoff } = inputs);
    const settings = { sampleRate, inputOf: (name: keyof typeof inputs) => inputs[name], options: {} };
    this.mixContext = arena.make((dsp) => createContext(dsp, MIX, settings));
    this.mix = arena.make((dsp) => dsp.createMix(this.mixContext));
  }

  /**
   * The pool is held until `set`, or until its `release`.
   *
   * @throws OutOfMemory.
   */
  prepare(timbre: TimbreConfig, config: SynthConfig): Prepared {
    const { latest, voices, arena } = this;
    const values = Object.entries(config.values).map(([name, value]): Prepared["values"][0] => [
      this.feedOf(name),
      Float32Array.of(value),
    ]);
    const capacity = Math.max(2 * config.polyphony + SPARE_VOICES, latest?.capacity ?? 0);
    // While the timbre changes, each note has a voice in two pools.
    while (voices.length < 1.5 * capacity) voices.push(new Voice(arena, this.sampleRate));
    if (latest?.timbre === timbre && latest.capacity === capacity) return { pool: latest.hold(), values };
    const pool = (this.latest = new VoicePool(this.resources, timbre, capacity).hold());
    latest?.release();
    this.pools = [...this.pools.filter(({ freed }) => !freed), pool];
    return { pool: pool.hold(), values };
  }

  set({ pool, values }: Prepared, { smoothing }: SynthConfig): void {
    pool.begin(this.current, smoothing);
    this.current?.release();
    this.current = pool;
    for (let i = 0; i < values.length; i++) values[i][0].feed(values[i][1], 0, 1);
    this.dsp.setSmoothing(this.mixContext, smoothing);
  }

  noteOn(note: AttackEvent, config: SynthConfig, frame: number): Voice | undefined {
    const voice = this.add(note, frame);
    voice?.noteOn(config);
    return voice;
  }

  remove(index: number): void {
    const { voices } = this;
    const voice = voices[index];
    voice.leave();
    for (this.count--; index < this.count; index++) voices[index] = voices[index + 1];
    voices[this.count] = voice;
  }

  /**
   * Writes some frames of the kernel's `right`. The first is `frame` on the audio clock.
   *
   * @param controls - Cents on every voice's pitch and on its cutoff, of which this block starts at `from`.
   */
  render(
    controls: readonly Samples[],
    from: number,
    at: number,
    frames: number,
    frame: number,
    flushes: boolean,
  ): void {
    const { dsp, voices, pools, mix, current } = this;
    this.pitch.feed(controls[0], from, frames);
    this.cutoff.feed(controls[1], from, frames);
    if (current?.size !== this.count) this.changeTimbre(frame);
    // There is nothing to smooth from.
    if (this.wasSilent) {
      dsp.resetParameters(this.mixContext);
      current?.resetParameters();
    }

    let anyOver = 0;
    dsp.beginMix(mix, frames);
    for (let i = pools.length - 1; i >= 0; i--) {
      if (pools[i].size > 0) anyOver |= dsp.renderVoicePool(pools[i].pointer, mix, frames, flushes);
    }
    dsp.endMix(mix, at, frames);
    for (let i = this.count - 1; anyOver && i >= 0; i--) if (dsp.isOver(voices[i].pointer)) this.remove(i);
    this.wasSilent = this.count === 0;
  }

  private feedOf(name: string): ControlFeed {
    const feed = this.feeds.get(name) ?? new ControlFeed(this.arena);
    this.feeds.set(name, feed);
    return feed;
  }

  /** Crossfades each note to the current pool. One that is still fading in waits until it has. */
  private changeTimbre(frame: number): void {
    const { voices } = this;
    for (let i = 0; i < this.count; i++) {
      const voice = voices[i];
      if (voice.pool === this.current || voice.leaving || frame < voice.settled) continue;
      if (this.isFull) return;
      // The copy takes the original's place in the order of age.
      this.add(voice.note, voice.start)?.takeOver(voice, frame);
      voices[i] = voices[this.count - 1];
      voices[this.count - 1] = voice;
    }
  }

  private get isFull(): boolean {
    return this.count === this.voices.length || this.current?.size === this.current?.capacity;
  }

  private add(note: AttackEvent, start: number): Voice | undefined {
    const { current, voices } = this;
    if (!current) return undefined;
    // Only a burst of steals can use up the spare voices, and then the oldest of those that are leaving goes at once.
    while (this.isFull) {
      let index = 0;
      while (index < this.count && !voices[index].leaving) index++;
      this.remove(index < this.count ? index : 0);
    }
    const voice = voices[this.count++];
    voice.join(current, note, start);
    return voice;
  }
}
