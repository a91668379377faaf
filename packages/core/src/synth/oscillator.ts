import type { OscillatorConfig } from "./config.js";
import type { Lanes } from "./lanes.js";
import { TABLE_FOR } from "./wavetable.js";

const MOST_PARTIALS = TABLE_FOR.length - 1;
const CYCLE = 2 ** 32;
/** A PWM's width is worked out once in this many frames, and runs straight in between. */
const PWM_STRIDE = 8;

// These are small enough to be inlined wherever they are called, so their numbers are never boxed.

/** The index of the fullest table for a pitch, in cycles a frame. */
function tableFor(step: number): number {
  return TABLE_FOR[Math.min(MOST_PARTIALS, 0.5 / Math.abs(step)) | 0];
}

function wrap(phase: number): number {
  return phase - Math.floor(phase);
}

function read(table: Float32Array, phase: number): number {
  // A phase just under 0 wraps to exactly 1.
  const position = Math.min(phase, 1 - 1e-12) * (table.length - 1);
  const index = position | 0;
  return table[index] + (position - index) * (table[index + 1] - table[index]);
}

/** One note's source. It adds itself to the left channel of interleaved audio. */
export class Oscillator {
  /** The note's pitch, in cycles a frame. */
  step = 0.5;
  /** In cycles: one for each copy of the wave, and then the modulator's. */
  private readonly phases: Float64Array;
  /** The table that each copy played last, or -1. */
  private readonly tables: Int32Array;
  /** Arguments of `addTable`. */
  private ratio = 0.5;
  private gain = 0.5;
  private gainSlope = 0.5;

  constructor(
    readonly config: OscillatorConfig,
    private readonly lanes: Lanes,
    private readonly sampleRate: number,
  ) {
    this.phases = new Float64Array(config.count + 1);
    this.tables = new Int32Array(config.count);
  }

  /** Starts afresh, or in step with the oscillator that it replaces. */
  start(replaced?: Oscillator): void {
    const { count, phase, kind } = this.config;
    const elapsed = replaced ? replaced.phases[0] + replaced.config.phase : 0;
    for (let i = 0; i < count; i++) this.phases[i] = wrap(elapsed - phase - i / count);
    this.phases[count] = kind === "pwm" ? 0 : this.phases[0];
    this.tables.fill(-1);
  }

  render(audio: Float64Array, from: number, to: number): void {
    const { kind } = this.config;
    if (kind === "stack") this.renderStack(audio, from, to);
    else if (kind === "am" || kind === "fm") this.renderModulated(audio, from, to);
    else this.renderPulse(audio, from, to);
  }

  private renderStack(audio: Float64Array, from: number, to: number): void {
    const { lanes, phases, tables } = this;
    const { count, wave, gain } = this.config;
    const pitch = lanes.pitch.values;
    let highest = pitch[from];
    if (lanes.pitch.moves) for (let i = from; i < to; i++) highest = Math.max(highest, pitch[i]);

    for (let copy = 0; copy < count; copy++) {
      this.ratio = count > 1 ? Math.exp((Math.LN2 / 1200) * lanes.spread.values[from] * (copy / (count - 1) - 0.5)) : 1;
      const table = tableFor(this.step * this.ratio * highest);
      const last = tables[copy];
      tables[copy] = table;
      this.gain = gain;
      this.gainSlope = 0;
      // As the pitch bends, partials come and go. They do so over a block, and not with a click.
      if (last >= 0 && wave[last] !== wave[table]) {
        const phase = phases[copy];
        this.gainSlope = -gain / (to - from);
        this.addTable(audio, from, to, wave[last], copy);
        phases[copy] = phase;
        this.gain = 0;
        this.gainSlope = gain / (to - from);
      }
      if (lanes.pitch.moves || this.gainSlope !== 0) this.addTable(audio, from, to, wave[table], copy);
      else this.addSteady(audio, from, to, wave[table], copy);
    }
  }

