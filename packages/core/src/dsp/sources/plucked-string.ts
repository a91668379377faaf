import { CEILING, Smoothing } from "../../constants";
import { Audio } from "../audio";
import { ControlSignal, CUTOFF_BYTES } from "../control-signal";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { LANES, lesser, splat, Vector } from "../platform/vector";
import { Smoother } from "../smoother";
import { State } from "../state";
import { UnitContext } from "../unit-context";
import { laneOf } from "../voices/lane";
import { scale } from "./oscillator";
import { Source } from "./source";
import { StringLoop } from "./string-loop";

const FEEDBACK = memory.data(CUTOFF_BYTES, 16);

@unmanaged
class OnePole {
  state: Vector;
}

/**
 * Tone's PluckSynth, with a string in each lane. The voice's second envelope scales the feedback, which is how a release
 * damps it. Tone's lowpass stands before the loop. After it, it sounds the same, and a note's cutoff can move it.
 */
export class PluckedString extends Source {
  /** The length of the burst, in periods. */
  private readonly attackNoise: Smoother = this.parameter(0, 10000, 1, Smoothing.Linear);
  private readonly resonance: Smoother = this.parameter(0, 1, 0.7, Smoothing.Linear);
  private readonly dampening: Smoother = this.parameter(0, 1e6, 4000, Smoothing.Linear);
  /** That of a one-pole lowpass in the loop. At 0 there is none. */
  private readonly loopPole: Smoother = this.parameter(0, 1, 0, Smoothing.Linear);

  private readonly loops: List<StringLoop> = List.of<StringLoop>(LANES);
  private readonly state: State = new State(1);
  private readonly lowpass: OnePole = this.state.make<OnePole>();
  private readonly feedback: ControlSignal = new ControlSignal();

  constructor(readonly context: UnitContext) {
    super(context);
    for (let lane = 0; lane < LANES; lane++) this.loops[lane] = new StringLoop(this.sampleRate);
  }

  noteOn(lane: i32): void {
    this.loops[lane].clear();
    this.state.setLane(lane, null, 0);
    this.retrigger(lane);
  }

  retrigger(lane: i32): void {
    this.loops[lane].plucked = true;
  }

  takeOver(lane: i32, from: Source, fromLane: i32, _alike: bool): void {
    const other = changetype<PluckedString>(from);
    this.loops[lane].copy(other.loops[fromLane]);
    this.state.setLane(lane, other.state, fromLane);
  }

  isLaneSilent(lane: i32): bool {
    return this.loops[lane].silent;
  }

  flushDenormals(): void {
    this.state.flush();
  }

  process(audio: Audio, frames: i32): void {
    const pitch = this.voices.pitch;
    scale(this.voices.envelope, this.resonance.signal, this.feedback, FEEDBACK, frames);
    audio.fill(splat(0), frames);
    for (let lane = 0; lane < LANES; lane++) {
      const loop = this.loops[lane];
      if (loop.plucked) loop.startBurst(this.attackNoise.value, pitch, lane, this.nextSeed(pitch, lane));
      if (!loop.silent) loop.process(audio, lane, pitch, this.feedback, this.loopPole.signal, frames);
    }
    this.dampen(audio, frames);
  }

  /** It differs with the pitch and with each pluck, and is the same in every render of a piece. */
  private nextSeed(pitch: ControlSignal, lane: i32): u32 {
    return <u32>(1e7 * abs(laneOf(pitch.read(0), lane))) + 7919 * ++this.notes.count;
  }

  private dampen(audio: Audio, frames: i32): void {
    const brightness = this.voices.brightness;
    const hz = this.dampening.signal;
    const radians = splat(Math.PI / this.sampleRate);
    let state = this.lowpass.state;
    let share = splat(0);
    for (let frame = 0; frame < frames; frame++) {
      if (frame == 0 || brightness.moves || hz.moves) {
        const g = Maths.tan(lesser(radians * hz.splat(frame) * brightness.read(frame), splat(CEILING * Math.PI)));
        share = g / (splat(1) + g);
      }
      const step = share * (audio[frame] - state);
      audio[frame] = state + step;
      state += step + step;
    }
    this.lowpass.state = state;
  }
}
