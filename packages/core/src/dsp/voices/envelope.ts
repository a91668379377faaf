import { MAX_CURVE_POINTS, Slope } from "../../constants";
import { List } from "../platform/list";

/** An exponential segment turns into a straight line for the rest of its way after this share of its time. */
const APPROACH = 0.9;

/** Where Tone stops an oscillator dead, the envelope closes over this many frames, so that it does not click. */
const CLOSING_FRAMES = 96;

export class Segment {
  frames: f64 = 0;
  slope: Slope = Slope.Linear;
  /** What is left of an exponential segment's way after a frame. */
  pull: f64 = 0;

  set(seconds: f64, slope: Slope, sampleRate: f64): void {
    this.frames = seconds * sampleRate;
    this.slope = slope;
    this.pull = Math.exp(-Math.log(200) / (Math.log(1 + seconds) * sampleRate));
  }

  copy(other: Segment): void {
    this.frames = other.frames;
    this.slope = other.slope;
    this.pull = other.pull;
  }
}

enum Phase {
  Attack,
  Decay,
  Sustain,
  Release,
  Done,
}

/** The course of one voice's ADSR envelope, with the shapes of Tone's. It is told piece by piece, and `EnvelopeRenderer` draws the pieces. */
export class Envelope {
  readonly attack: Segment = new Segment();
  readonly decay: Segment = new Segment();
  readonly release: Segment = new Segment();
  /** The curve of a shaped attack, and later that of a shaped release. */
  readonly points: List<f32> = List.of<f32>(MAX_CURVE_POINTS);

  /** The present piece: the value of the next frame, its first step, the ratio of each step to the last, and its length. */
  value: f64 = 0;
  step: f64 = 0;
  ratio: f64 = 1;
  frames: i32 = 0;

  private peak: f64 = 0;
  private sustain: f64 = 0;
  private stops: bool = false;
  private phase: Phase = Phase.Done;
  /** Where the present segment began and ends, and the frames since it began. */
  private origin: f64 = 0;
  private target: f64 = 0;
  private position: f64 = 0;
  /** Frames until a release is cut short. With no sustain, Tone stops its oscillator where the decay would have ended. */
  private closesIn: f64 = Infinity;

  constructor() {
    this.points.length = 0;
  }

  get done(): bool {
    return this.phase == Phase.Done;
  }

  /** Whether it stays at `value` until it is released. */
  get still(): bool {
    return this.phase == Phase.Sustain || this.phase == Phase.Done;
  }

  /** How loud it is, or is about to be. */
  get weight(): f64 {
    return abs(this.phase == Phase.Attack ? this.peak : this.value);
  }

  /**
   * @param stops - Whether it is an oscillator's. With no decay, Tone's envelope stays at its peak, but a synth with no
   * sustain stops its oscillator.
   * @param again - Whether it is still sounding, and so sets off from where it is.
   */
  start(peak: f64, sustain: f64, stops: bool, again: bool): void {
    this.peak = peak;
    this.sustain = sustain;
    this.stops = stops;
    if (again) this.shortenAttack();
    else this.value = 0;
    this.closesIn = stops && sustain == 0 ? this.attack.frames + this.decay.frames - CLOSING_FRAMES : Infinity;
    this.enter(Phase.Attack);
  }

  noteOff(): void {
    if (this.phase < Phase.Release) this.enter(Phase.Release);
    this.closeIfDue();
  }

  copy(other: Envelope): void {
    this.attack.copy(other.attack);
    this.decay.copy(other.decay);
    this.release.copy(other.release);
    this.points.length = other.points.length;
    for (let i = 0; i < other.points.length; i++) this.points[i] = other.points[i];
    this.value = other.value;
    this.peak = other.peak;
    this.sustain = other.sustain;
    this.stops = other.stops;
    this.phase = other.phase;
    this.origin = other.origin;
    this.target = other.target;
    this.position = other.position;
    this.closesIn = other.closesIn;
  }

  /** Works out the present piece, of at most `most` frames. */
  plan(most: i32): void {
    const segment = this.segment;
    const position = this.position;
    let end = segment.frames;
    this.ratio = 1;
    if (this.still) {
      this.step = 0;
      end = Infinity;
    } else if (segment.slope == Slope.Custom) {
      const points = this.points;
      const scale = this.phase == Phase.Attack ? this.target : this.origin;
      const pace = <f64>(points.length - 1) / segment.frames;
      const index = <i32>(position * pace);
      const rise: f64 = points[min(index + 1, points.length - 1)] - points[index];
      this.value = scale * (points[index] + (position * pace - index) * rise);
      this.step = scale * rise * pace;
      end = Math.min(end, (index + 1) / pace);
    } else if (segment.slope == Slope.Exponential && position < APPROACH * segment.frames) {
      this.ratio = segment.pull;
      this.step = (this.target - this.value) * (1 - segment.pull);
      end = APPROACH * segment.frames;
    } else {
      this.step = (this.target - this.value) / (segment.frames - position);
    }
    if (this.phase == Phase.Release) end = Math.min(end, position + this.closesIn);
    this.frames = <i32>Math.min(Math.max(Math.ceil(end - position), 1), most);
  }

  /** Says that so many frames were drawn. `value` has been moved past them. */
  advance(frames: i32): void {
    this.position += frames;
    if (!this.still && this.position >= this.segment.frames) this.leave();
    this.closesIn -= frames;
    this.closeIfDue();
  }

  /** A straight attack keeps its pace, and a shaped one becomes straight. None is so short that it clicks. */
  private shortenAttack(): void {
    const attack = this.attack;
    if (attack.slope == Slope.Exponential && attack.frames >= CLOSING_FRAMES) return;
    const way = this.value < this.peak ? 1 - this.value / this.peak : 0;
    attack.slope = Slope.Linear;
    attack.frames = Math.max(CLOSING_FRAMES, attack.frames * Math.min(way, 1));
  }

  private closeIfDue(): void {
    if (this.phase != Phase.Release || this.closesIn > 0) return;
    this.release.frames = Math.min(this.release.frames - this.position, CLOSING_FRAMES + this.closesIn);
    this.release.slope = Slope.Linear;
    this.closesIn = Infinity;
    this.enter(Phase.Release);
  }

  private get segment(): Segment {
    return this.phase == Phase.Attack ? this.attack : this.phase == Phase.Decay ? this.decay : this.release;
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.origin = this.value;
    this.target = phase == Phase.Attack ? this.peak : phase == Phase.Decay ? this.peak * this.sustain : 0;
    this.position = 0;
    if (this.segment.frames < 1) this.leave();
  }

  private leave(): void {
    const attacked = this.phase == Phase.Attack;
    const shaped = attacked && this.attack.slope == Slope.Custom && this.attack.frames >= 1;
    this.value = shaped ? this.peak * this.points[this.points.length - 1] : this.target;
    const decays = this.decay.frames > 0 ? this.sustain < 1 : this.sustain == 0 && this.stops;
    if (attacked && decays) this.enter(Phase.Decay);
    else this.phase = this.phase == Phase.Release || this.value == 0 ? Phase.Done : Phase.Sustain;
  }
}
