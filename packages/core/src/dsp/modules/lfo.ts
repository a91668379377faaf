import { Audio } from "../audio";
import { TIME_CONSTANTS } from "../jump-smoother";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { anyLane, choose, floored, greater, LANES, magnitude, splat, Vector } from "../platform/vector";
import { plus, shiftLeft, toWords } from "../platform/words";
import { State } from "../state";
import { laneOf, withLane } from "../voices/lane";
import { exponential } from "../voices/logarithm";
import { Module } from "../voices/module";
import { keysOf, randomAt } from "../voices/random";
import { sine, triangle } from "../voices/sine";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { drawSine } from "./parts/steady-sine";

enum Shape {
  Sine,
  Square,
  Triangle,
  Sawtooth,
  SampleAndHold,
  Drift,
}

/** An edge is 99% done in this time, or in the share of a cycle below if that is shorter. */
const EDGE_SECONDS = 0.01;
const EDGE_CYCLES = 0.25;
/** The random shapes repeat after 2 to this power of cycles, which a float32 still counts exactly. */
const COUNT_BITS = 22;
const CYCLES_COUNTED = <f64>(1 << COUNT_BITS);
/** The first of the note's draws that LFOs use. */
const FIRST_DRAW = 0x4c000000;

/** The phase that all notes share, in cycles. That of an LFO which is not shared stays at 0. */
class Clock {
  /** At the start of the present block, and how far it goes in that. */
  position: f64 = 0;
  advance: f64 = 0;
  /** The frame after the present block, on the audio clock. */
  end: f64 = 0;
  seed: f64 = 0;
}

/** What each lane knows of its note. */
@unmanaged
class Course {
  /** From -1 to 1. */
  seed: Vector;
  /** The frames since the end of the delay, and the share of the fade that one of them is. That is 0 until it starts. */
  age: Vector;
  pace: Vector;
}

/** The three stages of a JumpSmoother, for each lane. */
@unmanaged
class Edges {
  /** The last frame before it was smoothed, and 1 once there has been one. */
  last: Vector;
  heard: Vector;
  first: Vector;
  second: Vector;
  residual: Vector;
}

/**
 * Each note's phase is a lead on the clock, which stays at 0 while the note runs at the clock's rate. So a note whose
 * cables give it a rate of its own sets off from the shared phase. The clock runs at the rate of the first voice.
 */
export class LfoModule extends Module {
  private readonly pitch: VoiceSignal = this.takeInput();
  private readonly phase: VoiceSignal = this.takeInput();
  private readonly delay: VoiceSignal = this.takeInput();
  private readonly fadeIn: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly type: Shape = <i32>this.option();
  private readonly shared: bool = this.option() != 0;
  private readonly serial: u32 = <u32>this.option();

  private readonly clock: Clock = this.step.first ? changetype<LfoModule>(this.step.first).clock : new Clock();
  /** In cycles. A float32 would lose the steps of a slow LFO. */
  private readonly leads: List<f64> = List.of<f64>(LANES);
  private readonly state: State = new State(8);
  private readonly course: Course = this.state.make<Course>();
  private readonly edges: Edges = this.state.make<Edges>();

  protected laneState(): State | null {
    return this.state;
  }

  /** One of another shape carries on in step with the other. */
  takeOver(lane: i32, voice: Voice, from: Module, fromLane: i32, alike: bool): void {
    const other = changetype<LfoModule>(from);
    const clock = this.clock;
    this.state.setLane(lane, other.state, fromLane);
    this.leads[lane] = other.leads[fromLane];
    if (!alike) this.edges.heard = withLane(this.edges.heard, lane, 0);
    if (this.shared != other.shared) this.restart(lane, voice);
    else if (clock.end < other.clock.end) {
      clock.position = other.clock.position;
      clock.advance = other.clock.advance;
      clock.end = other.clock.end;
      clock.seed = other.clock.seed;
    }
  }

  process(voices: List<Voice>, frames: i32): void {
    const audio = this.output.beginAudio();
    const clock = this.clock;
    const leadsAll = this.shared && this.step.first == this;
    if (leadsAll) this.catchUp(voices[0], frames);
    let restarts = splat(0);
    let wholes = splat(0);
    let fractions = splat(0);
    for (let lane = 0; lane < LANES; lane++) {
      if (voices[lane].struck || laneOf(this.course.pace, lane) == 0) {
        this.start(lane, voices[lane]);
        restarts = withLane(restarts, lane, 1);
      }
      const position = clock.position + this.leads[lane];
      wholes = withLane(wholes, lane, floor(position) - floor(position / CYCLES_COUNTED) * CYCLES_COUNTED);
      fractions = withLane(fractions, lane, position - floor(position));
    }
    const gained = this.draw(audio, wholes, fractions, frames);
    for (let lane = 0; lane < LANES; lane++) {
      const advance = <f64>this.pitch.inLane(lane, 0) * frames + laneOf(gained, lane);
      if (leadsAll && lane == 0) clock.advance = advance;
      this.leads[lane] += advance - clock.advance;
    }
    this.fade(audio, frames);
    this.smooth(audio, restarts, frames);
  }

