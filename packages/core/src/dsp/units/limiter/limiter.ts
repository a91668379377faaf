import { CHUNK, Smoothing } from "../../../constants";
import { limiterLatency, MAX_ATTACK } from "../../../limiter-timing";
import { Audio, FRAME, SIDES } from "../../audio";
import { ControlSignal, SIGNAL_BYTES } from "../../control-signal";
import { decayOf, leftOf, LinkedUnit, MAX_PAIRS } from "../../linked-unit";
import { Maths } from "../../maths";
import { allocate } from "../../platform/heap";
import { List } from "../../platform/list";
import { anyLane, greater, LANES, magnitude, splat } from "../../platform/vector";
import { Smoother } from "../../smoother";
import { UnitContext } from "../../unit-context";
import { LookAhead } from "./look-ahead";
import { TruePeak } from "./true-peak";

/** The limit is this share of the ceiling, so that no rounding to float32 takes a sample over it. */
const MARGIN = 1 - 1e-6;
const GAIN_SMOOTHING_SECONDS = 0.01;
/** A change of latency fades over for this long. */
const FADE_SECONDS = 0.02;

const BOOST = memory.data(SIGNAL_BYTES, 16);
const LIMIT = memory.data(SIGNAL_BYTES, 16);
const SAMPLE_PEAKS = memory.data(CHUNK * FRAME, 16);
const TRUE_PEAKS = memory.data(CHUNK * FRAME, 16);

/** Makes `gains` the linear gain of a signal in decibels, times a factor. */
function fromDecibels(decibels: ControlSignal, factor: f64, gains: ControlSignal, buffer: usize, frames: i32): void {
  gains.openVectors(buffer, decibels.moves);
  for (let frame = 0; frame < (gains.moves ? frames : 1); frame += LANES)
    gains.write(frame, splat(factor) * Maths.exp(decibels.read(frame) * splat(Math.LN10 / 20)));
}

/** Holds all its channels under a ceiling with one gain: boost -> peaks -> look-ahead -> delayed sound × gain. */
export class Limiter extends LinkedUnit {
  /** In dB. It is not smoothed, since a ceiling holds from the frame at which it is set. */
  private readonly ceiling: Smoother = this.parameter(-120, 120, -1, Smoothing.Linear);
  private readonly gain: Smoother = this.parameter(-120, 120, 0, Smoothing.Linear);
  /** A time constant, in seconds. */
  private readonly release: Smoother = this.parameter(1e-6, 1e3, 0.1, Smoothing.Linear);
  /** The whole delay in frames, as `limiterLatency` gives it. */
  private readonly latency: Smoother = this.parameter(0, this.longest, 0, Smoothing.Linear);
  /** 0 or 1. */
  private readonly truePeak: Smoother = this.parameter(0, 1, 1, Smoothing.Linear);

  private readonly boost: ControlSignal = new ControlSignal();
  private readonly limit: ControlSignal = new ControlSignal();
  /** For each pair. A delay's length is a power of two, which `mask` is one less than. */
  private readonly delays: List<Audio> = List.of<Audio>(MAX_PAIRS);
  private readonly detectors: List<TruePeak> = List.of<TruePeak>(MAX_PAIRS);
  private readonly mask: i32 = <i32>((<u32>-1) >> clz(this.longest + CHUNK));
  private position: i32 = 0;
  private current: LookAhead = new LookAhead(this.longest, this.sampleRate);
  /** While the latency changes: the one that fades in, and the frames for which it has run. Else that is -1. */
  private next: LookAhead = new LookAhead(this.longest, this.sampleRate);
  private nextAge: i32 = -1;
  private started: bool = false;
  /** Frames until the delays hold nothing but silence. */
  private tail: i32 = 0;

  constructor(readonly context: UnitContext) {
    super(context);
    this.reading = 1;
    this.gain.setDuration(GAIN_SMOOTHING_SECONDS * this.sampleRate);
  }

  private get longest(): i32 {
    return <i32>limiterLatency(MAX_ATTACK, true, this.sampleRate);
  }

  addPair(audio: Audio): void {
    this.delays[this.pairCount] = Audio.at(allocate((this.mask + 1) * FRAME));
    this.detectors[this.pairCount] = new TruePeak();
    this.clear(this.pairCount);
    super.addPair(audio);
  }

  reset(): void {
    for (let pair = 0; pair < this.pairCount; pair++) this.clear(pair);
    this.started = false;
    this.nextAge = -1;
  }

  isSilent(): bool {
    return this.tail == 0 && this.reading == 1;
  }

  flushDenormals(): void {
    // The release ends by itself, and nothing else decays.
  }

