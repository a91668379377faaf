import { ControlSignal, VECTORS_BYTES } from "../../control-signal";
import { anyLane, choose, equal, everyLane, greater, magnitude, Mask, splat, Vector } from "../../platform/vector";
import { differ, minus, plus, toVector, word, Words } from "../../platform/words";
import { phaseOf, tablesFor, wrapped } from "./wave";

// Nothing in these outlasts the reading of one copy.
const POSITIONS = memory.data(VECTORS_BYTES, 16);
const SPEEDS = memory.data(VECTORS_BYTES, 16);

/** A speed swings if it changes by more than this share of itself in a frame. No slider or vibrato is that fast. */
const SWING = 0.001;

/** What one copy of a wave remembers of each voice. */
@unmanaged
export class Phasor {
  phase: Words;
  /** In degrees, at its last frame. */
  lag: Vector;
  /** The one that its tables were last chosen for, or 0. */
  speed: Vector;
}

/**
 * Works out where one copy of a wave is read over a block, and from which tables. As the pitch bends, partials come and go.
 * They do so over the block, and not with a click: it is then read in two layers, of which the first fades out.
 */
export class Playhead {
  /** How much faster than its pitch the wave is read. */
  ratio: Vector = splat(1);
  /** Whether a lane whose speed swings gets the tables for each frame's own speed. */
  followsSwings: bool = true;

  /** Of the layer that is to be read: its tables, its gain at the start, and what the block adds to that. */
  tables: Words = word(0);
  gain: Vector = splat(0);
  gainChange: Vector = splat(0);
  /** Whether `tablesAt` must be asked at each frame. */
  swings: bool = false;
  /** How many layers come after it. */
  layersLeft: i32 = 0;

  private swinging: Mask = equal(splat(0), splat(1));
  /** The level in the lanes whose tables change, and 0 in the rest. */
  private fading: Vector = splat(0);
  private lastSpeed: Vector = splat(0);
  private speed: Vector = splat(0);
  private layerSpeed: Vector = splat(0);

  constructor(
    private readonly wave: usize,
    private readonly level: f64,
  ) {}

  @inline positionAt(frame: i32): Words {
    return load<Words>(POSITIONS + frame * sizeof<Words>());
  }

  @inline tablesAt(frame: i32): Words {
    return tablesFor(
      this.wave,
      choose(this.swinging, load<Vector>(SPEEDS + frame * sizeof<Vector>()), this.layerSpeed),
    );
  }

  /**
   * Moves a phasor past a block, whose layers are then to be read.
   *
   * @param steps - The pitch, in cycles a frame. It is multiplied by 1 + `fm`, and by `detuning`.
   * @param lag - In degrees.
   */
  advance(
    phasor: Phasor,
    steps: ControlSignal,
    fm: ControlSignal,
    detuning: ControlSignal,
    lag: ControlSignal,
    frames: i32,
  ): void {
    const bends = steps.moves || fm.moves || detuning.moves;
    const shifts = lag.moves;
    const modulated = fm.moves || shifts;
    const isNew = equal(phasor.speed, splat(0));
    let lastLag = choose(isNew, lag.read(0), phasor.lag);
    let phase = phasor.phase;
    let shift = word(0);
    let increment = shift;
    let step = splat(0);
    let speed = step;
    let fastest = step;
    let swing = step;
    let frame = 0;
    for (const count = bends || shifts ? frames : 1; frame < count; frame++) {
      const before = speed;
      if (bends || frame == 0) {
        step = steps.read(frame) * (splat(1) + fm.read(frame)) * detuning.read(frame);
        increment = phaseOf(step);
      }
      speed = step;
      if (shifts || frame == 0) {
        const degrees = lag.read(frame);
        shift = phaseOf(wrapped(degrees * splat(-1.0 / 360)));
        speed += wrapped((lastLag - degrees) * splat(1.0 / 360));
        lastLag = degrees;
      }
      speed = magnitude(speed);
      fastest = greater(fastest, speed);
      if (modulated) {
        store<Vector>(SPEEDS + frame * sizeof<Vector>(), speed);
        if (frame > 0) swing += magnitude(speed - before);
      }
      store<Words>(POSITIONS + frame * sizeof<Words>(), plus(phase, shift));
      phase = plus(phase, increment);
    }
    for (; frame < frames; frame++) {
      store<Words>(POSITIONS + frame * sizeof<Words>(), plus(phase, shift));
      phase = plus(phase, increment);
    }

    const swinging = (this.swinging = swing > fastest * splat(this.followsSwings ? SWING * frames : Infinity));
    fastest *= this.ratio;
    const tables = tablesFor(this.wave, fastest);
    this.speed = fastest;
    this.lastSpeed = choose(isNew | swinging, fastest, phasor.speed);
    const stays = equal(toVector(minus(tables, tablesFor(this.wave, this.lastSpeed))), splat(0));
    this.fading = choose(stays, splat(0), splat(this.level));
    this.layersLeft = everyLane(stays) ? 1 : 2;
    this.swings = anyLane(swinging) && differ(tables, tablesFor(this.wave, splat(0)));
    phasor.phase = phase;
    phasor.lag = lastLag;
    phasor.speed = choose(swinging, speed, fastest);
  }

  /** Turns to the next layer, if there is one. */
  nextLayer(): bool {
    if (this.layersLeft == 0) return false;
    const leaves = --this.layersLeft > 0;
    this.layerSpeed = leaves ? this.lastSpeed : this.speed;
    this.tables = tablesFor(this.wave, this.layerSpeed);
    this.gain = leaves ? this.fading : splat(this.level) - this.fading;
    this.gainChange = leaves ? splat(0) - this.fading : this.fading;
    return true;
  }
}
