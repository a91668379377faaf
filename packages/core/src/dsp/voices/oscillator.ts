import { Synthesis } from "../../constants";
import { Audio, AUDIO_BYTES } from "../audio";
import { ControlSignal, CUTOFF_BYTES } from "../control-signal";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { splat, Vector } from "../platform/vector";
import { State } from "../state";
import { OscillatorCurves } from "./parameters";
import { CYCLE, Phasor, Wave } from "./phasor";

const MODULATION = memory.data(AUDIO_BYTES, 16);
const STEPS = memory.data(CUTOFF_BYTES, 16);

/** What an oscillator plays. */
export class Waveform {
  /**
   * @param wave - For a pulse, a sawtooth.
   * @param modulator - For a pulse, that sawtooth upside down.
   * @param width - For PWM, the swing of its duty.
   * @param phase - Cycles by which the wave lags.
   * @param centred - Whether a pulse is played with no offset, as it is once a capacitor has charged.
   */
  constructor(
    readonly synthesis: Synthesis,
    readonly wave: Wave,
    readonly modulator: Wave,
    readonly width: Wave,
    readonly count: i32,
    readonly phase: f64,
    readonly centred: bool,
    readonly signals: OscillatorCurves,
    readonly sampleRate: f64,
  ) {}

  get pulsed(): bool {
    return this.synthesis == Synthesis.Pulse || this.synthesis == Synthesis.PWM;
  }

  /** The phase at which a copy of the wave starts. Tone's pulse is high around the first quarter of its cycle. */
  start(copy: i32): u32 {
    const cycles = (this.pulsed ? 0.25 : 0) - this.phase - <f64>copy / this.count;
    return (<u32>((cycles - floor(cycles)) * (CYCLE / 4))) << 2;
  }
}

/** Tone's OmniOscillator, with a note in each lane. */
export class Oscillator {
  readonly state: State;
  /** One for each copy of the wave; the modulator's, or a pulse's second; and that of a PWM's width. */
  private readonly phasors: List<Phasor>;
  private readonly derived: ControlSignal = new ControlSignal();

  constructor(private readonly waveform: Waveform) {
    const phasors = List.of<Phasor>(waveform.count + 2);
    const state = new State(2 * phasors.length);
    for (let i = 0; i < phasors.length; i++) phasors[i] = state.make<Phasor>();
    this.state = state;
    this.phasors = phasors;
  }

  /** How far a lane has come since its start. */
  elapsed(lane: i32): u32 {
    return load<u32>(changetype<usize>(this.phasors[0]) + 4 * lane) - this.waveform.start(0);
  }

  start(lane: i32, elapsed: u32): void {
    const waveform = this.waveform;
    this.state.setLane(lane, null, 0);
    for (let i = 0; i <= waveform.count; i++) {
      store<u32>(changetype<usize>(this.phasors[i]) + 4 * lane, elapsed + waveform.start(i));
    }
  }

  /** Writes a block. The arguments are as in `Phasor.add`. */
  render(steps: ControlSignal, modulated: bool, out: Audio, frames: i32): void {
    const synthesis = this.waveform.synthesis;
    out.fill(splat(0), frames);
    if (synthesis == Synthesis.Stack) this.stack(steps, modulated, out, frames);
    else if (this.waveform.pulsed) this.pulse(steps, modulated, out, frames);
    else this.modulate(steps, modulated, out, frames);
  }

  private stack(steps: ControlSignal, modulated: bool, out: Audio, frames: i32): void {
    const waveform = this.waveform;
    const count = waveform.count;
    if (count == 1) return this.phasors[0].add(waveform.wave, steps, null, modulated, out, frames);
    const detuned = this.derived;
    detuned.openCutoffs(STEPS, steps.moves);
    for (let copy = 0; copy < count; copy++) {
      const cents = waveform.signals.spread[0] * (<f64>copy / <f64>(count - 1) - 0.5);
      const ratio = splat(Math.exp(cents * (Math.LN2 / 1200)));
      for (let frame = 0; frame < (steps.moves ? frames : 1); frame++) detuned.write(frame, steps.read(frame) * ratio);
      this.phasors[copy].add(waveform.wave, detuned, null, modulated, out, frames);
    }
  }

  private modulate(steps: ControlSignal, modulated: bool, out: Audio, frames: i32): void {
    const waveform = this.waveform;
    const derived = this.derived;
    const modulation = Audio.at(MODULATION);
    modulation.fill(splat(0), frames);
    scale(steps, waveform.signals.harmonicity, derived, STEPS, frames);
    this.phasors[1].add(waveform.modulator, derived, null, modulated, modulation, frames);
    if (waveform.synthesis == Synthesis.FM) {
      modulateFrequency(steps, modulation, waveform.signals.modulationIndex, derived, STEPS, frames);
      this.phasors[0].add(waveform.wave, derived, null, true, out, frames);
    } else {
      this.phasors[0].add(waveform.wave, steps, null, modulated, out, frames);
      modulateAmplitude(out, modulation, frames);
    }
  }

  /** A pulse is the difference of two sawtooths, which lie its duty apart. */
  private pulse(steps: ControlSignal, modulated: bool, out: Audio, frames: i32): void {
    const waveform = this.waveform;
    const shifts = this.derived;
    const duty = Audio.at(MODULATION);
    if (waveform.synthesis == Synthesis.PWM) {
      duty.fill(splat(0.5), frames);
      shifts.hold(splat(waveform.signals.modulationFrequency[0] / waveform.sampleRate));
      this.phasors[2].add(waveform.width, shifts, null, false, duty, frames);
    } else {
      for (let frame = 0; frame < frames; frame++)
        duty[frame] = splat(0.5) * (splat(1) + waveform.signals.width.splat(frame));
    }
    shifts.openCutoffs(STEPS, true);
    for (let edge = 0; edge < 2; edge++) {
      const half: Vector = splat(edge ? 0.5 : -0.5);
      for (let frame = 0; frame < frames; frame++) shifts.write(frame, half * duty[frame]);
      this.phasors[edge].add(edge ? waveform.modulator : waveform.wave, steps, shifts, modulated, out, frames);
    }
    for (let frame = 0; !waveform.centred && frame < frames; frame++)
      out[frame] = out[frame] + splat(2) * duty[frame] - splat(1);
  }
}

/** Makes `to` each lane's steps times a ratio that they share. */
export function scale(steps: ControlSignal, ratio: ControlSignal, to: ControlSignal, buffer: usize, frames: i32): void {
  to.openCutoffs(buffer, steps.moves || ratio.moves);
  for (let frame = 0; frame < (to.moves ? frames : 1); frame++) to.write(frame, steps.read(frame) * ratio.splat(frame));
}

export function modulateFrequency(
  steps: ControlSignal,
  modulation: Audio,
  index: ControlSignal,
  to: ControlSignal,
  buffer: usize,
  frames: i32,
): void {
  to.openCutoffs(buffer, true);
  for (let frame = 0; frame < frames; frame++)
    to.write(frame, steps.read(frame) * (splat(1) + index.splat(frame) * modulation[frame]));
}

/** As in Tone, the gain stays between 0 and 1 however loud the modulation is. */
export function modulateAmplitude(audio: Audio, modulation: Audio, frames: i32): void {
  for (let frame = 0; frame < frames; frame++)
    audio[frame] = audio[frame] * splat(0.5) * (splat(1) + Maths.clamp(modulation[frame], splat(-1), splat(1)));
}
