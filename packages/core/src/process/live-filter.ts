import type { Block } from "./block.js";
import { Chain, type ChainConfig } from "./chain.js";
import { Crossfade } from "./crossfade.js";
import type { Engine } from "./engine.js";
import type { Kernel } from "./kernel/kernel.js";

/** A chain of filters on an audio clock: it changes at given frames, and does next to nothing while there is no sound. */
export class LiveFilter {
  /** Whether its controls are followed even while there is no sound, because somebody reads them. */
  watched = false;
  /** Whether the latest block followed a gap or a rest, and so took its controls as they were. */
  restarted = false;
  private readonly chain: Crossfade<ChainConfig, Chain>;
  private readonly audio: Float64Array;
  /** Both in order of time. */
  private readonly changes: { frame: number; config: ChainConfig }[] = [];
  private readonly onsets: number[] = [];
  /** The chain's engine while it has only one, which is then run with nothing in between. */
  private sole: Engine | undefined;
  private hadInput = false;
  private resting = true;

  constructor(config: ChainConfig, ports: readonly number[][], kernel: Kernel, sampleRate: number) {
    const options = { kernel, sampleRate, fixedBlocks: true };
    const create = (next: ChainConfig, previous?: Chain) => new Chain(next, ports, options, previous);
    this.audio = kernel.audio[1];
    this.chain = new Crossfade(config, create, this.audio, sampleRate, 1);
  }

  /** The first filter of the chain. */
  get engine(): Engine {
    return this.chain.newest.filters[0].newest;
  }

  get smoothing(): number {
    return this.engine.smoothing;
  }

  /** Each config is whole, so it replaces any that was waiting for the same frame or a later one. */
  change(config: ChainConfig, frame: number): void {
    const { changes } = this;
    while (changes.length > 0 && changes[changes.length - 1].frame >= frame) changes.pop();
    changes.push({ frame, config });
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
    this.chain.reset();
    this.resting = true;
  }

  /**
   * Filters the kernel's audio, which is taken to be silence unless `sounding`. Returns whether there
   * is any sound in the result; if not, the kernel's audio means nothing.
   */
  process(block: Block, frame: number, sounding: boolean): boolean {
    const { chain, changes, onsets } = this;
    this.restarted = this.resting;
    while (changes.length > 0 && changes[0].frame <= frame) {
      if (changes.length === 1 || changes[1].frame > frame) chain.adopt(changes[0].config, this.resting);
      changes.shift();
      this.sole = undefined;
    }

    block.onset = -1;
    while (onsets.length > 0 && onsets[0] < frame + block.frames) {
      block.onset = Math.max(0, onsets[0] - frame);
      onsets.shift();
    }
    if (sounding && !this.hadInput) block.onset = this.firstSound(block.frames);
    this.hadInput = sounding;

    const filter = (this.sole ??= chain.sole?.sole) ?? chain;
    const runs = sounding || !this.resting;
    if (runs) {
      if (!sounding) this.audio.fill(0);
      filter.process(block);
    } else {
      filter.rest(block, this.watched);
    }
    this.resting = !sounding && filter.silent;
    return runs;
  }

  private firstSound(frames: number): number {
    let at = 0;
    while (at < 2 * frames - 1 && this.audio[at] === 0) at++;
    return at >> 1;
  }
}
