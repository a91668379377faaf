import { Smoothing, Synthesis } from "../../constants";
import { Audio, AUDIO_BYTES } from "../audio";
import { ControlSignal, CUTOFF_BYTES } from "../control-signal";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { splat, Vector } from "../platform/vector";
import { Smoother } from "../smoother";
import { State } from "../state";
import { UnitContext } from "../unit-context";
import { CYCLE, Phasor, Wave } from "./phasor";
import { Source } from "./source";

const MODULATION = memory.data(AUDIO_BYTES, 16);
const STEPS = memory.data(CUTOFF_BYTES, 16);

/** Tone's OmniOscillator, with a note in each lane. Each kind of synthesis uses some of the parameters. */
export class Oscillator extends Source {
  private readonly spread: Smoother = this.parameter(-1e6, 1e6, 20, Smoothing.Linear);
  private readonly width: Smoother = this.parameter(-1, 1, 0.2, Smoothing.Linear);
  private readonly harmonicity: Smoother = this.parameter(0, 1e6, 1, Smoothing.Linear);
  private readonly modulationIndex: Smoother = this.parameter(0, 1e6, 2, Smoothing.Linear);
  private readonly modulationFrequency: Smoother = this.parameter(0, 1e6, 0.4, Smoothing.Linear);
  private readonly synthesis: Synthesis = <i32>this.option();
  /** Copies of the wave in a stack, and the level of each. */
  private readonly count: i32 = <i32>this.option();
  private readonly gain: f64 = this.option();
  /** Cycles by which the wave lags. */
  private readonly phase: f64 = this.option();
  /** Whether a pulse is played with no offset, as it is once a capacitor has charged. */
  private readonly centred: bool = this.option() != 0;
  /** For a pulse, a sawtooth. */
  private readonly wave: Wave = new Wave(<usize>this.option(), this.gain);
  /** For PWM, the swing of its duty. */
  private readonly modulatorWave: Wave = new Wave(<usize>this.option(), 1);

  private readonly invertedWave: Wave = new Wave(this.wave.address, -this.gain);
  /** One for each copy of the wave; the modulator's, or a pulse's second; and that of a PWM's width. */
  private readonly phasors: List<Phasor> = List.of<Phasor>(this.count + 2);
  private readonly state: State = new State(2 * this.phasors.length);
  private readonly derived: ControlSignal = new ControlSignal();

  constructor(readonly context: UnitContext) {
    super(context);
    for (let i = 0; i < this.phasors.length; i++) this.phasors[i] = this.state.make<Phasor>();
  }

  noteOn(lane: i32): void {
    this.start(lane, 0);
  }

  /** One with another waveform starts in step with the other. */
  takeOver(lane: i32, from: Source, fromLane: i32, alike: bool): void {
    const other = changetype<Oscillator>(from);
    if (alike) this.state.setLane(lane, other.state, fromLane);
    else this.start(lane, load<u32>(changetype<usize>(other.phasors[0]) + 4 * fromLane) - other.startOf(0));
  }

  process(audio: Audio, frames: i32): void {
    this.render(this.voices.pitch, false, audio, frames);
  }

  private get pulsed(): bool {
    return this.synthesis == Synthesis.Pulse || this.synthesis == Synthesis.PWM;
  }

  /** The phase at which a copy of the wave starts. Tone's pulse is high around the first quarter of its cycle. */
  private startOf(copy: i32): u32 {
    const cycles = (this.pulsed ? 0.25 : 0) - this.phase - <f64>copy / this.count;
    return (<u32>((cycles - floor(cycles)) * (CYCLE / 4))) << 2;
  }

  /** @param elapsed - The phase by which the lane has come since its start. */
  private start(lane: i32, elapsed: u32): void {
    this.state.setLane(lane, null, 0);
    for (let i = 0; i <= this.count; i++) {
      store<u32>(changetype<usize>(this.phasors[i]) + 4 * lane, elapsed + this.startOf(i));
    }
  }

  /** Writes a block. The arguments are as in `Phasor.add`. */
  render(steps: ControlSignal, modulated: bool, out: Audio, frames: i32): void {
    const synthesis = this.synthesis;
    out.fill(splat(0), frames);
    if (synthesis == Synthesis.Stack) this.stack(steps, modulated, out, frames);
    else if (this.pulsed) this.pulse(steps, modulated, out, frames);
    else this.modulate(steps, modulated, out, frames);
  }

  private stack(steps: ControlSignal, modulated: bool, out: Audio, frames: i32): void {
    const count = this.count;
    if (count == 1) return this.phasors[0].add(this.wave, steps, null, modulated, out, frames);
    const detuned = this.derived;
    detuned.openCutoffs(STEPS, steps.moves);
    for (let copy = 0; copy < count; copy++) {
      const cents = this.spread.signal[0] * (<f64>copy / <f64>(count - 1) - 0.5);
      const ratio = splat(Math.exp(cents * (Math.LN2 / 1200)));
      for (let frame = 0; frame < (steps.moves ? frames : 1); frame++) detuned.write(frame, steps.read(frame) * ratio);
      this.phasors[copy].add(this.wave, detuned, null, modulated, out, frames);
    }
  }

  private modulate(steps: ControlSignal, modulated: bool, out: Audio, frames: i32): void {
    const derived = this.derived;
    const modulation = Audio.at(MODULATION);
    modulation.fill(splat(0), frames);
    scale(steps, this.harmonicity.signal, derived, STEPS, frames);
    this.phasors[1].add(this.modulatorWave, derived, null, modulated, modulation, frames);
    if (this.synthesis == Synthesis.FM) {
      modulateFrequency(steps, modulation, this.modulationIndex.signal, derived, STEPS, frames);
      this.phasors[0].add(this.wave, derived, null, true, out, frames);
    } else {
      this.phasors[0].add(this.wave, steps, null, modulated, out, frames);
      modulateAmplitude(out, modulation, frames);
    }
  }

  /** A pulse is the difference of two sawtooths, which lie its duty apart. */
  private pulse(steps: ControlSignal, modulated: bool, out: Audio, frames: i32): void {
    const shifts = this.derived;
    const duty = Audio.at(MODULATION);
    if (this.synthesis == Synthesis.PWM) {
      duty.fill(splat(0.5), frames);
      shifts.hold(splat(this.modulationFrequency.signal[0] / this.sampleRate));
      this.phasors[2].add(this.modulatorWave, shifts, null, false, duty, frames);
    } else {
      for (let frame = 0; frame < frames; frame++)
        duty[frame] = splat(0.5) * (splat(1) + this.width.signal.splat(frame));
    }
    shifts.openCutoffs(STEPS, true);
    for (let edge = 0; edge < 2; edge++) {
      const half: Vector = splat(edge ? 0.5 : -0.5);
      for (let frame = 0; frame < frames; frame++) shifts.write(frame, half * duty[frame]);
      this.phasors[edge].add(edge ? this.invertedWave : this.wave, steps, shifts, modulated, out, frames);
    }
    for (let frame = 0; !this.centred && frame < frames; frame++)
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