  /** Its reading is the gain at the last frame. */
  process(audio: Audio, frames: i32): void {
    fromDecibels(this.gain.signal, 1, this.boost, BOOST, frames);
    fromDecibels(this.ceiling.signal, MARGIN, this.limit, LIMIT, frames);
    this.followLatency();
    const current = this.current;
    const changing = this.nextAge >= 0;
    this.takeIn(frames, current.truePeak || (changing && this.next.truePeak));
    this.lookAhead(current, frames);
    if (changing) this.lookAhead(this.next, frames);
    for (let pair = 0; pair < this.pairCount; pair++) {
      for (let side = 0; side < SIDES; side++) {
        const delay = this.delays[pair].side(side);
        const output = this.pairs[pair].side(side);
        this.play(current, delay, output, frames);
        if (changing) this.fadeToNext(delay, output, frames);
      }
    }
    this.reading = 1 - leftOf(current.cuts, frames - 1);
    this.position = (this.position + frames) & this.mask;
    if (changing) this.nextAge += frames;
  }

  private clear(pair: i32): void {
    for (let side = 0; side < SIDES; side++) this.delays[pair].side(side).fill(splat(0), this.mask + 1);
    this.detectors[pair].reset();
  }

  /** A change that comes during a fade waits for its end. */
  private followLatency(): void {
    if (<f64>(this.nextAge - this.next.latency) >= FADE_SECONDS * this.sampleRate) {
      const old = this.current;
      this.current = this.next;
      this.next = old;
      this.nextAge = -1;
    }
    const current = this.current;
    const latency = <i32>this.latency.value;
    const truePeak = this.truePeak.value > 0;
    if (!this.started) {
      current.open(latency, truePeak, null);
    } else if (this.nextAge < 0 && (latency != current.latency || truePeak != current.truePeak)) {
      this.next.open(latency, truePeak, current);
      this.nextAge = 0;
    }
    this.started = true;
  }

  /** Boosts the input, puts it in the delays, and finds its peaks. */
  private takeIn(frames: i32, truePeak: bool): void {
    const boost = this.boost;
    const position = this.position;
    const mask = this.mask;
    let loudest = splat(0);
    for (let side = 0; side < SIDES; side++) {
      const peaks = Audio.at(SAMPLE_PEAKS).side(side);
      peaks.fill(splat(0), frames);
      Audio.at(TRUE_PEAKS).side(side).fill(splat(0), frames);
      for (let pair = 0; pair < this.pairCount; pair++) {
        const input = this.pairs[pair].side(side);
        const delay = this.delays[pair].side(side);
        for (let frame = 0; frame < frames; frame++) {
          const sample = input[frame] * boost.splat(frame);
          input[frame] = sample;
          delay[(position + frame) & mask] = sample;
          peaks[frame] = greater(peaks[frame], magnitude(sample));
          loudest = greater(loudest, magnitude(sample));
        }
      }
    }
    this.tail = anyLane(loudest > splat(0)) ? mask : max(this.tail - frames, 0);
    const floor = this.limit.moves ? 0 : this.limit[0];
    for (let pair = 0; truePeak && pair < this.pairCount; pair++)
      this.detectors[pair].measure(this.pairs[pair], Audio.at(TRUE_PEAKS), frames, floor);
  }

  private lookAhead(ahead: LookAhead, frames: i32): void {
    const peaks = Audio.at(ahead.truePeak ? TRUE_PEAKS : SAMPLE_PEAKS);
    ahead.process(peaks, this.limit, decayOf(this.release.value, this.sampleRate), frames);
  }

  /** The clamp acts only on sound that was in the delay when the ceiling fell. */
  private play(ahead: LookAhead, delay: Audio, output: Audio, frames: i32): void {
    const start = this.position - ahead.latency;
    const mask = this.mask;
    const cuts = ahead.cuts;
    const limit = this.limit;
    for (let frame = 0; frame < frames; frame++) {
      const sample = delay[(start + frame) & mask] * (splat(1) - cuts[frame]);
      output[frame] = Maths.clamp(sample, splat(0) - limit.splat(frame), limit.splat(frame));
    }
  }

  /** The fade starts once the sound that the next look-ahead has seen leaves the delay. */
  private fadeToNext(delay: Audio, output: Audio, frames: i32): void {
    // The peaks are not needed any more.
    const incoming = Audio.at(SAMPLE_PEAKS);
    const start = this.nextAge - this.next.latency;
    this.play(this.next, delay, incoming, frames);
    for (let frame = 0; frame < frames; frame++) {
      const share = Maths.ease(splat(<f64>(start + frame) / (FADE_SECONDS * this.sampleRate)));
      output[frame] = output[frame] + share * (incoming[frame] - output[frame]);
    }
  }
}
