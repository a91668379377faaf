import { CEILING } from "../constants";
import { Audio, AUDIO_BYTES } from "./audio";
import { ControlSignal } from "./control-signal";
import { ARRIVED, TIME_CONSTANTS } from "./jump-smoother";
import { Maths } from "./maths";
import { anyLane, choose, lesser, magnitude, Mask, splat, Vector } from "./platform/vector";
import { FilterSetup } from "./filter-setup";
import { State } from "./state";
import { Coefficients } from "./coefficients";

/** A cutoff has come to an end once it has stayed there this long; audio-rate modulation only passes through. */
const DWELL_SECONDS = 0.01;
const BLEND_SECONDS = 0.01;
/** At zero the integrators start to leak gently, and after the first time die away with the second as time constant. */
const LEAK_ONSET_SECONDS = 0.05;
const LEAK_SECONDS = 0.005;

/** The vectors that `CutoffExtremes` stores. */
export const EXTREMES_STATE = 10;

const DRY = memory.data(AUDIO_BYTES, 16);

/** A gain that follows its target through three one-pole stages. */
@unmanaged
class Blend {
  private target: Vector;
  private first: Vector;
  private second: Vector;
  private third: Vector;

  /** Tells whether there is anything to blend. */
  aim(target: Vector, atOnce: Mask): bool {
    const away = magnitude(this.first - target) + magnitude(this.second - target) + magnitude(this.third - target);
    const arrived = atOnce | (away < splat(ARRIVED));
    this.target = target;
    this.first = choose(arrived, target, this.first);
    this.second = choose(arrived, target, this.second);
    this.third = choose(arrived, target, this.third);
    return anyLane(magnitude(target) + magnitude(this.third) > splat(0));
  }

  @inline next(pace: Vector): Vector {
    this.first += pace * (this.target - this.first);
    this.second += pace * (this.first - this.second);
    this.third += pace * (this.second - this.third);
    return this.third;
  }
}

@unmanaged
class Dwell {
  /** For how long the cutoff has been at an end. */
  seconds: Vector;
  /** 0 until the first block. A filter that starts at an end has always been there. */
  started: Vector;
}

/**
 * Makes a filter at the ends of its cutoff's range the plain gain that a Web Audio biquad is there.
 * At zero the integrators freeze, and would hold an offset, so they are drained. From the ceiling to
 * Nyquist, where the filter is not run, its output is blended into that gain.
 */
export class CutoffExtremes {
  /** 0 in the lanes whose cutoff is zero throughout the present block, and 1 in the others. */
  running: Vector = splat(1);
  private readonly dwell: Dwell;
  private readonly muted: Blend;
  private readonly dry: Blend;
  private blending: bool = false;

  constructor(history: State) {
    this.dwell = history.make<Dwell>();
    this.muted = history.make<Blend>();
    this.dry = history.make<Blend>();
  }

  get draining(): bool {
    return anyLane((this.running < splat(1)) & (this.dwell.seconds > splat(DWELL_SECONDS)));
  }

  /** Whether the cutoff is clear of both ends, and nothing is left of a visit to one. */
  @inline get idle(): bool {
    return !this.blending && !anyLane(this.dwell.seconds > splat(0));
  }

  /** Looks at the cutoff before the filter runs. */
  before(audio: Audio, cutoff: ControlSignal, coefficients: Coefficients, setup: FilterSetup, frames: i32): void {
    const dwell = this.dwell;
    const ceiling = splat(CEILING * setup.sampleRate);
    const last = cutoff.lanes(frames - 1);
    let atZero = last <= splat(setup.minHz);
    let atTop = last > ceiling;
    for (let frame = cutoff.moves ? frames - 2 : -1; frame >= 0 && anyLane(atZero | atTop); frame--) {
      atZero &= cutoff.lanes(frame) <= splat(setup.minHz);
      atTop &= cutoff.lanes(frame) > ceiling;
    }
    const starting = dwell.started < splat(1);
    const longer = choose(starting, splat(1), lesser(dwell.seconds + splat(frames / setup.sampleRate), splat(1)));
    dwell.seconds = choose(atZero | atTop, longer, splat(0));
    dwell.started = splat(1);
    this.running = choose(atZero, splat(0), splat(1));

    const settled = dwell.seconds > splat(DWELL_SECONDS);
    const muted = choose(settled & atTop, (last - ceiling) / (splat(setup.sampleRate / 2) - ceiling), splat(0));
    const dry = choose(settled & atZero, coefficients.missingAtZero, muted * coefficients.gainAtNyquist);
    const mutes = this.muted.aim(muted, starting);
    this.blending = this.dry.aim(dry, starting) || mutes;
    if (this.blending) Audio.at(DRY).copy(audio, frames << setup.doublings);
  }

  /** The share of what the integrators store that they keep after a frame. */
  @inline keep(framesLeft: i32, setup: FilterSetup): Vector {
    const seconds = this.dwell.seconds - splat(DWELL_SECONDS + framesLeft / setup.sampleRate);
    const onset = Maths.clamp(seconds / splat(LEAK_ONSET_SECONDS), splat(0), splat(1) - this.running);
    return splat(1) - (onset * onset) / splat(LEAK_SECONDS * setup.sampleRate);
  }

  after(audio: Audio, setup: FilterSetup, frames: i32): void {
    if (!this.blending) return;
    const pace = splat(1 - Math.exp(-TIME_CONSTANTS / (BLEND_SECONDS * setup.rate)));
    for (let frame = 0; frame < frames << setup.doublings; frame++) {
      audio[frame] = audio[frame] * (splat(1) - this.muted.next(pace)) + Audio.at(DRY)[frame] * this.dry.next(pace);
    }
  }
}
