import type { Block } from "./block.js";

/** Something that works in place on the kernel's audio, and that another of its kind can replace. */
export interface Fadable<Config> {
  /** Whether it would give silence for silence. */
  readonly silent: boolean;
  /** Takes on a config if it can do so without being replaced. `atOnce` says that nothing is sounding. */
  adopt(config: Config, atOnce: boolean): boolean;
  process(block: Block): void;
  rest(block: Block, attentive: boolean): void;
  reset(): void;
}

const FADE_SECONDS = 0.02;
/** A new layer's input fades in this many times faster than its output, so that its start rings nothing. */
const ONSET_SPEED = 4;
/** Crossfades may overlap this deep; later changes wait, and only the newest of them is heard. */
const MAX_LAYERS = 5;

/** Runs a filter, and makes each change of its config a new one that is crossfaded over the old. */
export class Crossfade<Config, Layer extends Fadable<Config>> implements Fadable<Config> {
  /** The one that is heard, or is fading in. */
  newest: Layer;
  /** Oldest first, each with the frames since it started to fade in. */
  private readonly layers: { layer: Layer; age: number }[];
  private readonly fadeFrames: number;
  private waiting: Config | undefined;
  private buffers: Float64Array[] | undefined;

  /** @param audio - The kernel's audio, which has `factor` frames for each frame of a block. */
  constructor(
    config: Config,
    private readonly create: (config: Config, previous?: Layer) => Layer,
    private readonly audio: Float64Array,
    sampleRate: number,
    private readonly factor: number,
  ) {
    this.fadeFrames = Math.round(FADE_SECONDS * sampleRate) * factor;
    this.newest = create(config);
    this.layers = [{ layer: this.newest, age: 0 }];
  }

  get silent(): boolean {
    return this.layers.length === 1 && !this.waiting && this.newest.silent;
  }

  /** The layer, unless there is a crossfade. */
  get sole(): Layer | undefined {
    return this.layers.length === 1 ? this.newest : undefined;
  }

  adopt(config: Config, atOnce: boolean): boolean {
    const { layers } = this;
    this.waiting = layers.length === MAX_LAYERS ? config : undefined;
    if (this.waiting || this.newest.adopt(config, atOnce)) return true;
    this.newest = this.create(config, this.newest);
    if (atOnce) layers.length = 0;
    layers.push({ layer: this.newest, age: 0 });
    return true;
  }

  process(block: Block): void {
    if (this.layers.length === 1) this.newest.process(block);
    else this.fade(block);
  }

  rest(block: Block, attentive: boolean): void {
    this.newest.rest(block, attentive);
  }

  reset(): void {
    this.layers.splice(0, this.layers.length - 1);
    if (this.waiting) this.adopt(this.waiting, true);
    this.newest.reset();
  }

  private fade(block: Block): void {
    const { layers, audio, fadeFrames } = this;
    const frames = block.frames * this.factor;
    const buffers = (this.buffers ??= [audio.slice(), audio.slice()]);
    const dry = buffers[0];
    const mixed = buffers[1];
    dry.set(audio);
    layers[0].layer.process(block);
    for (let index = 1; index < layers.length; index++) {
      const { layer, age } = layers[index];
      mixed.set(audio);
      // Both curves rise from 0 to 1 with no jump in slope or curvature.
      for (let i = 0; i < 2 * frames; i++) {
        const x = Math.min(1, ((age + (i >> 1)) * ONSET_SPEED) / fadeFrames);
        audio[i] = dry[i] * x * x * x * (10 + x * (6 * x - 15));
      }
      layer.process(block);
      for (let i = 0; i < 2 * frames; i++) {
        const x = Math.min(1, (age + (i >> 1)) / fadeFrames);
        audio[i] = mixed[i] + (audio[i] - mixed[i]) * x * x * x * (10 + x * (6 * x - 15));
      }
      layers[index].age += frames;
    }
    while (layers.length > 1 && layers[1].age >= fadeFrames) layers.shift();
    if (this.waiting) this.adopt(this.waiting, false);
  }
}
