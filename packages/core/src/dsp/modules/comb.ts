import { ControlSignal, VECTORS_BYTES } from "../control-signal";
import { List } from "../platform/list";
import { choose, LANES, splat } from "../platform/vector";
import { UnitContext } from "../unit-context";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { DelayLoop } from "./parts/delay-loop";
import { followLoopPole } from "./parts/loop-pole";
import { Onset } from "./parts/onset";

// Nothing in these outlasts one call of `process`.
const ROUNDS = memory.data(VECTORS_BYTES, 16);
const POLES = memory.data(VECTORS_BYTES, 16);

/** A feedback comb whose lowest peak lies at its pitch. */
export class CombModule extends Module {
  private readonly input: VoiceSignal = this.takeInput();
  private readonly pitch: VoiceSignal = this.takeInput();
  private readonly resonance: VoiceSignal = this.takeInput();
  private readonly loopDampening: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();

  private readonly loops: List<DelayLoop> = List.of<DelayLoop>(LANES);
  private readonly onset: Onset = new Onset();
  /** Rounds of the loop in a frame. */
  private readonly rounds: ControlSignal = new ControlSignal();
  private readonly poles: ControlSignal = new ControlSignal();

  constructor(readonly context: UnitContext) {
    super(context);
    for (let lane = 0; lane < LANES; lane++) this.loops[lane] = new DelayLoop(this.sampleRate);
  }

  noteOn(lane: i32, voice: Voice): void {
    this.loops[lane].clear();
    this.onset.start(lane, voice);
  }

  takeOver(lane: i32, voice: Voice, from: Module, fromLane: i32, alike: bool): void {
    if (!alike) return this.noteOn(lane, voice);
    const other = changetype<CombModule>(from);
    this.loops[lane].copy(other.loops[fromLane]);
    this.onset.copy(lane, other.onset, fromLane);
  }

  process(voices: List<Voice>, frames: i32): void {
    const audio = this.output.beginAudio();
    const resonance = this.resonance;
    const rounds = this.rounds;
    rounds.openVectors(ROUNDS, this.pitch.moves || resonance.moves);
    for (let frame = 0; frame < frames; frame++) {
      // A loop that inverts repeats after two rounds. The delay changes as the feedback passes 0, where it is not heard.
      rounds.write(frame, this.pitch.read(frame) * choose(resonance.read(frame) < splat(0), splat(2), splat(1)));
      audio[frame] = this.input.read(frame);
    }
    this.onset.apply(audio, frames, this.sampleRate);
    followLoopPole(this.poles, POLES, this.loopDampening, this.sampleRate, frames);
    for (let lane = 0; lane < LANES; lane++)
      if (!voices[lane].idle) this.loops[lane].process(audio, lane, rounds, resonance, this.poles, frames);
  }
}
