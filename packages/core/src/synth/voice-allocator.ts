import type { Arena } from "../process/arena.js";
import type { Address } from "../process/exports.js";
import type { Samples } from "../process/kernel.js";
import { VoicePool, type SynthResources } from "./voice-pool.js";
import type { AttackEvent, SynthConfig, TimbreConfig } from "./config.js";
import type { SynthDsp } from "./exports.js";
import { Mix } from "./mix.js";
import { Tables } from "./tables.js";
import { Voice } from "./voice.js";

/** Room in a pool for each note that may sound, for as many that are fading out, and for this many more. */
const SPARE_VOICES = 16;

/** All that one synth has in a kernel: its pools, and the voices that play in them. */
export class VoiceAllocator {
  /** Oldest first. */
  readonly voices: Voice[] = [];
  private readonly dsp: SynthDsp;
  private readonly resources: SynthResources;
  private readonly idle: Address[] = [];
  /** Those that have voices, or had some in the last block. */
  private readonly playing: VoicePool[] = [];
  /** The one that was made last, and the one that notes are struck in. */
  private latest: VoicePool | undefined;
  private current: VoicePool | undefined;
  private wasSilent = true;

  constructor(
    readonly arena: Arena<SynthDsp>,
    private readonly sampleRate: number,
  ) {
    this.dsp = arena.kernel.dsp;
    const silent = arena.make((dsp) => dsp.createVoice());
    this.resources = { arena, sampleRate, mix: new Mix(arena, sampleRate), tables: new Tables(arena), silent };
  }

  /**
   * Makes all that a `set` will need, so that nothing is made in a block. The pool is held until `set` or `release`.
   *
   * @throws OutOfMemory.
   */
  prepare(timbre: TimbreConfig, polyphony: number): VoicePool {
    const { latest, idle, voices } = this;
    const capacity = Math.max(2 * polyphony + SPARE_VOICES, latest?.capacity ?? 0);
    // While the timbre changes, each note has a voice in two pools.
    while (idle.length + voices.length < 1.5 * capacity) idle.push(this.arena.make((dsp) => dsp.createVoice()));
    if (latest?.timbre === timbre && latest.capacity === capacity) return latest.hold();
    this.latest = new VoicePool(this.resources, timbre, capacity).hold();
    latest?.release();
    return this.latest.hold();
  }

  set(pool: VoicePool, config: SynthConfig): void {
    this.current?.release();
    this.current = pool;
    this.resources.mix.set(config, pool.settlingCycles);
  }

  noteOn(note: AttackEvent, config: SynthConfig, frame: number): Voice | undefined {
    const voice = this.add(note, frame);
    voice?.noteOn(config);
    return voice;
  }

  remove(index: number): void {
    const [voice] = this.voices.splice(index, 1);
    voice.remove();
    this.idle.push(voice.address);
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
    const { dsp, voices, playing } = this;
    const { mix } = this.resources;
    mix.pitch.feed(controls[0], from, frames);
    mix.cutoff.feed(controls[1], from, frames);
    if (playing.length > 1 || playing[0] !== this.current) this.changeTimbre(frame);

    let anyOver = 0;
    dsp.beginMix(mix.address, frames, this.wasSilent);
    for (let i = playing.length - 1; i >= 0; i--) {
      if (playing[i].size > 0) anyOver |= dsp.renderVoicePool(playing[i].address, mix.address, frames, flushes);
      else playing.splice(i, 1);
    }
    dsp.endMix(mix.address, at, frames);
    for (let i = voices.length - 1; anyOver && i >= 0; i--) if (dsp.isOver(voices[i].address)) this.remove(i);
    this.wasSilent = voices.length === 0;
  }

  /** Crossfades each note to the current pool. One that is still fading in waits until it has. */
  private changeTimbre(frame: number): void {
    const { voices } = this;
    for (let i = 0; i < voices.length; i++) {
      const voice = voices[i];
      if (voice.pool === this.current || voice.leaving || frame < voice.settled) continue;
      if (this.isFull) return;
      // The copy takes the original's place in the order of age.
      this.add(voice.note, voice.start)?.takeOver(voice, frame);
      voices[i] = voices[voices.length - 1];
      voices[voices.length - 1] = voice;
    }
  }

  private get isFull(): boolean {
    return this.idle.length === 0 || this.current?.size === this.current?.capacity;
  }

  private add(note: AttackEvent, start: number): Voice | undefined {
    const { current, voices, playing } = this;
    // Only a burst of steals can use up the spare voices, and then the oldest of those that are leaving goes at once.
    while (current && this.isFull)
      this.remove(
        Math.max(
          0,
          voices.findIndex(({ leaving }) => leaving),
        ),
      );
    const address = current && this.idle.pop();
    if (!current || !address) return undefined;
    if (!playing.includes(current)) playing.push(current);
    voices.push(new Voice(this.dsp, this.sampleRate, address, current, note, start));
    return voices[voices.length - 1];
  }
}
