import type { Layout } from "../design/layout.js";
import { countSections, ROW, tune, type Tuning } from "../design/tune.js";
import { Cascade } from "./cascade.js";
import { Glide } from "./glide.js";
import type { Kernel, Samples } from "./kernel/kernel.js";
import { CUTOFF_AT, DETUNE_AT, GAIN_AT, PERIOD_AT, Q_AT, SHAPE_AT } from "./kernel/memory.js";
import { sharedKernel } from "./kernel/shared-kernel.js";
import { CONTROL_NAMES, type ControlName, type Limits } from "./limits.js";

/** Each control has a value per frame, or one value for all. */
export type EngineControls = Record<ControlName, Samples>;

export interface EngineOptions {
  layout: Layout;
  limits: Limits;
  sampleRate: number;
  channels: number;
  smoothing: number;
  /** Stands in for a control whose first value is NaN. */
  initial?: Tuning & { frequency: number };
  /** See `Glide.peeks`. */
  peeks?: boolean;
  kernel?: Kernel;
}

/**
 * A running filter: controls -> glides -> cutoff and sections -> cascade. It trusts its input, and
 * `process` neither allocates nor throws.
 */
export class Engine {
  readonly kernel: Kernel;
  readonly cascade: Cascade;
  /** The cutoff, detune included, at the last frame processed. */
  cutoff = NaN;
  /** Q and gain at the last frame processed. */
  readonly tuning: Tuning = { Q: NaN, gain: NaN };
  private readonly glides: Record<ControlName, Glide>;
  private readonly layout: Layout;
  private readonly sampleRate: number;
  /** The sections at `tuning`. */
  private readonly shape: Float64Array;

  constructor(options: EngineOptions) {
    const { layout, limits, sampleRate, channels, smoothing, peeks = false, kernel = sharedKernel() } = options;
    const { initial = { frequency: 0, Q: 1, gain: 0 } } = options;
    const sections = countSections(layout);
    this.kernel = kernel;
    this.layout = layout;
    this.sampleRate = sampleRate;
    this.cascade = new Cascade(kernel, sections, channels);
    this.shape = new Float64Array(sections * ROW);
    this.glides = {
      frequency: new Glide(limits.frequency, initial.frequency, kernel, CUTOFF_AT),
      detune: new Glide(limits.detune, 0, kernel, DETUNE_AT),
      Q: new Glide(limits.Q, initial.Q, kernel, Q_AT),
      gain: new Glide(limits.gain, initial.gain, kernel, GAIN_AT),
    };
    for (const name of CONTROL_NAMES) this.glides[name].peeks = peeks;
    this.setSmoothing(smoothing);
  }

  setSmoothing(seconds: number): void {
    for (const name of CONTROL_NAMES) this.glides[name].setDuration(seconds * this.sampleRate);
  }

  reset(): void {
    this.cascade.reset();
    for (const name of CONTROL_NAMES) this.glides[name].reset();
  }

  /** Takes over the glides under way in an engine that this one replaces. */
  continueFrom({ glides, cascade }: Engine): void {
    this.cascade.alignWith(cascade);
    for (const name of CONTROL_NAMES) this.glides[name].continueFrom(glides[name]);
  }

  /** Filters the frames from index `start` up to `end`. */
  process(
    inputs: readonly Samples[],
    outputs: readonly Samples[],
    controls: EngineControls,
    start: number,
    end: number,
  ): void {
    for (let at = start; at < end;) {
      const frames = Math.min(end - at, this.cascade.room);
      const cutoffMoves = this.placeCutoff(controls, at, frames);
      const shapeMoves = this.placeShape(controls, at, frames);
      this.cascade.run(inputs, outputs, at, frames, cutoffMoves, shapeMoves);
      at += frames;
    }
  }

  private placeCutoff(controls: EngineControls, at: number, frames: number): number {
    const { memory } = this.kernel;
    const { frequency, detune } = this.glides;
    const frequencyMoves = frequency.follow(controls.frequency, at, frames);
    const detuneMoves = detune.follow(controls.detune, at, frames);
    const last = frequencyMoves | detuneMoves ? frames - 1 : 0;
    if (detuneMoves || detune.value !== 0) {
      const { min, max } = frequency.range;
      let ratio = 1;
      // Backwards, because a still frequency is read from frame 0 throughout.
      for (let i = last; i >= 0; i--) {
        if (detuneMoves || i === last) ratio = Math.exp(memory[DETUNE_AT + i * detuneMoves] * (Math.LN2 / 1200));
        const hz = memory[CUTOFF_AT + i * frequencyMoves] * ratio;
        memory[CUTOFF_AT + i] = hz < min ? min : hz > max ? max : hz;
      }
    }
    memory[PERIOD_AT] = 1 / this.sampleRate;
    this.cutoff = memory[CUTOFF_AT + last];
    return frequencyMoves | detuneMoves;
  }

  private placeShape(controls: EngineControls, at: number, frames: number): number {
    const { layout, tuning, shape } = this;
    const { memory } = this.kernel;
    const qMoves = this.glides.Q.follow(controls.Q, at, frames);
    const gainMoves = this.glides.gain.follow(controls.gain, at, frames);
    const count = qMoves | gainMoves ? frames : 1;
    for (let i = 0; i < count; i++) {
      const Q = memory[Q_AT + i * qMoves];
      const gain = memory[GAIN_AT + i * gainMoves];
      if (Q !== tuning.Q || gain !== tuning.gain) {
        tuning.Q = Q;
        tuning.gain = gain;
        tune(layout, tuning, shape);
      }
      const to = SHAPE_AT + i * shape.length;
      for (let field = 0; field < shape.length; field++) memory[to + field] = shape[field];
    }
    return qMoves | gainMoves;
  }
}
