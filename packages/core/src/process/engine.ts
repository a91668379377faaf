import { OSCILLATING_Q } from "../design/circuits/tune.js";
import type { EndGain, Layout } from "../design/layout.js";
import { BAND, HIGH, ROW } from "../design/rows.js";
import { countSections } from "../design/tune.js";
import { hasGain } from "../design/types.js";
import type { Block } from "./block.js";
import { runCircuit } from "./circuit-loop.js";
import type { Fadable } from "./crossfade.js";
import { Ends } from "./ends.js";
import { Glide } from "./glide.js";
import type { Kernel } from "./kernel/kernel.js";
import {
  CEILING_AT,
  CHUNK,
  COEFFICIENTS,
  CUTOFF_AT,
  DETUNE_AT,
  LANE,
  MAX_AT,
  MIN_AT,
  PERIOD_AT,
  STATE_ROW,
  TABLE_AT,
  UNIT_AT,
} from "./kernel/memory.js";
import { CEILING, CONTROL_NAMES, type Limits } from "./limits.js";
import { Shape } from "./shape.js";
import { State } from "./state.js";

/** All that a running filter needs besides its controls. It is plain data. */
export interface FilterConfig {
  layout: Layout;
  limits: Limits;
  smoothing: number;
  /** The filter at a cutoff of 0 and at Nyquist. Without them the cutoff is only clamped. */
  ends?: [zero: EndGain, nyquist: EndGain];
  /** `"at 0 dB"` leaves out a shelf or peak while its gain rests there. */
  bypass?: "always" | "at 0 dB";
}

export interface EngineOptions {
  kernel: Kernel;
  sampleRate: number;
  /** Whether blocks are always cut alike, so that the result may depend on the cuts, for speed. */
  fixedBlocks: boolean;
  /** Each stands in for a control whose first value is NaN, in the order of CONTROL_NAMES. */
  initial?: readonly number[];
}

/** Over a gap in the sound, a glide of up to this many seconds is not worth following. */
const SHORT_GLIDE = 0.02;

const FREQUENCY = 0;
const DETUNE = 1;
const Q = 2;
const GAIN = 3;
const DRIVE = 4;

export function isPlain(rows: Float64Array): number {
  for (let at = 0; at < rows.length; at += ROW) if (rows[at + HIGH] !== 0 || rows[at + BAND] !== 0) return 0;
  return 1;
}

/**
 * One filter for two channels: controls -> glides -> cutoff and rows -> kernel. It works in place on
 * the kernel's audio, trusts its input, and neither allocates nor throws.
 */
export class Engine implements Fadable<FilterConfig> {
  /** In the order of CONTROL_NAMES. */
  readonly glides: Glide[];
  /** The cutoff, detune included, at the last frame. */
  cutoff = NaN;
  smoothing = 0;
  private readonly kernel: Kernel;
  private readonly sampleRate: number;
  private readonly key: string;
  private readonly sections: number;
  /** See `Loops.prepare`. Neither Q nor gain changes it. */
  private readonly plain: number;
  private readonly usesQ: number;
  private readonly usesGain: number;
  private readonly shape: Shape;
  private readonly state: State;
  private readonly coefficients: State;
  private readonly ends: Ends | undefined;
  private cutoffMoves = 0;
  private qMoves = 0;
  private levelMoves = 0;
  /** Whether the glides may hold anything to forget. */
  private following = true;
  /** That of the last block to be followed, if no control moved in it. */
  private revision = NaN;
  /** Whether nothing is left to do but to run `coefficients`. */
  private steady = false;

  /**
   * @param ports - Where in a block's controls each of CONTROL_NAMES is.
   * @param factor - How many frames the audio has for each frame of the controls.
   * @param previous - An engine whose glides this one takes over.
   */
  constructor(
    readonly config: FilterConfig,
    private readonly ports: readonly number[],
    private readonly factor: number,
    { kernel, sampleRate, fixedBlocks, initial = [0, 0, 1, 0, 0] }: EngineOptions,
    previous?: Engine,
  ) {
    const { layout, limits } = config;
    this.kernel = kernel;
    this.sampleRate = sampleRate;
    this.key = keyOf(config);
    this.sections = countSections(layout);
    this.shape = new Shape(layout, kernel, fixedBlocks);
    this.plain = isPlain(this.shape.rows);
    this.usesQ = Number(!layout.type.endsWith("shelf"));
    this.usesGain = Number(hasGain(layout.type));
    this.state = new State(kernel, this.sections * STATE_ROW);
    this.coefficients = new State(kernel, this.sections * COEFFICIENTS, TABLE_AT, LANE);
    this.ends = config.ends && new Ends(config, kernel, sampleRate, factor);
    this.glides = CONTROL_NAMES.map(
      (name, i) => new Glide(limits[name], initial[i], kernel, CUTOFF_AT + i * LANE, fixedBlocks),
    );
    previous?.glides.forEach((glide, i) => this.glides[i].continueFrom(glide));
    this.adopt(config);
  }

  get silent(): boolean {
    return this.state.silent && !this.oscillates;
  }

  private get oscillates(): boolean {
    return !!this.config.layout.circuit && this.glides[Q].value > OSCILLATING_Q && this.config.bypass !== "always";
  }

