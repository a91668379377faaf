import { CEILING } from "../../constants";
import { Audio } from "../audio";
import { ControlSignal, VECTORS_BYTES } from "../control-signal";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { anyLane, LANES, lesser, magnitude, splat, Vector } from "../platform/vector";
import { State } from "../state";
import { UnitContext } from "../unit-context";
import { laneOf, withLane } from "../voices/lane";
import { exponential } from "../voices/logarithm";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { CLOSING_FRAMES } from "./parts/adsr";
import { followLoopPole } from "./parts/loop-pole";
import { StringLoop } from "./parts/string-loop";

// Nothing in these outlasts one call of `process`.
const FEEDBACK = memory.data(VECTORS_BYTES, 16);
const POLES = memory.data(VECTORS_BYTES, 16);

@unmanaged
class Damping {
  /** The state of the lowpass on the string's sound. */
  lowpass: Vector;
  /** How far the damper has come down, from 0 to 1, and how far it goes in a frame. */
  damper: Vector;
  damperStep: Vector;
}

/**
 * Tone's PluckSynth, with a string in each lane. A release damps it, by taking its feedback away. Tone's lowpass stands
 * before the loop. After it, it sounds the same, and a note's cutoff can move it.
 */
export class StringModule extends Module {
  private readonly pitch: VoiceSignal = this.takeInput();
  private readonly noteCutoff: VoiceSignal = this.takeInput();
  /** The length of the burst, in periods. */
  private readonly attackNoise: VoiceSignal = this.takeInput();
  private readonly resonance: VoiceSignal = this.takeInput();
  private readonly dampening: VoiceSignal = this.takeInput();
  private readonly loopDampening: VoiceSignal = this.takeInput();
  private readonly release: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly endsNote: bool = this.option() != 0;
  private readonly serial: u32 = <u32>this.option();

  private readonly loops: List<StringLoop> = List.of<StringLoop>(LANES);
  private readonly state: State = new State(3);
  private readonly damping: Damping = this.state.make<Damping>();
  private readonly feedback: ControlSignal = new ControlSignal();
  private readonly poles: ControlSignal = new ControlSignal();
  private lastCutoff: Vector = splat(0);

  constructor(readonly context: UnitContext) {
    super(context);
    for (let lane = 0; lane < LANES; lane++) this.loops[lane] = new StringLoop(this.sampleRate);
  }

  protected laneState(): State | null {
    return this.state;
  }

  noteOn(lane: i32, voice: Voice): void {
    this.loops[lane].clear();
    this.loops[lane].plucked = !voice.released;
    this.state.setLane(lane, null, 0);
  }

  takeOver(lane: i32, _voice: Voice, from: Module, fromLane: i32, _alike: bool): void {
    const other = changetype<StringModule>(from);
    this.loops[lane].copy(other.loops[fromLane]);
    this.state.setLane(lane, other.state, fromLane);
  }

  reading(lane: i32): f64 {
    return laneOf(this.lastCutoff, lane);
  }

  process(voices: List<Voice>, frames: i32): void {
    const audio = this.output.beginAudio();
    const pitch = this.pitch;
    this.followDamper(voices, frames);
    followLoopPole(this.poles, POLES, this.loopDampening, this.sampleRate, frames);
    audio.fill(splat(0), frames);
    for (let lane = 0; lane < LANES; lane++) {
      const voice = voices[lane];
      const loop = this.loops[lane];
      if (voice.idle) continue;
      if (loop.plucked || voice.struck) {
        const seed = <u32>(1e7 * Math.min(pitch.inLane(lane, 0), 1)) + 7919 * (voice.seed + 7919 * this.serial);
        loop.startBurst(this.attackNoise.inLane(lane, 0), pitch, lane, seed);
      }
      if (!loop.silent) loop.process(audio, lane, pitch, this.feedback, this.poles, frames);
      if (this.endsNote) voice.stringLevel = Math.max(voice.stringLevel, loop.level);
    }
    this.dampen(audio, frames);
  }

  /** Makes `feedback` the resonance, less what the damper takes. */
  private followDamper(voices: List<Voice>, frames: i32): void {
    const damping = this.damping;
    const feedback = this.feedback;
    for (let lane = 0; lane < LANES; lane++) {
      const released = voices[lane].released;
      if (released == laneOf(damping.damperStep, lane) > 0 && !voices[lane].struck) continue;
      const step = released ? 1 / Math.max(this.release.inLane(lane, 0) * this.sampleRate, 1) : -1.0 / CLOSING_FRAMES;
      damping.damperStep = withLane(damping.damperStep, lane, step);
    }
    const start = damping.damper;
    const step = damping.damperStep;
    damping.damper = Maths.clamp(start + step * splat(frames), splat(0), splat(1));
    feedback.openVectors(FEEDBACK, this.resonance.moves || anyLane(magnitude(damping.damper - start) > splat(0)));
    for (let frame = 0, count = feedback.moves ? frames : 1; frame < count; frame++) {
      const damper = Maths.clamp(start + step * splat(frame), splat(0), splat(1));
      feedback.write(frame, this.resonance.read(frame) * (splat(1) - damper));
    }
  }

  private dampen(audio: Audio, frames: i32): void {
    const moves = this.noteCutoff.moves || this.dampening.moves;
    const radians = splat(Math.PI / this.sampleRate);
    let state = this.damping.lowpass;
    let share = splat(0);
    for (let frame = 0; frame < frames; frame++) {
      if (frame == 0 || moves) {
        this.lastCutoff = this.dampening.read(frame) * exponential(this.noteCutoff.read(frame));
        const g = Maths.tan(lesser(radians * this.lastCutoff, splat(CEILING * Math.PI)));
        share = (g + g) / (splat(1) + g);
      }
      // Written so, each frame waits for only two operations of the last.
      const next = state + share * audio[frame] - share * state;
      audio[frame] = splat(0.5) * (state + next);
      state = next;
    }
    this.damping.lowpass = state;
  }
}
