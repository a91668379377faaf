import { MAX_FACTOR } from "../constants.js";
import type { Arena } from "./arena.js";
import { createAudio } from "./audio.js";
import type { Block } from "./block.js";
import type { FilterDsp } from "../generated/exports.js";
import type { Pointer } from "./pointer.js";
import type { FilterUnit } from "./filter-unit.js";
import { FADE_SECONDS, ONSET_SECONDS } from "../constants.js";

/** Crossfades may overlap this deep. */
const MAX_LAYERS = 5;
/** A browser may round the time of a control's jump either way, so filters that are to start after it wait this long. */
const ROUNDING_FRAMES = 3;

interface Layer {
  units: FilterUnit[];
  /** Frames since it started to run. */
  age: number;
  /** The age at which it starts to fade in. */
  warmUp: number;
}

/** Plays the middle of a chain while new filters fade in over the old. There may be any number of each, or none. */
export class Crossfade {
  /** How many filters at the start and at the end of the chain it leaves alone. */
  head = 0;
  tail = 0;
  /** Frames of its input, and of its output, for each frame of a block. */
  private inputFactor = 1;
  private outputFactor = 1;
  /** Oldest first. The last is the chain's own, and the others are freed here. */
  private readonly layers: Layer[] = [];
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
    return this.layers.length > 0;
  }

  /** Whether all but that head and tail can be replaced now. If not, they can once the oldest layer has faded out, or all have. */
  admits(head: number, tail: number): boolean {
    return !this.fading || (head >= this.head && tail >= this.tail && this.layers.length < MAX_LAYERS);
  }

  /** Fades from one chain's filters to another's. A fade that is under way keeps its span. */
  add(old: FilterUnit[], next: FilterUnit[], head: number, tail: number): void {
    if (!this.fading) {
      const longer = old.length > next.length ? old : next;
      [this.head, this.tail] = [head, tail];
      this.inputFactor = longer[head].inputFactor;
      this.outputFactor = longer[longer.length - tail - 1].outputFactor;
      this.layers.push({ units: old.slice(head, old.length - tail), age: 0, warmUp: 0 });
    }
    const units = next.slice(this.head, next.length - this.tail);
    const warmUp = Math.max(0, ...units.map((unit) => unit.warmUp));
    this.layers.push({ units, age: warmUp ? -ROUNDING_FRAMES : 0, warmUp });
  }

  process(audio: Pointer<"Audio">, block: Block): void {
    const { frames } = block;
    const { layers, dsp, dry, under, fadeFrames, inputFactor: before, outputFactor: after } = this;
    dsp.copyAudio(audio, dry, frames * before);
    /** How many of the oldest layers lie under one that has faded in. */
    let covered = 0;
    for (let index = 0; index < layers.length; index++) {
      const { units, age, warmUp } = layers[index];
      layers[index].age = age < 0 ? Math.min(0, age + frames) : age + frames;
      if (age < 0) continue;
      if (index > 0) {
        dsp.copyAudio(audio, under, frames * after);
        dsp.copyAudio(dry, audio, frames * before);
        if (units.length > 0) dsp.fadeIn(audio, 0, frames * before, age * before, this.onsetFrames * before);
      }
      for (let i = 0; i < units.length; i++) units[i].process(audio, block);
      if (index > 0) dsp.fadeIn(audio, under, frames * after, (age - warmUp) * after, fadeFrames * after);
      if (age + frames >= warmUp + fadeFrames) covered = index;
    }
    while (covered-- > 0) this.dropOldest();
  }

  /** Leaves only the newest. */
  finish(): void {
    while (this.fading) this.dropOldest();
  }

  private dropOldest(): void {
    const { layers } = this;
    for (const unit of layers[0].units) unit.free();
    layers.shift();
    if (layers.length === 1) layers.length = 0;
  }
}
