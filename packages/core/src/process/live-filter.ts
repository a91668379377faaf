import type { Arena } from "./arena.js";
import { clearAudio } from "./audio.js";
import type { Block } from "./block.js";
import type { ChainConfig } from "./config.js";
import type { ControlFeed } from "./control-feed.js";
import { Crossfade } from "./crossfade.js";
import type { FilterDsp } from "../generated/exports.js";
import type { Pointer } from "./pointer.js";
import { FilterUnit } from "./filter-unit.js";

/** Over a gap in the sound, smoothing of up to this many seconds is not worth following. */
const SHORT_SMOOTHING = 0.02;

/** A chain of filters on an audio clock: it changes at given frames, and does next to nothing while there is no sound. */
export class LiveFilter {
  /** Those that are heard, or are fading in. */
  units: FilterUnit[];
  /** Whether its controls are followed even while there is no sound, because somebody reads them. */
  watched = false;
  /** Whether it has nothing to do until there is sound again, or it is told something. */
  asleep = false;
  private readonly dsp: FilterDsp;
  /** Both in order of time. */
  private readonly changes: { frame: number; units: FilterUnit[] }[] = [];
  private readonly onsets: number[] = [];
  private crossfade: Crossfade | undefined;
  private hadInput = false;
  private resting = true;

  /** @param controls - For each filter, in the order of CONTROL_NAMES. */
  constructor(
    private readonly arena: Arena<FilterDsp>,
    config: ChainConfig,
    private controls: readonly ControlFeed[][],
    private readonly sampleRate: number,
  ) {
    this.dsp = arena.kernel.dsp;
    this.units = this.makeUnits(config);
  }

  /**
   * Each config is whole, so it replaces any that was waiting for the same frame or a later one.
   *
   * @param controls - For a chain whose filters come and go. Those that keep their controls keep their state.
   */
  change(config: ChainConfig, frame: number, controls = this.controls): void {
    const { changes } = this;
    this.controls = controls;
    this.crossfade ??= new Crossfade(this.arena, this.sampleRate);
    while (changes.length > 0 && changes[changes.length - 1].frame >= frame) this.drop(changes.length - 1);
    changes.push({ frame, units: this.makeUnits(config) });
  }

  /** Says that a note starts at a frame, even though the input may not be silent before it. */
  markOnset(frame: number): void {
    const { onsets } = this;
    let index = onsets.length;
    while (index > 0 && onsets[index - 1] > frame) index--;
    onsets.splice(index, 0, frame);
  }

  /** Shortens a block that starts at `frame`, so that it ends where the next change begins. */
  cut(block: Block, frame: number): void {
    const { changes } = this;
    for (let i = 0; i < changes.length; i++) {
      if (changes[i].frame <= frame) continue;
      block.frames = Math.min(block.frames, changes[i].frame - frame);
      return;
    }
  }

  /** Silences the tail. The next controls are taken as they are. */
  reset(): void {
    this.crossfade?.finish();
    for (let i = 0; i < this.units.length; i++) this.units[i].reset();
    this.resting = true;
  }

  /**
   * Filters audio in place, which is taken to be silence unless `sounding`. Returns whether there
   * is any sound in the result; if not, the audio means nothing.
   */
  process(audio: Pointer<"Audio">, block: Block, frame: number, sounding: boolean): boolean {
    const { crossfade, changes } = this;
    if (changes.length > 0 && crossfade) this.obeyChanges(crossfade, frame);
    const { units } = this;
    block.onset = this.findOnset(audio, block, frame, sounding);
    if (!sounding && this.resting) {
      this.rest(block);
      return false;
    }

    if (!sounding) clearAudio(this.arena.kernel, audio);
    if (crossfade?.fading) {
      const { head, tail } = crossfade;
      this.run(audio, block, 0, head);
      crossfade.process(audio, block);
      this.run(audio, block, units.length - tail, units.length);
    } else {
      this.run(audio, block, 0, units.length);
    }
    this.asleep = false;
    this.resting = !sounding && !crossfade?.fading && this.silent;
    return true;
  }

  private run(audio: Pointer<"Audio">, block: Block, from: number, to: number): void {
    for (let i = from; i < to; i++) this.units[i].process(audio, block);
  }

  private get silent(): boolean {
    for (let i = 0; i < this.units.length; i++) if (!this.dsp.isSilent(this.units[i].pointer)) return false;
    return true;
  }

  /** A filter follows its controls through a rest only if that can matter: a circuit may start to sing by itself. */
  private rest({ frames, onset, flushes }: Block): void {
    const { units } = this;
    let attentive = false;
    for (let i = 0; i < units.length; i++) {
      const unit = units[i];
      if (this.watched || unit.saturates || unit.smoothing > SHORT_SMOOTHING) {
        this.dsp.restFilter(unit.pointer, frames, onset, flushes);
        attentive = true;
      } else if (!this.asleep) {
        unit.reset();
      }
    }
    this.resting = !attentive || this.silent;
    this.asleep = !attentive && this.changes.length === 0;
  }

  private findOnset(audio: Pointer<"Audio">, { frames }: Block, frame: number, sounding: boolean): number {
    const { onsets } = this;
    let onset = -1;
    while (onsets.length > 0 && onsets[0] < frame + frames) {
      onset = Math.max(0, onsets[0] - frame);
      onsets.shift();
    }
    if (sounding && !this.hadInput) {
      let at = 0;
      while (at < 2 * frames - 1 && this.arena.kernel.samples[(audio >> 3) + at] === 0) at++;
      onset = at >> 1;
    }
    this.hadInput = sounding;
    return onset;
  }

  /** Of the changes that are due, only the newest is heard. It replaces the filters from the first that differs to the last. */
  private obeyChanges(crossfade: Crossfade, frame: number): void {
    const { changes, units } = this;
    while (changes.length > 1 && changes[1].frame <= frame) this.drop(0);
    if (changes[0].frame > frame) return;
    const next = changes[0].units;
    const shorter = Math.min(units.length, next.length);
    let head = 0;
    let tail = 0;
    while (head < shorter && next[head].key === units[head].key) head++;
    while (head + tail < shorter && next[next.length - 1 - tail].key === units[units.length - 1 - tail].key) tail++;
    const differs = head + tail < Math.max(units.length, next.length);
    const waits = differs && !crossfade.admits(head, tail);
    if (differs && !waits) {
      crossfade.add(units, next, head, tail);
      ({ head, tail } = crossfade);
    }
    for (let i = head; i < units.length - tail; i++) if (units[i].warmUp) units[i].ignoreJumps();
    if (waits) return;

    changes.shift();
    for (let i = 0; i < next.length; i++) {
      if (i >= head && i < next.length - tail) {
        for (const old of units) if (old.identity === next[i].identity && !old.warmUp) next[i].continueFrom(old);
      } else {
        const kept = units[i < head ? i : i + units.length - next.length];
        kept.setSmoothing(next[i].smoothing);
        next[i].free();
        next[i] = kept;
      }
    }
    this.units = next;
    if (this.resting) crossfade.finish();
  }

  private makeUnits(config: ChainConfig): FilterUnit[] {
    const options = { sampleRate: this.sampleRate, fixedBlocks: true };
    return config.filters.map((_, i) => new FilterUnit(this.arena, config, i, this.controls[i], options));
  }

  private drop(index: number): void {
    for (const unit of this.changes.splice(index, 1)[0].units) unit.free();
  }
}
