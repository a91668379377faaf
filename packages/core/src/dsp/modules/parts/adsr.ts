import { Slope } from "../../../constants";
import { List } from "../../platform/list";
import { ModulePart } from "../../voices/module";
import { VoiceSignal } from "../../voices/voice-signal";

/** An exponential segment turns into a straight line after this share of its time. */
const APPROACH = 0.9;
/** Where Tone stops an oscillator dead, the envelope closes over this many frames, so that it does not click. */
export const CLOSING_FRAMES = 96;
/** A time arrives as a float32, so one that is this close to a whole number of frames is meant as that. */
const ROUNDING = 2e-7;

/** What the envelopes in the lanes of one module are set to. */
export class AdsrSettings extends ModulePart {
  readonly delay: VoiceSignal = this.takeInput();
  readonly attack: VoiceSignal = this.takeInput();
  readonly decay: VoiceSignal = this.takeInput();
  readonly sustain: VoiceSignal = this.takeInput();
  readonly release: VoiceSignal = this.takeInput();
  readonly speed: VoiceSignal = this.takeInput();
  readonly attackSlope: Slope = <i32>this.option();
  readonly decaySlope: Slope = <i32>this.option();
  readonly releaseSlope: Slope = <i32>this.option();
  /** The shapes of custom slopes, at even steps of time. */
  readonly attackPoints: List<f64> = this.listOption();
  readonly releasePoints: List<f64> = this.listOption();
  readonly oneShot: bool = this.option() != 0;
  readonly stopsAfterDecay: bool = this.option() != 0;
}

enum Stage {
  Unstarted,
  Delay,
  Attack,
  Decay,
  Sustain,
  Release,
  Done,
}

/**
 * The course of one voice's envelope, with the shapes of Tone's. It is planned piece by piece, and the module draws the
 * pieces. Each `frame` is the one of the block at which any time is read.
 */
export class Adsr {
  /** The present piece: the value of the next frame, its first step, the ratio of each step to the last, and its length. */
  value: f64 = 0;
  step: f64 = 0;
  ratio: f64 = 1;
  frames: i32 = 0;

  peak: f64 = 0;
  sustain: f64 = 0;
  /** Whether it has come to 0, by its release or by its decay. */
  ended: bool = false;

  private stage: Stage = Stage.Unstarted;
  /** The present segment: where it began and ends, its length, and the frames since it began. */
  private origin: f64 = 0;
  private target: f64 = 0;
  private length: f64 = 0;
  private position: f64 = 0;
  private slope: Slope = Slope.Linear;
  /** The share of an exponential segment's distance that is left after a frame. */
  private pull: f64 = 0;
  /** With no decay, Tone's envelope stays at its peak, whatever the sustain. */
  private hasDecay: bool = false;
  private restruck: bool = false;
  /** Whether a one-shot has been released, and waits for the end of its decay. */
  private releaseWaits: bool = false;
  /** Frames until a release is cut short. With no sustain, Tone stops its oscillator where the decay would have ended. */
  private closesIn: f64 = Infinity;

  constructor(
    private readonly settings: AdsrSettings,
    private readonly lane: i32,
  ) {}

  @inline get unstarted(): bool {
    return this.stage == Stage.Unstarted;
  }

  @inline get held(): bool {
    return !this.unstarted && this.stage < Stage.Release && !this.releaseWaits;
  }

  /** Whether it stays at `value` until it is struck or released. */
  @inline get still(): bool {
    return this.stage == Stage.Sustain || this.stage == Stage.Done || this.unstarted;
  }

  /** How loud it is, or is about to be. */
  get level(): f64 {
    return abs(this.stage <= Stage.Attack ? this.peak : this.value);
  }

  /** From 0 to 1 in the attack, to 2 in the decay, 2 while it is sustained, and from 3 to 4 in the release. */
  get progress(): f64 {
    const stage = this.stage;
    if (stage < Stage.Attack) return 0;
    if (this.still) return stage == Stage.Sustain ? 2 : 4;
    return <f64>(stage - Stage.Attack) + this.position / this.length;
  }

  /** By how much its value moves for each unit that its sustain does. */
  private get sustainWeight(): f64 {
    if (this.stage == Stage.Sustain) return this.hasDecay ? this.peak : 0;
    if (this.stage != Stage.Decay) return 0;
    // The share of the decay that is left, after its curved part and then its straight one.
    const curved = this.slope == Slope.Exponential ? Math.min(this.position, Math.ceil(APPROACH * this.length)) : 0;
    return this.peak * (1 - (Math.pow(this.pull, curved) * (this.length - this.position)) / (this.length - curved));
  }

  clear(): void {
    this.stage = Stage.Unstarted;
    this.value = this.peak = 0;
    this.ended = false;
  }

  /** One that is still sounding sets off from where it is. */
  strike(peak: f64): void {
    this.restruck = !this.unstarted;
    this.peak = peak;
    this.sustain = this.settings.sustain.inLane(this.lane, 0);
    this.ended = this.releaseWaits = false;
    this.closesIn = Infinity;
    this.enter(Stage.Delay, 0);
  }

  noteOff(): void {
    if (this.settings.oneShot && this.stage < Stage.Sustain) this.releaseWaits = true;
    else if (this.ended && this.value == 0) this.stage = Stage.Done;
    else this.enter(Stage.Release, 0);
    this.closeIfDue();
  }

  /** Returns the `sustainWeight`. */
  moveSustain(sustain: f64): f64 {
    const weight = this.sustainWeight;
    this.value += (sustain - this.sustain) * weight;
    this.sustain = sustain;
    if (this.stage == Stage.Decay) this.target = this.peak * sustain;
    return weight;
  }

