import { Audio } from "../../audio";
import { ControlSignal, VECTORS_BYTES } from "../../control-signal";
import { List } from "../../platform/list";
import { equal, everyLane, LANES, splat, Vector } from "../../platform/vector";
import { State } from "../../state";
import { UnitContext } from "../../unit-context";
import { withLane } from "../../voices/lane";
import { CENT, exponential } from "../../voices/logarithm";
import { ModulePart } from "../../voices/module";
import { panGain } from "../../voices/pan";
import { VoiceSignal } from "../../voices/voice-signal";
import { Phasor, Playhead } from "./playhead";
import { CYCLE } from "./wave";

// Nothing in these outlasts one call of a module's `process`.
const STEPS = memory.data(VECTORS_BYTES, 16);
const DETUNINGS = memory.data(VECTORS_BYTES, 16);
const UNPANNED = memory.data(VECTORS_BYTES, 16);

/**
 * Copies of one wave, spread in pitch, in phase and from left to right. In each block, its module calls `begin`. Then for
 * each copy it calls `open`, adds what the playhead shows to the result, and calls `close`.
 */
export class Stack extends ModulePart {
  private readonly pitch: VoiceSignal = this.takeInput();
  private readonly harmonicity: VoiceSignal = this.takeInput();
  private readonly spread: VoiceSignal = this.takeInput();
  private readonly stereoSpread: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly rightOutput: VoiceSignal = this.takeOutput();
  readonly count: i32 = <i32>this.option();
  private readonly mono: bool = this.option() != 0;
  private readonly wave: usize = <usize>this.option();

  readonly playhead: Playhead = new Playhead(this.wave, 1.0 / this.count);
  private readonly phasors: List<Phasor> = List.of<Phasor>(this.count);
  private readonly state: State = new State(3 * this.count);
  /** Each copy's ratio to the pitch at a spread that stands still, and that spread. */
  private readonly ratios: List<Vector> = List.of<Vector>(this.count);
  private ratiosSpread: Vector = splat(NaN);
  private readonly steps: ControlSignal = new ControlSignal();
  private readonly detuning: ControlSignal = new ControlSignal();

  constructor(readonly context: UnitContext) {
    super(context);
    for (let copy = 0; copy < this.count; copy++) this.phasors[copy] = this.state.make<Phasor>();
  }

  /** The copies start evenly around the cycle, as Tone's do. */
  noteOn(lane: i32): void {
    this.state.setLane(lane, null, 0);
    for (let copy = 0; copy < this.count; copy++) this.turn(copy, lane, -(<f64>copy) / this.count);
  }

  /** With another number of copies, it starts in step with the first of the other's. */
  takeOver(lane: i32, from: Stack, fromLane: i32): void {
    if (from.count == this.count) return this.state.setLane(lane, from.state, fromLane);
    this.noteOn(lane);
    const elapsed = <f64>load<u32>(from.phaseAddress(0, fromLane)) / CYCLE;
    for (let copy = 0; copy < this.count; copy++) this.turn(copy, lane, elapsed);
  }

  /** Adds to the phase of one copy in one lane. */
  turn(copy: i32, lane: i32, cycles: f64): void {
    const address = this.phaseAddress(copy, lane);
    store<u32>(address, load<u32>(address) + ((<u32>((cycles - floor(cycles)) * (CYCLE / 4))) << 2));
  }

  begin(frames: i32): void {
    const steps = this.steps;
    this.output.beginAudio().fill(splat(0), frames);
    if (!this.mono) this.rightOutput.beginAudio().fill(splat(0), frames);
    if (!this.spread.moves) this.updateRatios();
    if (this.harmonicity.standsAt(1)) return steps.showVectors(this.pitch);
    steps.openVectors(STEPS, this.pitch.moves || this.harmonicity.moves);
    for (let frame = 0, count = steps.moves ? frames : 1; frame < count; frame++)
      steps.write(frame, this.pitch.read(frame) * this.harmonicity.read(frame));
  }

  /** @param lag - In degrees. */
  open(copy: i32, fm: ControlSignal, lag: ControlSignal, frames: i32): Audio {
    const detuning = this.detuning;
    const share = this.placeOf(copy) / 2;
    detuning.openVectors(DETUNINGS, this.spread.moves);
    detuning.write(0, this.ratios[copy]);
    for (let frame = 0; detuning.moves && frame < frames; frame++)
      detuning.write(frame, exponential(this.spread.read(frame) * splat(CENT * share)));
    this.playhead.advance(this.phasors[copy], this.steps, fm, detuning, lag, frames);
    if (this.mono) return Audio.at(this.output.values);
    Audio.at(UNPANNED).fill(splat(0), frames);
    return Audio.at(UNPANNED);
  }

  close(copy: i32, frames: i32): void {
    if (this.mono) return;
    this.pan(this.output, -this.placeOf(copy), frames);
    this.pan(this.rightOutput, this.placeOf(copy), frames);
  }

  /** @param place - From -1, which is away from this side, to 1. */
  private pan(side: VoiceSignal, place: f64, frames: i32): void {
    const out = Audio.at(side.values);
    const moves = this.stereoSpread.moves;
    let gain = splat(0);
    for (let frame = 0; frame < frames; frame++) {
      if (moves || frame == 0) gain = panGain(this.stereoSpread.read(frame) * splat(place));
      out[frame] = out[frame] + gain * Audio.at(UNPANNED)[frame];
    }
  }

  private phaseAddress(copy: i32, lane: i32): usize {
    return changetype<usize>(this.phasors[copy]) + offsetof<Phasor>("phase") + 4 * lane;
  }

  /** From -1, for the lowest and leftmost, to 1. */
  private placeOf(copy: i32): f64 {
    return this.count > 1 ? <f64>(2 * copy) / (this.count - 1) - 1 : 0;
  }

  /** They are exact, since the smallest error in pitch adds up in the phase. */
  private updateRatios(): void {
    if (everyLane(equal(this.spread.read(0), this.ratiosSpread))) return;
    this.ratiosSpread = this.spread.read(0);
    for (let copy = 0; copy < this.count; copy++) {
      for (let lane = 0; lane < LANES; lane++) {
        const cents = (this.spread.inLane(lane, 0) * this.placeOf(copy)) / 2;
        this.ratios[copy] = withLane(this.ratios[copy], lane, Math.exp(Math.min(cents * CENT, 40)));
      }
    }
  }
}
