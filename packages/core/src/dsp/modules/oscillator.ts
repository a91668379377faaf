import { Audio } from "../audio";
import { ControlSignal, VECTORS_BYTES } from "../control-signal";
import { List } from "../platform/list";
import { equal, everyLane, LANES, rounded, splat, Vector } from "../platform/vector";
import { State } from "../state";
import { UnitContext } from "../unit-context";
import { withLane } from "../voices/lane";
import { CENT, exponential } from "../voices/logarithm";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { CYCLE, Phasor, Wave } from "./parts/phasor";

// Nothing in these outlasts one call of `process`.
const STEPS = memory.data(VECTORS_BYTES, 16);
const SHIFTS = memory.data(VECTORS_BYTES, 16);

/** A stack of copies of one wave, spread in pitch and in phase. A pulse is the difference of two sawtooths, which lie its duty apart. */
export class OscillatorModule extends Module {
  private readonly pitch: VoiceSignal = this.takeInput();
  private readonly harmonicity: VoiceSignal = this.takeInput();
  private readonly spread: VoiceSignal = this.takeInput();
  private readonly width: VoiceSignal = this.takeInput();
  private readonly phase: VoiceSignal = this.takeInput();
  private readonly fm: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly count: i32 = <i32>this.option();
  private readonly isPulse: bool = this.option() != 0;
  private readonly centred: bool = this.option() != 0;
  /** For a pulse, a sawtooth. */
  private readonly wave: Wave = new Wave(<usize>this.option(), 1.0 / this.count);

  private readonly invertedWave: Wave = new Wave(this.wave.address, -this.wave.gain);
  /** For each copy, one for each edge of a pulse, or else one. */
  private readonly edges: i32 = this.isPulse ? 2 : 1;
  private readonly phasors: List<Phasor> = List.of<Phasor>(this.count * this.edges);
  private readonly state: State = new State(2 * this.phasors.length);
  /** Each copy's ratio to the pitch at a spread that stands still, and that spread. */
  private readonly ratios: List<Vector> = List.of<Vector>(this.count);
  private ratiosSpread: Vector = splat(NaN);
  private readonly steps: ControlSignal = new ControlSignal();
  private readonly shifts: ControlSignal = new ControlSignal();

  constructor(readonly context: UnitContext) {
    super(context);
    for (let i = 0; i < this.phasors.length; i++) this.phasors[i] = this.state.make<Phasor>();
  }

  noteOn(lane: i32, _voice: Voice): void {
    this.start(lane, 0);
  }

  /** One with another waveform starts in step with the other. */
  takeOver(lane: i32, _voice: Voice, from: Module, fromLane: i32, alike: bool): void {
    const other = changetype<OscillatorModule>(from);
    if (alike) this.state.setLane(lane, other.state, fromLane);
    else this.start(lane, load<u32>(changetype<usize>(other.phasors[0]) + 4 * fromLane) - other.startOf(0));
  }

  process(_voices: List<Voice>, frames: i32): void {
    const output = this.output.beginAudio();
    this.startWithOffset(output, frames);
    if (this.count > 1 && !this.spread.moves) this.updateRatios();
    for (let copy = 0; copy < this.count; copy++) {
      this.followPitch(copy, frames);
      for (let edge = 0; edge < this.edges; edge++) {
        this.followPhase(edge, frames);
        const phasor = this.phasors[copy * this.edges + edge];
        phasor.add(edge ? this.invertedWave : this.wave, this.steps, this.shifts, this.fm.moves, output, frames);
      }
    }
  }

  /** The phase at which a copy of the wave starts. Tone's pulse is high around the first quarter of its cycle. */
  private startOf(copy: i32): u32 {
    const cycles = (this.isPulse ? 0.25 : 0) - <f64>copy / this.count;
    return (<u32>((cycles - floor(cycles)) * (CYCLE / 4))) << 2;
  }

  /** @param elapsed - The phase by which the lane has come since its start. */
  private start(lane: i32, elapsed: u32): void {
    this.state.setLane(lane, null, 0);
    for (let i = 0; i < this.phasors.length; i++)
      store<u32>(changetype<usize>(this.phasors[i]) + 4 * lane, elapsed + this.startOf(i / this.edges));
  }

  /** The mean of a pulse is its width. */
  private startWithOffset(output: Audio, frames: i32): void {
    if (!this.isPulse || this.centred) return output.fill(splat(0), frames);
    for (let frame = 0; frame < frames; frame++) output[frame] = this.width.read(frame);
  }

  /** From -0.5 to 0.5. */
  @inline private shareOfSpread(copy: i32): f64 {
    return <f64>copy / <f64>(this.count - 1) - 0.5;
  }

  /** They are exact, since the smallest error in pitch adds up in the phase. */
  private updateRatios(): void {
    if (everyLane(equal(this.spread.read(0), this.ratiosSpread))) return;
    this.ratiosSpread = this.spread.read(0);
    for (let copy = 0; copy < this.count; copy++) {
      for (let lane = 0; lane < LANES; lane++) {
        const cents = this.spread.inLane(lane, 0) * this.shareOfSpread(copy);
        this.ratios[copy] = withLane(this.ratios[copy], lane, Math.exp(Math.min(cents * CENT, 40)));
      }
    }
  }

  private followPitch(copy: i32, frames: i32): void {
    const steps = this.steps;
    const spreads = this.count > 1 && this.spread.moves;
    let ratio = this.count > 1 ? this.ratios[copy] : splat(1);
    steps.openVectors(STEPS, spreads || this.pitch.moves || this.harmonicity.moves || this.fm.moves);
    for (let frame = 0, count = steps.moves ? frames : 1; frame < count; frame++) {
      if (spreads) ratio = exponential(this.spread.read(frame) * splat(CENT * this.shareOfSpread(copy)));
      steps.write(
        frame,
        this.pitch.read(frame) * this.harmonicity.read(frame) * (splat(1) + this.fm.read(frame)) * ratio,
      );
    }
  }

  /** As in Tone, the wave lags by its phase. */
  private followPhase(edge: i32, frames: i32): void {
    const shifts = this.shifts;
    const toEdge = splat(this.isPulse ? (edge ? 0.25 : -0.25) : 0);
    shifts.openVectors(SHIFTS, this.phase.moves || (this.isPulse && this.width.moves));
    for (let frame = 0, count = shifts.moves ? frames : 1; frame < count; frame++) {
      const cycles = toEdge * (splat(1) + this.width.read(frame)) - this.phase.read(frame) * splat(1.0 / 360);
      shifts.write(frame, cycles - rounded(cycles));
    }
  }
}
