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
import { Voice } from "../../voices/voice";
import { VoiceSignal } from "../../voices/voice-signal";
import { Phasor, Playhead } from "./playhead";
import { CYCLE } from "./wave";

// Nothing in these outlasts one call of a module's `process`.
const STEPS = memory.data(VECTORS_BYTES, 16);
const DETUNED = memory.data(VECTORS_BYTES, 16);
const UNPANNED = memory.data(VECTORS_BYTES, 16);

/** Sets a stack's random numbers apart from the other draws of its note. */
const FIRST_DRAW = 0x4f000000;
const MOST_COPIES = 256;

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
  private readonly randomPhase: bool = this.option() != 0;
  private readonly serial: i32 = <i32>this.option();
  private readonly mono: bool = this.option() != 0;
  private readonly wave: usize = <usize>this.option();

  readonly playhead: Playhead = new Playhead(this.wave, 1.0 / this.count);
  private readonly phasors: List<Phasor> = List.of<Phasor>(this.count);
  private readonly state: State = new State(4 * this.count);
  /** Each copy's ratio to the pitch at a spread that stands still, and that spread. */
  private readonly ratios: List<Vector> = List.of<Vector>(this.count);
  private ratiosSpread: Vector = splat(NaN);
  private readonly steps: ControlSignal = new ControlSignal();
  private readonly detuned: ControlSignal = new ControlSignal();
  private modulated: bool = false;

  constructor(readonly context: UnitContext) {
    super(context);
    for (let copy = 0; copy < this.count; copy++) this.phasors[copy] = this.state.make<Phasor>();
  }

  /** @param elapsed - The cycles by which the lane has come since its start. */
  start(lane: i32, voice: Voice, elapsed: f64): void {
    this.state.setLane(lane, null, 0);
    for (let copy = 0; copy < this.count; copy++) {
      // Unless they are random, they lie evenly around the cycle, as Tone's do.
      const draw = FIRST_DRAW + MOST_COPIES * this.serial + copy;
      const cycles = elapsed + (this.randomPhase ? voice.random(draw) : -(<f64>copy) / this.count);
      store<u32>(this.phaseAddress(copy, lane), (<u32>((cycles - floor(cycles)) * (CYCLE / 4))) << 2);
    }
  }

  /** With another number of copies, it starts in step with the first of the other's. */
  takeOver(lane: i32, voice: Voice, from: Stack, fromLane: i32): void {
    if (from.count == this.count) this.state.setLane(lane, from.state, fromLane);
    else this.start(lane, voice, <f64>load<u32>(from.phaseAddress(0, fromLane)) / CYCLE);
  }

  /** @param fm - The pitch is multiplied by 1 more than this. */
  begin(fm: ControlSignal, frames: i32): void {
    const steps = this.steps;
    this.output.beginAudio().fill(splat(0), frames);
    if (!this.mono) this.rightOutput.beginAudio().fill(splat(0), frames);
    if (!this.spread.moves) this.updateRatios();
    this.modulated = fm.moves;
    if (this.harmonicity.standsAt(1) && !fm.moves && fm.startsAtZero) return steps.showVectors(this.pitch);
    const pitch = this.pitch;
    const harmonicity = this.harmonicity;
    const moves = pitch.moves || harmonicity.moves || fm.moves;
    steps.openVectors(STEPS, moves);
    const out = Audio.at(steps.values);
    let frame = 0;
    do out[frame] = pitch.read(frame) * harmonicity.read(frame) * (splat(1) + fm.read(frame));
    while (moves && ++frame < frames);
  }

  /** @param lag - In degrees. */
  open(copy: i32, lag: ControlSignal, frames: i32): Audio {
    const spreads = this.spread.moves;
    const steps = spreads ? this.detune(copy, frames) : this.steps;
    this.playhead.advance(
      this.phasors[copy],
      steps,
      spreads ? splat(1) : this.ratios[copy],
      lag,
      this.modulated,
      frames,
    );
    if (this.mono) return Audio.at(this.output.values);
    Audio.at(UNPANNED).fill(splat(0), frames);
    return Audio.at(UNPANNED);
  }

  close(copy: i32, frames: i32): void {
    if (this.mono) return;
    this.pan(this.output, -this.placeOf(copy), frames);
    this.pan(this.rightOutput, this.placeOf(copy), frames);
  }

  /** The steps of one copy while the spread moves. */
  private detune(copy: i32, frames: i32): ControlSignal {
    const detuned = this.detuned;
    const share = splat((CENT * this.placeOf(copy)) / 2);
    detuned.openVectors(DETUNED, true);
    for (let frame = 0; frame < frames; frame++)
      detuned.write(frame, this.steps.read(frame) * exponential(this.spread.read(frame) * share));
    return detuned;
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
