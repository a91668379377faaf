import { Audio, AUDIO_BYTES } from "../audio";
import { settlingSeconds } from "../coefficient-request";
import { ControlSignal, SIGNAL_BYTES } from "../control-signal";
import { FilterLanes } from "../filter-lanes";
import { FilterSetup } from "../filter-setup";
import { Motion } from "../motion";
import { List } from "../platform/list";
import { splat, Vector } from "../platform/vector";
import { Smoother } from "../smoother";
import { UnitContext } from "../unit-context";
import { laneOf, withLane } from "../voices/lane";
import { CENT } from "../voices/logarithm";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { Onset } from "./parts/onset";
import { VoiceCoefficients } from "./parts/voice-coefficients";

// Nothing in these outlasts one call of `process`.
const OVERSAMPLED = memory.data(AUDIO_BYTES, 16);
const UNREST = memory.data(SIGNAL_BYTES, 16);

/** The filter of filter-lanes.ts, with a voice in each lane. */
export class FilterModule extends Module {
  private readonly input: VoiceSignal = this.takeInput();
  private readonly inputGain: VoiceSignal = this.takeInput();
  private readonly cutoff: VoiceSignal = this.takeInput();
  private readonly Q: VoiceSignal = this.takeInput();
  private readonly gain: VoiceSignal = this.takeInput();
  private readonly drive: VoiceSignal = this.takeInput();
  private readonly morph: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly sections: i32 = <i32>this.option();
  private readonly isCircuit: bool = this.option() != 0;
  /** As design/settling.ts has it. */
  private readonly settlingCycles: f64 = this.option();
  /** Whether no cable leads to Q, gain, drive or morph, so that the first group's coefficients serve for all. */
  private readonly sharesCoefficients: bool = this.option() != 0;
  /** The smoothers of its own parameters. */
  private readonly frequencySmoother: Smoother = changetype<Smoother>(<usize>this.option());
  private readonly QSmoother: Smoother = changetype<Smoother>(<usize>this.option());
  private readonly levelSmoother: Smoother = changetype<Smoother>(<usize>this.option());
  /** Pairs of smoothers whose product is cents on the cutoff. A jump of the first drains a cascade. */
  private readonly detuneSmoothers: List<f64> = this.listOption();
  private readonly setup: FilterSetup = new FilterSetup(this.context);

  private readonly unrest: ControlSignal = new ControlSignal();
  readonly coefficients: VoiceCoefficients = this.makeCoefficients();
  private readonly lanes: FilterLanes = new FilterLanes(
    this.coefficients,
    this.setup,
    new Motion(this.coefficients, this.unrest, new ControlSignal()),
  );
  private readonly onset: Onset = new Onset();
  private lastCutoff: Vector = splat(0);

  constructor(readonly context: UnitContext) {
    super(context);
  }

  noteOn(lane: i32, voice: Voice): void {
    this.lanes.state.setLane(lane, null, 0);
    this.lanes.history.setLane(lane, null, 0);
    this.onset.start(lane, voice);
  }

  takeOver(lane: i32, voice: Voice, from: Module, fromLane: i32, alike: bool): void {
    if (!alike) return this.noteOn(lane, voice);
    const other = changetype<FilterModule>(from);
    this.lanes.state.setLane(lane, other.lanes.state, fromLane);
    this.lanes.history.setLane(lane, other.lanes.history, fromLane);
    this.onset.copy(lane, other.onset, fromLane);
    this.lastCutoff = withLane(this.lastCutoff, lane, laneOf(other.lastCutoff, fromLane));
  }

  flushDenormals(): void {
    this.lanes.flushDenormals();
  }

  reading(lane: i32): f64 {
    return laneOf(this.lastCutoff, lane);
  }

  process(_voices: List<Voice>, frames: i32): void {
    const isFirst = this.step.first == this;
    const output = this.output.beginAudio();
    const audio = this.setup.doublings > 0 ? Audio.at(OVERSAMPLED) : output;
    if (isFirst) this.paceSmoothers();
    if (isFirst || !this.sharesCoefficients) this.coefficients.compute(frames);
    this.followJumps(frames);
    this.lastCutoff = this.cutoff.read(frames - 1);
    this.takeSound(audio, frames);
    this.lanes.process(audio, this.cutoff, frames);
    if (audio != output) output.copy(audio, frames);
  }

  private makeCoefficients(): VoiceCoefficients {
    const module = this.step.first;
    const first: VoiceCoefficients | null = module ? changetype<FilterModule>(module).coefficients : null;
    if (first && this.sharesCoefficients) return first;
    const levels = this.isCircuit ? this.drive : this.gain;
    return new VoiceCoefficients(this.sections, this.isCircuit, this.Q, levels, this.morph, first);
  }

  private paceSmoothers(): void {
    const seconds = settlingSeconds(this.settlingCycles, Math.max(this.frequencySmoother.value, 1));
    this.QSmoother.shortest = this.levelSmoother.shortest = this.sampleRate * seconds;
  }

  /** Makes `unrest` that of the cutoff's logarithm, from all the jumps of what the voices share. */
  private followJumps(frames: i32): void {
    const frequency = this.frequencySmoother;
    const smoothers = this.detuneSmoothers;
    this.unrest.hold(splat(0));
    this.addUnrest(frequency, frequency.logarithmic ? 1 : 1 / Math.max(frequency.value, 1), frames);
    for (let i = 0; i < smoothers.length; i += 2) {
      const depth = changetype<Smoother>(<usize>smoothers[i + 1]).value;
      this.addUnrest(changetype<Smoother>(<usize>smoothers[i]), abs(depth) * CENT, frames);
    }
  }

  @inline private addUnrest(smoother: Smoother, scale: f64, frames: i32): void {
    const unrest = this.unrest;
    if (!smoother.unrest.moves) return;
    const adds = unrest.moves;
    unrest.open(UNREST);
    for (let frame = 0; frame < frames; frame++)
      unrest[frame] = (adds ? unrest[frame] : 0) + scale * smoother.unrest[frame];
  }

  private takeSound(audio: Audio, frames: i32): void {
    const input = this.input;
    const gain = this.inputGain;
    // The compiler gives it the buffer of its input where it can.
    const isThere = input.moves && input.audio == audio && gain.standsAt(1);
    for (let frame = 0; !isThere && frame < frames; frame++) audio[frame] = input.read(frame) * gain.read(frame);
    this.onset.apply(audio, frames, this.sampleRate);
  }
}
