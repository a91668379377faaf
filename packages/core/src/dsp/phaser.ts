import { CEILING, CHUNK } from "../constants";
import { Audio, FRAME, SIDES } from "./audio";
import { Section } from "./cascade";
import { SIGNAL_BYTES } from "./control-signal";
import { Smoother } from "./smoother";
import { Maths } from "./maths";
import { List } from "./platform/list";
import { anyLane, greater, magnitude, root, splat, Vector } from "./platform/vector";
import { Range } from "./range";
import { HEADROOM, RING_LIMITER_STATE, RingLimiter } from "./ring-limiter";
import { State } from "./state";

/** Feedback is exact up to this, and from there bends to 0.95, since at 1 the loop would never die away. */
const EXACT_FEEDBACK = 0.9;
/** What is fed back passes as it is up to this level, and never reaches twice that. */
const KNEE = 2;
/** At 0 Hz the integrators would freeze, and hold an offset. */
const MIN_HZ = 1;

const CONTROLS = memory.data(4 * SIGNAL_BYTES, 16);
const WAVES = memory.data(CHUNK * FRAME, 16);

/**
 * Equal second-order allpasses in series, swept for each channel by a wave of its own, in a feedback loop
 * with no delay. However the frequency moves, they give out no more energy than they are given.
 */
export class Phaser {
  readonly state: State;
  private readonly sides: List<List<Section>>;
  /** One for each side, as its stages are all alike. */
  private readonly limiters: List<RingLimiter>;

  constructor(
    stages: i32,
    private readonly sampleRate: f64,
    private readonly range: Range,
    private readonly left: Smoother,
    private readonly right: Smoother,
    private readonly Q: Smoother,
    private readonly feedback: Smoother,
  ) {
    const state = new State(2 * stages * SIDES);
    const history = new State(RING_LIMITER_STATE * SIDES);
    const sides = List.of<List<Section>>(SIDES);
    const limiters = List.of<RingLimiter>(SIDES);
    for (let side = 0; side < SIDES; side++) {
      sides[side] = List.of<Section>(stages);
      for (let i = 0; i < stages; i++) sides[side][i] = state.make<Section>();
      limiters[side] = history.make<RingLimiter>();
    }
    this.limiters = limiters;
    this.state = state;
    this.sides = sides;
  }

  process(audio: Audio, frames: i32): void {
    this.range.follow(frames);
    this.left.follow(frames, -1, CONTROLS);
    this.right.follow(frames, -1, CONTROLS + SIGNAL_BYTES);
    this.Q.follow(frames, -1, CONTROLS + 2 * SIGNAL_BYTES);
    this.feedback.follow(frames, -1, CONTROLS + 3 * SIGNAL_BYTES);
    for (let frame = 0; frame < frames; frame++) {
      store<f64>(WAVES + frame * FRAME, this.left.signal[frame]);
      store<f64>(WAVES + frame * FRAME, this.right.signal[frame], 8);
    }
    for (let side = 0; side < SIDES; side++) {
      this.run(this.sides[side], this.limiters[side], audio.side(side), Audio.at(WAVES).side(side), frames);
      this.limiters[side].flush();
    }
    this.state.flush();
  }

  private run(stages: List<Section>, limiter: RingLimiter, audio: Audio, wave: Audio, frames: i32): void {
    const one = splat(1);
    const headroom = splat(HEADROOM / stages.length);
    const feedback = this.feedback.signal;
    const radians = splat(Math.PI / this.sampleRate);
    const ceiling = splat(CEILING * this.sampleRate);
    for (let frame = 0; frame < frames; frame++) {
      const hz = this.range.hz(frame, splat(0.5) * (one + wave[frame]));
      const g = Maths.tan(radians * Maths.clamp(hz, splat(MIN_HZ), ceiling));
      const damping = one / this.Q.signal.splat(frame);
      const scale = one / (one + g * (g + damping));
      // A stage's bandpass is scale × band + drive × (input - low), and it gives out the input less twice the damped bandpass.
      const drive = g * scale;
      const twiceDamping = damping + damping;

      let sample = audio[frame];

      const factor = limiter.next(damping, damping * damping, drive * damping, headroom);
      if (anyLane(factor < one)) for (let i = 0; i < stages.length; i++) stages[i].scale(factor);
      if (feedback[frame] != 0) {
        const through = one - twiceDamping * drive;
        let gain = one;
        let stored = splat(0);
        for (let i = 0; i < stages.length; i++) {
          gain *= through;
          stored = through * stored - twiceDamping * (scale * stages[i].band - drive * stages[i].low);
        }
        const amount = Phaser.limit(feedback.splat(frame), splat(EXACT_FEEDBACK), splat(0.058));
        sample += Phaser.limit((amount * (gain * sample + stored)) / (one - amount * gain), splat(KNEE), splat(KNEE));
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

  /** Leaves a value alone up to `knee`, and from there bends it smoothly towards `knee` + `room`. */
  @inline private static limit(value: Vector, knee: Vector, room: Vector): Vector {
    const size = greater(magnitude(value), knee);
    const excess = (size - knee) / room;
    return value * ((knee + (room * excess) / root(splat(1) + excess * excess)) / size);
  }
}