  adopt(config: FilterConfig): boolean {
    if (keyOf(config) !== this.key) return false;
    this.smoothing = config.smoothing;
    for (const glide of this.glides) glide.setDuration(config.smoothing * this.sampleRate);
    return true;
  }

  reset(): void {
    this.state.reset();
    this.restart();
  }

  /** Passes a block with no input and no tail. Unless `attentive`, it may forget its controls meanwhile. */
  rest(block: Block, attentive: boolean): void {
    if (attentive || this.smoothing > SHORT_GLIDE || this.config.layout.circuit) {
      this.follow(block);
      if (block.tidies) this.tidy();
    } else if (this.following) {
      this.restart();
    }
  }

  process(block: Block): void {
    const { state } = this;
    if (!this.steady || block.revision !== this.revision) this.follow(block);
    if (!this.steady) return this.retuneAndRun(block);
    this.coefficients.lend();
    state.lend();
    this.kernel.runCascade(this.sections, 0, block.frames, this.factor >> 1, 0, this.plain);
    state.takeBack();
    if (block.tidies) state.flush();
  }

  private retuneAndRun(block: Block): void {
    const { kernel, ends, state, sections, sampleRate, config } = this;
    const { memory } = kernel;
    const { frames } = block;
    const flat = this.usesGain && !this.levelMoves && this.glides[GAIN].value === 0;
    if (config.bypass && (flat || config.bypass === "always")) return state.reset();

    const shapeMoves = this.shape.place(frames, this.qMoves, this.levelMoves);
    const moves = this.cutoffMoves | shapeMoves;
    ends?.before(frames, this.cutoffMoves, this.shape.rows);
    memory[PERIOD_AT] = ends?.atZero ? 0 : 1 / (sampleRate * this.factor);
    memory[CEILING_AT] = ends ? CEILING * sampleRate : Infinity;
    kernel.warp(this.cutoffMoves ? frames : 1);
    if (!config.layout.circuit)
      kernel.prepare(sections, moves ? frames : 1, this.cutoffMoves, this.shape.fields, this.plain);

    state.lend();
    if (ends?.draining && !state.silent) {
      for (let frame = 0; frame < frames; frame++) {
        this.run(frame, frame + 1, moves, shapeMoves);
        ends.leak(state.slots.length, frames - frame);
      }
    } else {
      this.run(0, frames, moves, shapeMoves);
    }
    state.takeBack();
    ends?.after(frames);
    if (block.tidies) this.tidy();
    this.steady = !moves && !config.layout.circuit && ends?.idle !== false;
    if (this.steady) this.coefficients.takeBack();
  }

  private tidy(): void {
    const { state } = this;
    state.flush();
    if (!this.oscillates || this.ends?.atZero) return;
    // Hardware starts to oscillate from its own noise. A nudge does the same, and alike in every render.
    const nudge = 0.3 * (1 - OSCILLATING_Q / this.glides[Q].value);
    for (let side = 0; side < 2; side++) {
      let stored = 0;
      for (let i = side; i < state.slots.length; i += 2) stored += Math.abs(state.slots[i]);
      if (stored < nudge / 100) state.slots[side] += nudge;
    }
  }

  private restart(): void {
    this.following = this.steady = false;
    for (let i = 0; i < this.glides.length; i++) this.glides[i].reset();
    this.ends?.reset();
  }

  private run(from: number, to: number, moves: number, shapeMoves: number): void {
    const shift = this.factor >> 1;
    if (this.config.layout.circuit) runCircuit(this.kernel.memory, from, to, shift, this.cutoffMoves, shapeMoves);
    else this.kernel.runCascade(this.sections, from, to, shift, moves, this.plain);
  }

  private follow(block: Block): void {
    const { glides, ports, kernel } = this;
    const { memory } = kernel;
    const { controls, frames } = block;
    this.following = true;
    let moving = 0;
    for (let i = 0; i < glides.length; i++) moving |= glides[i].follow(controls[ports[i]], block) << i;
    this.revision = moving ? NaN : block.revision;
    if (moving) this.steady = false;
    const frequencyMoves = moving & 1;
    const detuneMoves = (moving >> DETUNE) & 1;
    this.qMoves = (moving >> Q) & this.usesQ;
    this.levelMoves = this.config.layout.circuit ? moving >> DRIVE : (moving >> GAIN) & this.usesGain;
    this.cutoffMoves = frequencyMoves;

    const { min, max } = glides[FREQUENCY].range;
    // No detune lifts a frequency of 0.
    if ((detuneMoves || memory[DETUNE_AT] !== 0) && (frequencyMoves || memory[CUTOFF_AT] > min)) {
      this.cutoffMoves |= detuneMoves;
      // A parabola through one value spreads it along its lane.
      const still = frequencyMoves ? DETUNE_AT : CUTOFF_AT;
      if (frequencyMoves !== detuneMoves) kernel.parabola(still, CHUNK, still, still, still);
      memory[UNIT_AT] = Math.LN2 / 1200;
      memory[MIN_AT] = min;
      memory[MAX_AT] = max;
      kernel.scale(CUTOFF_AT, DETUNE_AT, this.cutoffMoves ? frames : 1);
    }
    this.cutoff = memory[CUTOFF_AT + (frames - 1) * this.cutoffMoves];
  }
}

/** Equal keys sound the same. */
function keyOf({ layout, limits, bypass }: FilterConfig): string {
  return JSON.stringify([layout, limits, bypass]);
}
