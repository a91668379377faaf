import { createBlock, type Block } from "../process/block.js";
import type { ChainConfig } from "../process/chain.js";
import type { Kernel } from "../process/kernel/kernel.js";
import { CHUNK } from "../process/kernel/memory.js";
import { LiveFilter } from "../process/live-filter.js";
import type { AttackEvent, OscillatorConfig, SynthConfig } from "./config.js";
import { Envelope } from "./envelope.js";
import type { Lanes } from "./lanes.js";
import { Oscillator } from "./oscillator.js";

const MIDDLE_C = 261.6255653005986;
const STEAL_SECONDS = 0.01;
const WAVE_FADE_SECONDS = 0.02;

/** What the voices of a synth have in common. */
export interface Shared {
  kernel: Kernel;
  sampleRate: number;
  lanes: Lanes;
  config: SynthConfig;
  oscillator: OscillatorConfig;
  filter: ChainConfig | undefined;
  /** The block as a voice's filter gets it, and room for a voice's rough work. */
  block: Block;
  shape: Float64Array;
  cutoffs: Float32Array;
  cutoff: Float32Array;
  spare: Float64Array;
}

export function createScratch(kernel: Kernel): Pick<Shared, "block" | "shape" | "cutoffs" | "cutoff" | "spare"> {
  return {
    block: createBlock(Array.from({ length: 5 }, () => new Float32Array(1))),
    shape: new Float64Array(CHUNK),
    cutoffs: new Float32Array(CHUNK),
    cutoff: new Float32Array(1),
    spare: kernel.audio[1].slice(),
  };
}

/** The first frame that is not before a time, as a Web Audio source starts. */
export function frameAt(time: number, sampleRate: number): number {
  return Math.ceil(time * sampleRate - 1e-5);
}

/** Rises from 0 to 1 with no jump in slope or curvature. */
function ease(x: number): number {
  return x <= 0 ? 0 : x >= 1 ? 1 : x * x * x * (10 + x * (6 * x - 15));
}

/** One note at a time: oscillator -> filter, under its envelope -> amplitude envelope. */
export class Voice {
  id = 0;
  /** The frames at which the note starts, is let go, and starts to make way for another. */
  start = 0.5;
  end = 0.5;
  stolen = 0.5;
  readonly amplitude: Envelope;
  private readonly sweep: Envelope;
  private oscillator: Oscillator;
  /** The one before a change of wave, and the frame of that change. */
  private fading: Oscillator | undefined;
  private changed = 0.5;
  private filter: LiveFilter | undefined;
  private filterConfig: ChainConfig | undefined;
  /** The cutoff's ratio from key and velocity. */
  private tracking = 0.5;

  constructor(private readonly shared: Shared) {
    const { config, sampleRate } = shared;
    this.amplitude = new Envelope(config.envelope, sampleRate, true);
    this.sweep = new Envelope(config.filterEnvelope, sampleRate, false);
    this.oscillator = new Oscillator(shared.oscillator, shared.lanes, sampleRate);
  }

  /** A note that arrives after `frame`, the present, starts then and is played whole. */
  strike({ id, time, frequency, velocity, duration, config = this.shared.config }: AttackEvent, frame: number): void {
    const { shared } = this;
    const { sampleRate } = shared;
    const due = frameAt(time, sampleRate);
    this.id = id;
    this.start = Math.max(due, frame);
    this.end = frameAt(time + duration, sampleRate) + this.start - due;
    this.stolen = Infinity;

    if (this.oscillator.config !== shared.oscillator)
      this.oscillator = new Oscillator(shared.oscillator, shared.lanes, sampleRate);
    this.oscillator.step = frequency / sampleRate;
    this.oscillator.start();
    this.fading = undefined;
    this.amplitude.peak = velocity;
    this.amplitude.start(config.envelope);
    this.sweep.peak = 1;
    this.sweep.start(config.filterEnvelope);
    const octaves =
      config.keyTracking * Math.log2(Math.max(frequency, 1) / MIDDLE_C) + config.velocityToCutoff * (velocity - 1);
    this.tracking = 2 ** Math.min(octaves, 20);
    this.filter?.reset();
  }