  /** Nothing runs while no note sounds, so the clock is taken to have had its present rate since it last ran. */
  private catchUp(voice: Voice, frames: i32): void {
    const clock = this.clock;
    const now = this.step.mix.frame;
    if (clock.end == 0) clock.seed = voice.random(FIRST_DRAW + this.serial);
    clock.position += clock.advance + (now - clock.end) * this.pitch.inLane(0, 0);
    clock.end = now + frames;
  }

  private restart(lane: i32, voice: Voice): void {
    this.leads[lane] = 0;
    this.course.seed = withLane(this.course.seed, lane, voice.random(FIRST_DRAW + this.serial));
  }

  private start(lane: i32, voice: Voice): void {
    const course = this.course;
    const delay: f64 = this.delay.inLane(lane, 0);
    const fadeIn: f64 = this.fadeIn.inLane(lane, 0);
    const length = Math.max(fadeIn, EDGE_SECONDS) * this.sampleRate;
    this.restart(lane, voice);
    course.age = withLane(course.age, lane, delay + fadeIn > 0 ? floor(-delay * this.sampleRate) : 2 * length);
    course.pace = withLane(course.pace, lane, 1 / length);
  }

  /** Returns the cycles that each lane has gained on its first rate. As in Tone, the wave lags by its phase. */
  private draw(audio: Audio, wholes: Vector, fractions: Vector, frames: i32): Vector {
    const type = this.type;
    const pitch = this.pitch;
    const phase = this.phase;
    const rate = pitch.read(0);
    let gained = splat(0);
    if (type == Shape.Sine && !pitch.moves && !phase.moves) {
      drawSine(audio, fractions - phase.read(0) * splat(1.0 / 360), rate, frames);
      return gained;
    }
    for (let frame = 0; frame < frames; frame++) {
      const cycles = fractions + rate * splat(frame) + gained - phase.read(frame) * splat(1.0 / 360);
      audio[frame] = type == Shape.Sine ? sine(cycles) : this.shapeAt(wholes, cycles);
      gained += pitch.read(frame) - rate;
    }
    return gained;
  }

  private shapeAt(wholes: Vector, cycles: Vector): Vector {
    const type = this.type;
    if (type == Shape.Triangle) return triangle(cycles);
    const whole = floored(cycles);
    const share = cycles - whole;
    const early = share < splat(0.5);
    if (type == Shape.Square) return choose(early, splat(1), splat(-1));
    if (type == Shape.Sawtooth) return share + share - choose(early, splat(0), splat(2));
    const level = this.levelOf(wholes + whole);
    if (type == Shape.SampleAndHold) return level;
    return level + Maths.ease(share) * (this.levelOf(wholes + whole + splat(1)) - level);
  }

  /** The random level at the start of a cycle. */
  private levelOf(cycle: Vector): Vector {
    const keys = keysOf(this.shared ? splat(this.clock.seed) : this.course.seed);
    return randomAt(plus(keys, shiftLeft(toWords(cycle), 32 - COUNT_BITS)));
  }

  private fade(audio: Audio, frames: i32): void {
    const age = this.course.age;
    const pace = this.course.pace;
    if (!anyLane(age * pace < splat(1))) return;
    for (let frame = 0; frame < frames; frame++) audio[frame] = audio[frame] * Maths.ease((age + splat(frame)) * pace);
    this.course.age = age + splat(frames);
  }

  /** In a shape that has edges, every change counts as a jump. In the others, only a restart does. */
  private smooth(audio: Audio, restarts: Vector, frames: i32): void {
    const edges = this.edges;
    const type = this.type;
    const hasEdges = type == Shape.Square || type == Shape.Sawtooth || type == Shape.SampleAndHold;
    const always = splat(hasEdges ? 1 : 0);
    const heard = edges.heard;
    let jumps = heard * (hasEdges ? always : restarts);
    let last = edges.last;
    let first = heard * edges.first;
    let second = heard * edges.second;
    let residual = heard * edges.residual;
    edges.last = audio[frames - 1];
    edges.heard = splat(1);
    const pace = greater(splat(1 / (EDGE_SECONDS * this.sampleRate)), this.pitch.read(0) * splat(1 / EDGE_CYCLES));
    const pole = exponential(pace * splat(-TIME_CONSTANTS));
    const count = anyLane(always + jumps + magnitude(residual) > splat(0)) ? frames : 0;
    for (let frame = 0; frame < count; frame++) {
      const jump = jumps * (last - audio[frame]);
      last = audio[frame];
      first = (first + jump) * pole;
      second = first + (second + jump - first) * pole;
      residual = second + (residual + jump - second) * pole;
      audio[frame] = Maths.clamp(last + residual, splat(-1), splat(1));
      jumps = always;
    }
    edges.first = first;
    edges.second = second;
    edges.residual = residual;
  }
}
