import { MAX_FACTOR } from "../constants.js";
import type { Arena } from "./arena.js";
import { createAudio } from "./audio.js";
import type { Block } from "./block.js";
import type { FilterDsp } from "../generated/exports.js";
import type { Pointer } from "./pointer.js";
import type { FilterUnit } from "./filter-unit.js";
import { FADE_SECONDS, ONSET_SECONDS } from "./limits.js";

/** Crossfades may overlap this deep. */
const MAX_LAYERS = 5;

/** Plays the filters of a chain from `from` up to `to`, while new ones fade in over the old. */
export class Crossfade {
  from = -1;
  to = -1;
  /** Oldest first, each with the frames since it started to fade in. The last is the chain's own, and the others are freed here. */
  private readonly layers: { units: FilterUnit[]; age: number }[] = [];
  private readonly dsp: FilterDsp;
  private readonly dry: Pointer<"Audio">;
  private readonly under: Pointer<"Audio">;
  private readonly fadeFrames: number;
  private readonly onsetFrames: number;

  constructor(arena: Arena<FilterDsp>, sampleRate: number) {
    this.dsp = arena.kernel.dsp;
    this.dry = createAudio(arena, MAX_FACTOR);
    this.under = createAudio(arena, MAX_FACTOR);
    this.fadeFrames = Math.round(FADE_SECONDS * sampleRate);
    this.onsetFrames = Math.round(ONSET_SECONDS * sampleRate);
  }

  get fading(): boolean {
    return this.from >= 0;
  }

  /** Whether those filters can be replaced now. If not, they can within a fade's time. */
  admits(from: number, to: number): boolean {
    return !this.fading || (from >= this.from && to <= this.to && this.layers.length < MAX_LAYERS);
  }

  /** Fades from one chain's filters to another's. A fade that is under way keeps its span. */
  add(old: FilterUnit[], next: FilterUnit[], from: number, to: number): void {
    if (!this.fading) {
      [this.from, this.to] = [from, to];
      this.layers.push({ units: old.slice(from, to), age: 0 });
    }
    this.layers.push({ units: next.slice(this.from, this.to), age: 0 });
  }

  process(audio: Pointer<"Audio">, { frames, onset, flushes }: Block): void {
    const { layers, dsp, dry, under, fadeFrames } = this;
    const before = layers[0].units[0].inputFactor;
    const after = layers[0].units[this.to - this.from - 1].outputFactor;
    dsp.copyAudio(audio, dry, frames * before);
    for (let index = 0; index < layers.length; index++) {
      const { units, age } = layers[index];
      if (index > 0) {
        dsp.copyAudio(audio, under, frames * after);
        dsp.copyAudio(dry, audio, frames * before);
        dsp.fadeIn(audio, 0, frames * before, age * before, this.onsetFrames * before);
      }
      for (let i = 0; i < units.length; i++) dsp.processUnit(units[i].pointer, audio, frames, onset, flushes);
      if (index > 0) dsp.fadeIn(audio, under, frames * after, age * after, fadeFrames * after);
      layers[index].age += frames;
    }
    while (layers.length > 1 && layers[1].age >= fadeFrames) this.dropOldest();
  }

  /** Leaves only the newest. */
  finish(): void {
    while (this.fading) this.dropOldest();
  }

  private dropOldest(): void {
    const { layers } = this;
    for (const unit of layers[0].units) unit.free();
    layers.shift();
    if (layers.length > 1) return;
    layers.length = 0;
    this.from = this.to = -1;
  }
}