  copy(other: Adsr): void {
    this.value = other.value;
    this.peak = other.peak;
    this.sustain = other.sustain;
    this.ended = other.ended;
    this.stage = other.stage;
    this.origin = other.origin;
    this.target = other.target;
    this.length = other.length;
    this.position = other.position;
    // If this module has no curve for a shaped segment, the rest of it is straight.
    this.slope = other.slope == Slope.Custom && this.points.length == 0 ? Slope.Linear : other.slope;
    this.pull = other.pull;
    this.hasDecay = other.hasDecay;
    this.restruck = other.restruck;
    this.releaseWaits = other.releaseWaits;
    this.closesIn = other.closesIn;
  }

  /** Works out the present piece, of at most `most` frames. */
  plan(most: i32): void {
    const position = this.position;
    let end = this.length;
    this.ratio = 1;
    if (this.still) {
      this.step = 0;
      end = Infinity;
    } else if (this.slope == Slope.Custom) {
      const points = this.points;
      const scale = this.stage == Stage.Attack ? this.target : this.origin;
      const pace = <f64>(points.length - 1) / this.length;
      const index = <i32>(position * pace);
      const rise = points[min(index + 1, points.length - 1)] - points[index];
      this.value = scale * (points[index] + (position * pace - index) * rise);
      this.step = scale * rise * pace;
      end = Math.min(end, (index + 1) / pace);
    } else if (this.slope == Slope.Exponential && position < APPROACH * this.length) {
      this.ratio = this.pull;
      this.step = (this.target - this.value) * (1 - this.pull);
      end = APPROACH * this.length;
    } else {
      this.step = (this.target - this.value) / (this.length - position);
    }
    if (this.stage == Stage.Release) end = Math.min(end, position + this.closesIn);
    this.frames = <i32>Math.min(Math.max(Math.ceil(end - position), 1), most);
  }

  /** Says that so many frames were drawn, up to `frame`. `value` has been moved past them. */
  advance(frames: i32, frame: i32): void {
    this.position += frames;
    this.closesIn -= frames;
    if (!this.still && this.position >= this.length) this.leave(frame);
    this.closeIfDue();
  }

  private get points(): List<f64> {
    return this.stage == Stage.Attack ? this.settings.attackPoints : this.settings.releasePoints;
  }

  private framesOf(seconds: VoiceSignal, frame: i32): f64 {
    const speed: f64 = this.settings.speed.inLane(this.lane, frame);
    const frames = seconds.inLane(this.lane, frame) * this.settings.sampleRate * (speed == 0 ? 1 : Math.pow(2, -speed));
    return abs(frames - nearest(frames)) < ROUNDING * frames ? nearest(frames) : frames;
  }

  private enter(stage: Stage, frame: i32): void {
    const settings = this.settings;
    if (stage == Stage.Delay) this.begin(stage, this.value, this.framesOf(settings.delay, frame), Slope.Linear);
    else if (stage == Stage.Attack) this.beginAttack(frame);
    else if (stage == Stage.Release)
      this.begin(stage, 0, this.framesOf(settings.release, frame), settings.releaseSlope);
    else this.begin(stage, this.peak * this.sustain, this.framesOf(settings.decay, frame), settings.decaySlope);
    if (this.length < 1) this.leave(frame);
  }

  private begin(stage: Stage, target: f64, length: f64, slope: Slope): void {
    const sampleRate = this.settings.sampleRate;
    this.stage = stage;
    this.origin = this.value;
    this.target = target;
    this.length = length;
    this.position = 0;
    this.slope = slope;
    if (slope == Slope.Exponential)
      this.pull = Math.exp(-Math.log(200) / (Math.log(1 + length / sampleRate) * sampleRate));
  }

  /** When it is struck again, a straight attack keeps its pace, and a shaped one becomes straight. None is so short that it clicks. */
  private beginAttack(frame: i32): void {
    const settings = this.settings;
    let length = this.framesOf(settings.attack, frame);
    let slope = settings.attackSlope;
    if (this.restruck && !(slope == Slope.Exponential && length >= CLOSING_FRAMES)) {
      const shareLeft = this.value < this.peak ? 1 - this.value / this.peak : 0;
      length = Math.max(CLOSING_FRAMES, length * Math.min(shareLeft, 1));
      slope = Slope.Linear;
    }
    if (settings.stopsAfterDecay && this.sustain == 0)
      this.closesIn = length + this.framesOf(settings.decay, frame) - CLOSING_FRAMES;
    this.begin(Stage.Attack, this.peak, length, slope);
  }

  private leave(frame: i32): void {
    const stage = this.stage;
    const shaped = stage == Stage.Attack && this.slope == Slope.Custom && this.length >= 1;
    this.value = shaped ? this.peak * this.points[this.points.length - 1] : this.target;
    if (stage == Stage.Delay) return this.enter(Stage.Attack, frame);
    if (stage == Stage.Attack) {
      this.hasDecay = this.framesOf(this.settings.decay, frame) > 0;
      // A decay to a sustain of 1 is level, but takes its time, since the sustain may yet move.
      const decays = this.hasDecay
        ? this.sustain < 1 || this.value == this.peak
        : this.sustain == 0 && this.settings.stopsAfterDecay;
      if (decays) return this.enter(Stage.Decay, frame);
    }
    this.stage = stage == Stage.Release ? Stage.Done : Stage.Sustain;
    this.ended = this.value == 0;
    if (this.releaseWaits && !this.ended) this.enter(Stage.Release, frame);
  }

  private closeIfDue(): void {
    if (this.stage != Stage.Release || this.closesIn > 0) return;
    this.begin(Stage.Release, 0, Math.min(this.length - this.position, CLOSING_FRAMES + this.closesIn), Slope.Linear);
    this.closesIn = Infinity;
    if (this.length < 1) this.leave(0);
  }
}