  /** `addTable` at one pitch and gain, with the phase as a 32-bit integer that wraps by itself. */
  private addSteady(audio: Float64Array, from: number, to: number, table: Float32Array, copy: number): void {
    const step = this.step * this.ratio * this.lanes.pitch.values[from];
    const { gain, phases } = this;
    const shift = Math.clz32(table.length - 1) + 1;
    const mask = (1 << shift) - 1;
    const unit = 1 / (mask + 1);
    const increment = (step * CYCLE) | 0;
    let phase = (phases[copy] * CYCLE) | 0;
    for (let at = 2 * from, end = 2 * to; at < end; at = (at + 2) | 0) {
      const index = phase >>> shift;
      const before = table[index];
      audio[at] += gain * (before + (phase & mask) * unit * (table[(index + 1) | 0] - before));
      phase = (phase + increment) | 0;
    }
    phases[copy] = wrap(phases[copy] + step * (to - from));
  }

  private addTable(audio: Float64Array, from: number, to: number, table: Float32Array, copy: number): void {
    const pitch = this.lanes.pitch.values;
    const size = table.length - 1;
    const { gainSlope } = this;
    // Any faster than this plays the empty table, and the position must stay a small integer.
    const step = size * Math.min(this.step * this.ratio, 1024 / pitch[from]);
    let position = size * this.phases[copy];
    let { gain } = this;
    for (let i = from; i < to; i++) {
      const whole = position | 0;
      const index = whole & (size - 1);
      const before = table[index];
      audio[2 * i] += gain * (before + (position - whole) * (table[index + 1] - before));
      position += step * pitch[i];
      gain += gainSlope;
    }
    this.phases[copy] = wrap(position / size);
  }

  private renderModulated(audio: Float64Array, from: number, to: number): void {
    const { lanes, phases } = this;
    const { wave, modulator, kind } = this.config;
    const fm = kind === "fm";
    for (let i = from; i < to; i++) {
      const step = this.step * lanes.pitch.values[i];
      const modulatorStep = step * lanes.harmonicity.values[i];
      const modulation = read(modulator[tableFor(modulatorStep)], phases[1]);
      const carrierStep = fm ? step * (1 + lanes.modulationIndex.values[i] * modulation) : step;
      audio[2 * i] += read(wave[tableFor(carrierStep)], phases[0]) * (fm ? 1 : (1 + modulation) / 2);
      phases[0] = wrap(phases[0] + carrierStep);
      phases[1] = wrap(phases[1] + modulatorStep);
    }
  }

  /** A pulse is the difference of two sawtooths. Tone's is high around the first quarter of its cycle. */
  private renderPulse(audio: Float64Array, from: number, to: number): void {
    const { lanes, phases } = this;
    const pwm = this.config.kind === "pwm";
    let duty = 0;
    let slope = 0;
    for (let i = from; i < to; i++, duty += slope) {
      if (!pwm) {
        duty = (1 + lanes.width.values[i]) / 2;
      } else if ((i - from) % PWM_STRIDE === 0) {
        const frames = Math.min(PWM_STRIDE, to - i);
        duty = 0.5 + Math.asin(Math.sin(2 * Math.PI * phases[1]) / 2) / Math.PI;
        phases[1] = wrap(phases[1] + (frames * lanes.modulationFrequency.values[i]) / this.sampleRate);
        slope = (0.5 + Math.asin(Math.sin(2 * Math.PI * phases[1]) / 2) / Math.PI - duty) / frames;
      }
      const step = this.step * lanes.pitch.values[i];
      const table = this.config.wave[tableFor(step)];
      const centre = phases[0] + 0.25;
      audio[2 * i] += read(table, wrap(centre - duty / 2)) - read(table, wrap(centre + duty / 2)) + 2 * duty - 1;
      phases[0] = wrap(phases[0] + step);
    }
  }
}
