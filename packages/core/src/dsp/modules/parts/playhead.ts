import { Audio } from "../../audio";
import { ControlSignal, VECTORS_BYTES } from "../../control-signal";
import { anyLane, choose, equal, everyLane, greater, magnitude, Mask, splat, Vector } from "../../platform/vector";
import { differ, minus, plus, times, toVector, word, Words } from "../../platform/words";
import { phaseOf, tablesFor, wrapped } from "./wave";

// Nothing in these outlasts the reading of one copy.
const PHASES = memory.data(VECTORS_BYTES, 16);
const TABLES = memory.data(VECTORS_BYTES, 16);
/** In cycles a frame, with their signs. */
const VELOCITIES = memory.data(VECTORS_BYTES, 16);

/** A speed swings if it changes by more than this share of itself in a frame. No vibrato is that fast. */
const SWING = 0.001;

/** The frames in which partials come and go as the pitch bends. */
const FADE_FRAMES = 768;
/** They do so in one block below this speed, where they are faint, or if it leaps by this share, so that none aliases. */
const LOW_SPEED = 1.0 / 96;
const LEAP = 0.1;

/** What one copy of a wave remembers of each voice. */
@unmanaged
export class Phasor {
  phase: Words;
  /** It fades from the tables for one speed to those for another. In a new voice all three are 0. */
  from: Vector;
  to: Vector;
  progress: Vector;
}

/**
 * Works out where one copy of a wave is read over a block, and from which tables. While those change it is read in two
 * layers, of which the first fades out.
 *
 * The loops here and in its readers test at their ends, since only then does V8 take the constants out of them.
 */
export class Playhead {
  /** How much faster than its pitch the wave is read. */
  ratio: Vector = splat(1);
  /** Whether a lane whose speed swings gets the tables for each frame's own speed, as the browsers' oscillators do. */
  followsSwings: bool = true;

  /** Whether `phaseAt` must be asked at each frame. If not, the phase rises by `increment` from `start`. */
  moves: bool = false;
  start: Words = word(0);
  increment: Words = word(0);
  /** Whether `tablesAt` must be asked at each frame too. */
  swings: bool = false;

  /** Of the layer that is to be read: its tables, its gain at the start, and what the block adds to that. */
  tables: Words = word(0);
  gain: Vector = splat(0);
  gainChange: Vector = splat(0);
  /** How many layers come after it. */
  layersLeft: i32 = 0;

  private swinging: Mask = equal(splat(0), splat(1));
  /** The highest speed in the block. */
  private fastest: Vector = splat(0);
  /** The speeds that the tables of the first and the last layer are for. */
  private from: Vector = splat(0);
  private to: Vector = splat(0);
  /** The last layer's share of the sound, at the start and at the end of the block. */
  private shareBefore: Vector = splat(0);
  private shareAfter: Vector = splat(0);

  constructor(
    private readonly wave: usize,
    private readonly level: f64,
  ) {}

  @inline phaseAt(frame: i32): Words {
    return load<Words>(frame * sizeof<Words>(), PHASES);
  }

  @inline tablesAt(frame: i32): Words {
    return load<Words>(frame * sizeof<Words>(), TABLES);
  }

  /**
   * Moves a phasor past a block, whose layers are then to be read.
   *
   * @param steps - Times `detuning`, they are the pitch in cycles a frame.
   * @param lag - In degrees.
   * @param modulated - Whether the steps may swing.
   */
  advance(
    phasor: Phasor,
    steps: ControlSignal,
    detuning: Vector,
    lag: ControlSignal,
    modulated: bool,
    frames: i32,
  ): void {
    const step = steps.read(0) * detuning;
    this.start = plus(phasor.phase, shiftOf(lag.read(0)));
    this.increment = phaseOf(step);
    this.moves = steps.moves || lag.moves;
    this.fastest = magnitude(step);
    this.swinging = equal(splat(0), splat(1));
    if (this.moves) this.followSteps(phasor, steps, detuning, frames);
    else phasor.phase = plus(phasor.phase, times(this.increment, word(frames)));
    if (lag.moves) this.followLag(lag, frames);
    if (modulated && this.followsSwings) this.findSwings(frames);
    this.chooseTables(phasor, frames);
  }