  /** Adds the block that starts at `frame` to `mix`, and tells whether the note goes on. */
  render(mix: Float64Array, frame: number): boolean {
    const { shared } = this;
    const { shape, sampleRate } = shared;
    const { frames } = shared.block;
    const audio = shared.kernel.audio[1];
    const from = Math.max(0, this.start - frame) | 0;
    const release = Math.min(Math.max(from, this.end - frame), frames) | 0;

    audio.fill(0);
    if (this.fading || this.oscillator.config !== shared.oscillator) this.changeWave(audio, from, frame);
    else this.oscillator.render(audio, from, frames);
    if (shared.filter) this.runFilter(shared.filter, from, release, frame);

    const { amplitude } = this;
    if (amplitude.still && release === frames && this.stolen === Infinity) {
      const level = amplitude.value;
      for (let i = from; i < frames; i++) mix[i] += level * audio[i << 1];
      return !amplitude.done;
    }
    amplitude.render(shape, from, release);
    if (release < frames) amplitude.release(shared.config.envelope);
    amplitude.render(shape, release, frames);
    const stolenFor = (frame - this.stolen) / (STEAL_SECONDS * sampleRate);
    if (this.stolen < Infinity) {
      for (let i = from; i < frames; i++) shape[i] *= 1 - ease(stolenFor + i / (STEAL_SECONDS * sampleRate));
    }
    for (let i = from; i < frames; i++) mix[i] += shape[i] * audio[i << 1];
    return !amplitude.done && stolenFor < 1;
  }

  /** Crossfades to the newest wave. One that comes during a crossfade waits for its end. */
  private changeWave(audio: Float64Array, from: number, frame: number): void {
    const { spare, lanes, sampleRate, oscillator, block } = this.shared;
    if (!this.fading) {
      this.fading = this.oscillator;
      this.oscillator = new Oscillator(oscillator, lanes, sampleRate);
      this.oscillator.step = this.fading.step;
      this.oscillator.start(this.fading);
      this.changed = frame;
    }
    spare.fill(0);
    this.fading.render(spare, from, block.frames);
    this.oscillator.render(audio, from, block.frames);
    const length = WAVE_FADE_SECONDS * sampleRate;
    for (let i = from; i < block.frames; i++) {
      audio[2 * i] = spare[2 * i] + (audio[2 * i] - spare[2 * i]) * ease((frame + i - this.changed) / length);
    }
    if (frame - this.changed >= length) this.fading = undefined;
  }

  /** The cutoff in Hz: one value, or one for each frame. */
  private sweepCutoff(from: number, release: number): Float32Array {
    const { shared, sweep, tracking } = this;
    const { shape } = shared;
    const { frames } = shared.block;
    const { baseFrequency, octaves, exponent, cutoff, filterDetune } = shared.lanes;
    const rangeMoves = baseFrequency.moves || octaves.moves || exponent.moves || cutoff.moves || filterDetune.moves;
    const moves = rangeMoves || !sweep.still || from > 0 || release < frames;
    const count = moves ? frames : 1;
    for (let i = 0; i < from; i++) shape[i] = 0;
    sweep.render(shape, from, Math.min(release, count));
    if (release < frames) sweep.release(shared.config.filterEnvelope);
    sweep.render(shape, release, count);

    const exponents = exponent.values;
    const squares = !exponent.moves && exponents[0] === 2;
    if (!squares && (exponent.moves || exponents[0] !== 1)) {
      for (let i = 0; i < count; i++) shape[i] = Math.abs(shape[i]) ** exponents[i];
    }
    const cutoffs = moves ? shared.cutoffs : shared.cutoff;
    // While the range stands still, its first frame serves for all.
    for (let i = 0; i < count;) {
      const bottom = tracking * baseFrequency.values[i] * cutoff.values[i] * filterDetune.values[i];
      const span = bottom * (octaves.values[i] - 1);
      for (const end = rangeMoves ? i + 1 : count; i < end; i++) {
        const height = shape[i];
        cutoffs[i] = bottom + span * (squares ? height * height : height);
      }
    }
    return cutoffs;
  }

  private runFilter(config: ChainConfig, from: number, release: number, frame: number): void {
    const { shared } = this;
    const { block } = shared;
    block.controls[0] = this.sweepCutoff(from, release);
    this.filter ??= new LiveFilter((this.filterConfig = config), [[0, 1, 2, 3, 4]], shared.kernel, shared.sampleRate);
    if (config !== this.filterConfig) this.filter.change((this.filterConfig = config), frame);
    this.filter.process(block, frame, true);
  }
}
