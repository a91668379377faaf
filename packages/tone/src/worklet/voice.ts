import { Engine, type EngineControls } from "@buttertone/core/internal";
import type { Recipe } from "./protocol.js";

const FADE_SECONDS = 0.02;
/** A new filter's input fades in this many times faster than its output, so that its start rings nothing. */
const ONSET_SPEED = 4;
/** Crossfades may overlap this deep; later changes wait, and only the newest of them is heard. */
const MAX_LAYERS = 5;

interface Layer {
  engine: Engine;
  /** Equal keys sound the same. */
  key: string;
  smoothing: number;
  startFrame: number;
  /** Frames since it started to fade in. */
  age: number;
}

/** Rises from 0 to 1 with no jump in slope or curvature; shared by all voices of the thread. */
let fade: Float64Array | undefined;

function fadeCurve(sampleRate: number): Float64Array {
  const frames = Math.round(FADE_SECONDS * sampleRate);
  return (fade ??= Float64Array.from({ length: frames + 1 }, (_, i) => {
    const x = i / frames;
    return x * x * x * (10 + x * (6 * x - 15));
  }));
}

/** One filter on the audio thread. A change of recipe is a new engine, crossfaded over the old. */
export class Voice {
  /** Oldest first. */
  private readonly layers: Layer[];
  private readonly waiting: Layer[] = [];
  private readonly fade: Float64Array;
  private scratch: Float32Array[] = [];

  constructor(
    recipe: Recipe,
    private readonly channels: number,
    private readonly sampleRate: number,
  ) {
    this.fade = fadeCurve(sampleRate);
    this.layers = [this.createLayer(recipe, 0)];
    this.layers[0].age = this.fade.length;
  }

  /** The engine that is heard, or is fading in. */
  get engine(): Engine {
    return this.layers[this.layers.length - 1].engine;
  }

  /** Each recipe is whole, so it replaces any that was waiting for the same time or a later one. */
  schedule(recipe: Recipe, time: number): void {
    const { waiting } = this;
    const startFrame = Math.round(time * this.sampleRate);
    while (waiting.length > 0 && waiting[waiting.length - 1].startFrame >= startFrame) waiting.pop();
    waiting.push(this.createLayer(recipe, startFrame));
  }

  process(input: Float32Array[], output: Float32Array[], controls: EngineControls, blockFrame: number): void {
    const { layers, waiting } = this;
    const frames = output[0].length;
    for (let at = 0; at < frames;) {
      let end = frames;
      if (waiting.length > 0) {
        this.admit(blockFrame + at);
        const next = waiting.length > 0 ? waiting[0].startFrame - blockFrame : frames;
        if (next > at && next < end) end = next;
      }
      layers[0].engine.process(input, output, controls, at, end);
      for (let i = 1; i < layers.length; i++) this.mixIn(layers[i], input, output, controls, at, end);
      while (layers.length > 1 && layers[1].age >= this.fade.length) layers.shift();
      at = end;
    }
  }

  private createLayer({ layout, limits, smoothing }: Recipe, startFrame: number): Layer {
    const { channels, sampleRate } = this;
    // A worklet's blocks are of one size, so peeking ahead costs no repeatability here.
    const engine = new Engine({ layout, limits, smoothing, channels, sampleRate, peeks: true });
    return { engine, key: JSON.stringify([layout, limits]), smoothing, startFrame, age: 0 };
  }

  private admit(frame: number): void {
    const { layers, waiting } = this;
    while (waiting.length > 1 && waiting[1].startFrame <= frame) waiting.shift();
    const layer = waiting[0];
    if (layer.startFrame > frame || layers.length === MAX_LAYERS) return;
    waiting.shift();

    const newest = layers[layers.length - 1];
    if (layer.key === newest.key) {
      newest.engine.setSmoothing(layer.smoothing);
      return;
    }
    layer.engine.continueFrom(newest.engine);
    if (layers.length === 1 && newest.engine.cascade.silent) {
      layer.age = this.fade.length;
      layers[0] = layer;
    } else {
      layers.push(layer);
    }
  }

  private mixIn(
    layer: Layer,
    input: Float32Array[],
    output: Float32Array[],
    controls: EngineControls,
    start: number,
    end: number,
  ): void {
    const { fade } = this;
    const last = fade.length - 1;
    const frames = output[0].length;
    // The block size is not known until a block arrives, so the first crossfade makes the buffers.
    if (this.scratch.length === 0 || this.scratch[0].length !== frames) this.scratch = buffersLike(output);
    const { scratch } = this;
    const offset = layer.age - start;

    for (let channel = 0; channel < output.length; channel++) {
      for (let i = start; i < end; i++) {
        const onset = fade[Math.min(last, (offset + i) * ONSET_SPEED)];
        scratch[channel][i] = channel < input.length ? input[channel][i] * onset : 0;
      }
    }
    layer.engine.process(scratch, scratch, controls, start, end);
    for (let channel = 0; channel < output.length; channel++) {
      const mixed = output[channel];
      for (let i = start; i < end; i++) mixed[i] += (scratch[channel][i] - mixed[i]) * fade[Math.min(last, offset + i)];
    }
    layer.age += end - start;
  }
}

function buffersLike(channels: Float32Array[]): Float32Array[] {
  return channels.map(({ length }) => new Float32Array(length));
}