  /** Turns to the next layer, if there is one. */
  nextLayer(frames: i32): bool {
    if (this.layersLeft == 0) return false;
    const leaves = --this.layersLeft > 0;
    const speed = leaves ? this.from : this.to;
    this.tables = tablesFor(this.wave, speed);
    if (this.swings) this.chooseEachFrame(speed, frames);
    this.gain = splat(this.level) * (leaves ? splat(1) - this.shareBefore : this.shareBefore);
    this.gainChange = splat(leaves ? -this.level : this.level) * (this.shareAfter - this.shareBefore);
    return true;
  }

  private chooseTables(phasor: Phasor, frames: i32): void {
    const swinging = this.swinging;
    const speed = this.fastest * this.ratio;
    const from = choose(equal(phasor.from, splat(0)) | swinging, speed, phasor.from);
    const hurries = swinging | (speed < splat(LOW_SPEED)) | (magnitude(speed - from) > from * splat(LEAP));
    const to = choose(hurries | equal(phasor.progress, splat(0)), speed, phasor.to);
    const tables = tablesFor(this.wave, to);
    const stays = equal(toVector(minus(tables, tablesFor(this.wave, from))), splat(0));
    const progress = phasor.progress + splat(<f64>frames / FADE_FRAMES);
    const ends = hurries | stays | (splat(1) <= progress);
    this.from = from;
    this.to = to;
    this.shareBefore = choose(stays, splat(1), phasor.progress);
    this.shareAfter = choose(ends, splat(1), progress);
    this.layersLeft = everyLane(stays) ? 1 : 2;
    this.swings = anyLane(swinging) && differ(tables, tablesFor(this.wave, splat(0)));
    phasor.from = choose(swinging, magnitude(Audio.at(VELOCITIES)[frames - 1]), choose(ends, to, from));
    phasor.to = to;
    phasor.progress = choose(ends, splat(0), progress);
  }

  /** @param steady - The speed for the lanes that do not swing. */
  private chooseEachFrame(steady: Vector, frames: i32): void {
    const wave = this.wave;
    const swinging = this.swinging;
    let frame = 0;
    do {
      const speed = choose(swinging, magnitude(Audio.at(VELOCITIES)[frame]), steady);
      store<Words>(frame * sizeof<Words>(), tablesFor(wave, speed), TABLES);
    } while (++frame < frames);
  }

  private followSteps(phasor: Phasor, steps: ControlSignal, detuning: Vector, frames: i32): void {
    let phase = this.start;
    let fastest = splat(0);
    let frame = 0;
    do {
      const step = steps.read(frame) * detuning;
      Audio.at(VELOCITIES)[frame] = step;
      fastest = greater(magnitude(step), fastest);
      store<Words>(frame * sizeof<Words>(), phase, PHASES);
      phase = plus(phase, phaseOf(step));
    } while (++frame < frames);
    phasor.phase = plus(phasor.phase, minus(phase, this.start));
    this.fastest = fastest;
  }

  private followLag(lag: ControlSignal, frames: i32): void {
    const first = shiftOf(lag.read(0));
    let frame = 0;
    do store<Words>(frame * sizeof<Words>(), plus(this.phaseAt(frame), minus(shiftOf(lag.read(frame)), first)), PHASES);
    while (++frame < frames);
  }

  private findSwings(frames: i32): void {
    const velocities = Audio.at(VELOCITIES);
    let swing = splat(0);
    for (let frame = 1; frame < frames; frame++) swing += magnitude(velocities[frame] - velocities[frame - 1]);
    this.swinging = swing > this.fastest * splat(SWING * frames);
  }
}

function shiftOf(lagInDegrees: Vector): Words {
  return phaseOf(wrapped(lagInDegrees * splat(-1.0 / 360)));
}
