import { CEILING, CHUNK, MAX_Q, MIN_Q, Smoothing } from "../../constants";
import { Audio, FRAME, SIDES } from "../audio";
import { Section } from "../cascade";
import { Smoother } from "../smoother";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { anyLane, splat } from "../platform/vector";
import { SweepRange } from "./sweep-range";
import { HEADROOM, RING_LIMITER_STATE, RingLimiter } from "../ring-limiter";
import { State } from "../state";
import { Unit } from "../unit";
import { UnitContext } from "../unit-context";

/** Feedback is exact up to this, and from there bends to 0.95, since at 1 the loop would never die away. */
const EXACT_FEEDBACK = 0.9;
/** What is fed back passes as it is up to this level, and never reaches twice that. */
const KNEE = 2;
/** At 0 Hz the integrators would freeze, and hold an offset. */
const LOWEST_HZ = 1;

const WAVES = memory.data(CHUNK * FRAME, 16);

/**
 * Equal second-order allpasses in series, swept for each channel by a wave of its own, in a feedback loop
 * with no delay. However the frequency moves, they give out no more energy than they are given.
 */
export class Phaser extends Unit {
  private readonly range: SweepRange = new SweepRange(this.context);
  /** Each channel's place in the range. */
  private readonly left: Smoother = this.parameter(-1, 1, 0, Smoothing.Linear);
  private readonly right: Smoother = this.parameter(-1, 1, 0, Smoothing.Linear);
  private readonly Q: Smoother = this.parameter(MIN_Q, MAX_Q, 10, Smoothing.Logarithmic);
  private readonly feedback: Smoother = this.parameter(-1, 1, 0, Smoothing.Linear);
  private readonly stages: i32 = <i32>this.option();

  private readonly state: State = new State(2 * this.stages * SIDES);
  private readonly history: State = new State(RING_LIMITER_STATE * SIDES);
  private readonly sides: List<List<Section>> = List.of<List<Section>>(SIDES);
  /** One for each side, as its stages are all alike. */
  private readonly limiters: List<RingLimiter> = List.of<RingLimiter>(SIDES);

  constructor(readonly context: UnitContext) {
    super(context);
    for (let side = 0; side < SIDES; side++) {
      this.sides[side] = List.of<Section>(this.stages);
      for (let i = 0; i < this.stages; i++) this.sides[side][i] = this.state.make<Section>();
      this.limiters[side] = this.history.make<RingLimiter>();
    }
  }

  reset(): void {
    this.state.clear();
    this.history.clear();
  }

  isSilent(): bool {
    return this.state.silent;
  }

  flushDenormals(): void {
    this.state.flush();
    for (let side = 0; side < SIDES; side++) this.limiters[side].flush();
  }

  process(audio: Audio, frames: i32): void {
    this.range.prepare(frames, Infinity);
    for (let frame = 0; frame < frames; frame++) {
      store<f64>(WAVES + frame * FRAME, this.left.signal[frame]);
      store<f64>(WAVES + frame * FRAME, this.right.signal[frame], 8);
    }
    for (let side = 0; side < SIDES; side++) {
      this.run(this.sides[side], this.limiters[side], audio.side(side), Audio.at(WAVES).side(side), frames);
    }
  }

  private run(stages: List<Section>, limiter: RingLimiter, audio: Audio, wave: Audio, frames: i32): void {
    const one = splat(1);
    const headroom = splat(HEADROOM / stages.length);
    const feedback = this.feedback.signal;
    const radians = splat(Math.PI / this.sampleRate);
    const ceiling = splat(CEILING * this.sampleRate);
    const first = one / this.Q.signal.splat(0);
    const limits = this.Q.signal.moves || !limiter.isIdle(first * first);
    for (let frame = 0; frame < frames; frame++) {
      const hz = this.range.hz(frame, splat(0.5) * (one + wave[frame]));
      const g = Maths.tan(radians * Maths.clamp(hz, splat(LOWEST_HZ), ceiling));
      const damping = one / this.Q.signal.splat(frame);
      const scale = one / (one + g * (g + damping));
      // A stage's bandpass is scale × band + drive × (input - low), and it gives out the input less twice the damped bandpass.
      const drive = g * scale;
      const twiceDamping = damping + damping;

      let sample = audio[frame];

      if (limits) {
        const factor = limiter.next(damping, damping * damping, drive * damping, headroom);
        if (anyLane(factor < one)) for (let i = 0; i < stages.length; i++) stages[i].scale(factor);
      }
      if (feedback[frame] != 0) {
        const through = one - twiceDamping * drive;
        let gain = one;
        let stored = splat(0);
        for (let i = 0; i < stages.length; i++) {
          gain *= through;
          stored = through * stored - twiceDamping * (scale * stages[i].band - drive * stages[i].low);
        }
        const amount = Maths.softLimit(feedback.splat(frame), splat(EXACT_FEEDBACK), splat(0.058));
        sample += Maths.softLimit(
          (amount * (gain * sample + stored)) / (one - amount * gain),
          splat(KNEE),
          splat(KNEE),
        );
      }
      for (let i = 0; i < stages.length; i++) {
        const stage = stages[i];
        const bandpass = scale * stage.band + drive * (sample - stage.low);
        stage.band = bandpass + bandpass - stage.band;
        stage.low += (g + g) * bandpass;
        sample -= twiceDamping * bandpass;
      }
      audio[frame] = sample;
    }
  }
}
