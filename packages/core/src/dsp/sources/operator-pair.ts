import { Smoothing, Synthesis } from "../../constants";
import { Audio, AUDIO_BYTES } from "../audio";
import { ControlSignal, CUTOFF_BYTES } from "../control-signal";
import { Smoother } from "../smoother";
import { modulateAmplitude, modulateFrequency, Oscillator, scale } from "./oscillator";
import { Source } from "./source";

const MODULATION = memory.data(AUDIO_BYTES, 16);
const STEPS = memory.data(CUTOFF_BYTES, 16);

/** Tone's FMSynth and AMSynth: one oscillator modulates another, as deeply as the voice's second envelope says. */
export class OperatorPair extends Source {
  private readonly harmonicity: Smoother = this.parameter(0, 1e6, 3, Smoothing.Linear);
  private readonly modulationIndex: Smoother = this.parameter(-1e6, 1e6, 10, Smoothing.Linear);
  private readonly modulationLevel: Smoother = this.parameter(0, 1e6, 1, Smoothing.Linear);
  /** AM or FM. */
  private readonly modulation: Synthesis = <i32>this.option();
  private readonly carrier: Oscillator = new Oscillator(this.context);
  private readonly modulator: Oscillator = new Oscillator(this.context);
  private readonly derived: ControlSignal = new ControlSignal();

  noteOn(lane: i32): void {
    this.carrier.noteOn(lane);
    this.modulator.noteOn(lane);
  }

  takeOver(lane: i32, from: Source, fromLane: i32, alike: bool): void {
    const other = changetype<OperatorPair>(from);
    this.carrier.takeOver(lane, other.carrier, fromLane, alike);
    this.modulator.takeOver(lane, other.modulator, fromLane, alike);
  }

  process(audio: Audio, frames: i32): void {
    const steps = this.voices.pitch;
    const depth = this.voices.envelope;
    const level = this.modulationLevel.signal;
    const modulation = Audio.at(MODULATION);
    scale(steps, this.harmonicity.signal, this.derived, STEPS, frames);
    this.modulator.render(this.derived, false, modulation, frames);
    for (let frame = 0; frame < frames; frame++) {
      modulation[frame] = modulation[frame] * depth.read(frame) * level.splat(frame);
    }
    if (this.modulation == Synthesis.FM) {
      modulateFrequency(steps, modulation, this.modulationIndex.signal, this.derived, STEPS, frames);
      this.carrier.render(this.derived, true, audio, frames);
    } else {
      this.carrier.render(steps, false, audio, frames);
      modulateAmplitude(audio, modulation, frames);
    }
  }
}
