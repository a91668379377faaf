import { HIGH, ROW } from "../design/rows.js";
import type { FilterConfig } from "./engine.js";
import { ARRIVED, TIME_CONSTANTS } from "./glide.js";
import type { Kernel } from "./kernel/kernel.js";
import { AUDIO_AT, CUTOFF_AT, GAIN_AT, STATE_AT } from "./kernel/memory.js";
import { CEILING } from "./limits.js";

/** A cutoff has come to an end once it has stayed there this long; audio-rate modulation only passes through. */
const DWELL_SECONDS = 0.01;
const BLEND_SECONDS = 0.01;
/** At zero the integrators start to leak gently, and after the first time die away with the second as time constant. */
const LEAK_ONSET_SECONDS = 0.05;
const LEAK_SECONDS = 0.005;

// In `mix`, three smoothing stages and a target each.
const MUTED = 0;
const DRY = 4;
const TARGET = 3;

/**
 * Makes a filter at the ends of its cutoff's range the plain gain that a Web Audio biquad is there.
 * At zero the integrators freeze, and would hold an offset, so they are drained. From the ceiling to
 * Nyquist, where the filter is not run, its output is blended into that gain.
 */
export class Ends {
  /** Whether the cutoff is zero throughout the present block. */
  atZero = false;
  /** Seconds for which the cutoff has been at an end. A filter that starts at one has always been there. */
  private dwell = Infinity;
  private readonly mix = new Float64Array(8);
  private blending = false;
  private dry: Float64Array | undefined;

  constructor(
    private readonly config: FilterConfig,
    private readonly kernel: Kernel,
    private readonly sampleRate: number,
    private readonly factor: number,
  ) {}

  get draining(): boolean {
    return this.atZero && this.dwell > DWELL_SECONDS;
  }

  /** Whether the cutoff is away from both ends, and all that they did has died away. */
  get idle(): boolean {
    return this.dwell === 0 && !this.blending;
  }

  reset(): void {
    this.dwell = Infinity;
  }

  /** Looks at the cutoff's lane before the filter runs. */
  before(frames: number, cutoffMoves: number, rows: Float64Array): void {
    const { mix, sampleRate, config } = this;
    const { memory } = this.kernel;
    const last = CUTOFF_AT + (frames - 1) * cutoffMoves;
    const ceiling = CEILING * sampleRate;
    const { min } = config.limits.frequency;
    let atZero = true;
    let atTop = true;
    for (let at = last; at >= CUTOFF_AT && (atZero || atTop); at--) {
      atZero &&= memory[at] <= min;
      atTop &&= memory[at] > ceiling;
    }
    const starting = this.dwell === Infinity;
    this.atZero = atZero;
    this.dwell = atZero || atTop ? Math.min(this.dwell + frames / sampleRate, 1) : 0;
    if (this.dwell <= DWELL_SECONDS && !this.blending) return;

    mix[MUTED + TARGET] = mix[DRY + TARGET] = 0;
    if (this.dwell > DWELL_SECONDS && config.ends) {
      const { level, power } = config.ends[atTop ? 1 : 0];
      const gain = level * Math.exp(memory[GAIN_AT] * power * (Math.LN10 / 20));
      if (atTop) {
        mix[MUTED + TARGET] = (memory[last] - ceiling) / (sampleRate / 2 - ceiling);
        mix[DRY + TARGET] = mix[MUTED + TARGET] * gain;
      } else if (!config.layout.circuit) {
        // A drained filter is its gain at infinity, which is a little off where it ends on a ripple.
        let drained = 1;
        for (let at = HIGH; at < rows.length; at += ROW) drained *= rows[at];
        mix[DRY + TARGET] = gain - drained;
      }
    }
    this.blending = false;
    for (let i = 0; i < mix.length; i++) {
      if (starting || Math.abs(mix[i] - mix[i | TARGET]) < ARRIVED) mix[i] = mix[i | TARGET];
      if (mix[i] !== 0) this.blending = true;
    }
    const audio = this.kernel.audio[this.factor];
    if (this.blending) (this.dry ??= new Float64Array(audio.length)).set(audio);
  }

  /** Takes one frame's leak from the `size` integrators that the kernel has borrowed. */
  leak(size: number, framesLeft: number): void {
    const { memory } = this.kernel;
    const seconds = Math.max(0, this.dwell - DWELL_SECONDS - framesLeft / this.sampleRate);
    const keep = 1 - Math.min(1, seconds / LEAK_ONSET_SECONDS) ** 2 / (LEAK_SECONDS * this.sampleRate);
    for (let at = STATE_AT; at < STATE_AT + size; at++)
      memory[at] = Math.abs(memory[at]) < 1e-12 ? 0 : memory[at] * keep;
  }

  after(frames: number): void {
    const { mix, dry, factor } = this;
    if (!this.blending || !dry) return;
    const { memory } = this.kernel;
    const pace = 1 - Math.exp(-TIME_CONSTANTS / (BLEND_SECONDS * this.sampleRate * factor));
    for (let at = 0; at < 2 * frames * factor; at += 2) {
      for (let stage = 2; stage >= 0; stage--) {
        mix[MUTED + stage] += pace * (mix[MUTED + stage + 1] - mix[MUTED + stage]);
        mix[DRY + stage] += pace * (mix[DRY + stage + 1] - mix[DRY + stage]);
      }
      for (let i = at; i < at + 2; i++)
        memory[AUDIO_AT + i] = memory[AUDIO_AT + i] * (1 - mix[MUTED]) + dry[i] * mix[DRY];
    }
  }
}
