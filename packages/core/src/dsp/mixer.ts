import { MixLaw } from "../constants";
import { Audio, SIDES } from "./audio";
import { ControlSignal, SIGNAL_BYTES } from "./control-signal";
import { Smoother } from "./smoother";
import { Sample } from "./platform/lanes";
import { loadSplat } from "./platform/vector";

const CONTROL = memory.data(SIGNAL_BYTES, 16);
const GAINS = memory.data(SIGNAL_BYTES, 16);

/** One source of a weighted sum. */
export class Fader {
  private readonly gains: ControlSignal = new ControlSignal();

  /** @param first - Whether it is the source that an equal-power fade leads away from. */
  constructor(
    private readonly smoother: Smoother,
    private readonly law: MixLaw,
    private readonly first: bool,
  ) {}

  /** Follows the control, and tells whether any of the source gets through. */
  follow(frames: i32, onset: i32): bool {
    const control = this.smoother.signal;
    const gains = this.gains;
    this.smoother.follow(frames, onset, CONTROL);
    gains.openCutoffs(GAINS, control.moves);
    for (let frame = 0; frame < (control.moves ? frames : 1); frame++) {
      let gain = control[frame];
      if (this.law == MixLaw.Decibels) gain = Math.exp(gain * (Math.LN10 / 20));
      else if (this.law == MixLaw.EqualPower) gain = Math.sin((Math.PI / 2) * (this.first ? 1 - gain : gain));
      gains[frame] = gain;
    }
    return gains.moves || gains[0] != 0;
  }

  /** Comes straight after `follow`. Unless it `adds`, it replaces what is in `sum`, which may then be the source itself. */
  mix(source: Audio, sum: Audio, frames: i32, adds: bool): void {
    const gains = this.gains;
    if (source == sum && !gains.moves && gains[0] == 1) return;
    const step = gains.moves ? sizeof<Sample>() : 0;
    for (let side = 0; side < SIDES; side++) {
      const from = source.side(side);
      const to = sum.side(side);
      for (let frame = 0, gain = gains.values; frame < frames; frame++, gain += step) {
        const faded = loadSplat(gain) * from[frame];
        to[frame] = adds ? to[frame] + faded : faded;
      }
    }
  }
}
