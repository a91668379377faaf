import type { Arena } from "../process/arena.js";
import type { Address } from "../process/exports.js";
import type { Samples } from "../process/kernel.js";
import { Choir, type Stage } from "./choir.js";
import type { AttackEvent, SynthConfig, TimbreConfig } from "./config.js";
import type { SynthDsp } from "./exports.js";
import { Mix } from "./mix.js";
import { Tables } from "./tables.js";
import { Voice } from "./voice.js";

/** Room in a choir for each note that may sound, for as many that are fading out, and for this many more. */
const SPARE_VOICES = 16;

/** All that one synth has in a kernel: its choirs, and the voices that sing in them. */
export class Ensemble {
  /** Oldest first. */
  readonly voices: Voice[] = [];
  private readonly dsp: SynthDsp;
  private readonly stage: Stage;
  private readonly idle: Address[] = [];
  /** Those that have voices, or had some in the last block. */
  private readonly singing: Choir[] = [];
  /** The one that was made last, and the one that notes are struck in. */
  private latest: Choir | undefined;
  private current: Choir | undefined;
  private wasSilent = true;

  constructor(
    readonly arena: Arena<SynthDsp>,
    private readonly sampleRate: number,
  ) {
    this.dsp = arena.kernel.dsp;
    const silent = arena.make((dsp) => dsp.createVoice());
    this.stage = { arena, sampleRate, mix: new Mix(arena, sampleRate), tables: new Tables(arena), silent };
  }

  /**
   * Makes all that a `set` will need, so that nothing is made in a block. The choir is held until `set` or `release`.
   *
   * @throws OutOfMemory.
   */
  prepare(timbre: TimbreConfig, polyphony: number): Choir {
    const { latest, idle, voices } = this;
    const capacity = Math.max(2 * polyphony + SPARE_VOICES, latest?.capacity ?? 0);
    // While the timbre changes, each note has a voice in two choirs.
    while (idle.length + voices.length < 1.5 * capacity) idle.push(this.arena.make((dsp) => dsp.createVoice()));
    if (latest?.timbre === timbre && latest.capacity === capacity) return latest.hold();
    this.latest = new Choir(this.stage, timbre, capacity).hold();
    latest?.release();
    return this.latest.hold();
  }

  set(choir: Choir, config: SynthConfig): void {
    this.current?.release();
    this.current = choir;
    this.stage.mix.set(config, choir.settlingCycles);
  }

  strike(note: AttackEvent, config: SynthConfig, frame: number): Voice | undefined {
    const voice = this.add(note, frame);
    voice?.strike(config);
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
  render(controls: readonly Samples[], from: number, at: number, frames: number, frame: number, tidies: boolean): void {
    const { dsp, voices, singing } = this;
    const { mix } = this.stage;
    mix.pitch.feed(controls[0], from, frames);
    mix.cutoff.feed(controls[1], from, frames);
    if (singing.length > 1 || singing[0] !== this.current) this.changeTimbre(frame);

    let anyOver = 0;
    dsp.beginMix(mix.address, frames, this.wasSilent);
    for (let i = singing.length - 1; i >= 0; i--) {
      if (singing[i].size > 0) anyOver |= dsp.renderChoir(singing[i].address, mix.address, frames, tidies);
      else singing.splice(i, 1);
    }
    dsp.endMix(mix.address, at, frames);
    for (let i = voices.length - 1; anyOver && i >= 0; i--) if (dsp.isOver(voices[i].address)) this.remove(i);
    this.wasSilent = voices.length === 0;
  }

  /** Crossfades each note to the current choir. One that is still fading in waits until it has. */
  private changeTimbre(frame: number): void {
    const { voices } = this;
    for (let i = 0; i < voices.length; i++) {
      const voice = voices[i];
      if (voice.choir === this.current || voice.leaving || frame < voice.settled) continue;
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
    const { current, voices, singing } = this;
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
    if (!singing.includes(current)) singing.push(current);
    voices.push(new Voice(this.dsp, this.sampleRate, address, current, note, start));
    return voices[voices.length - 1];
  }
}
