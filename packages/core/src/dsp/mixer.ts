import { MixLaw, Smoothing } from "../constants";
import { Audio, SIDES } from "./audio";
import { ControlSignal, SIGNAL_BYTES } from "./control-signal";
import { Smoother } from "./smoother";
import { Part } from "./unit";

const GAINS = memory.data(SIGNAL_BYTES, 16);

/** One source of a weighted sum. */
export class Fader extends Part {
  /** Its meaning and range are the law's. */
  private readonly level: Smoother = this.parameter(-1e30, 1e30, 1, Smoothing.Linear);
  private readonly law: MixLaw = <i32>this.option();
  /** Whether it is the source that an equal-power fade leads away from. */
  private readonly first: bool = this.option() != 0;
  private readonly gains: ControlSignal = new ControlSignal();

  /** Follows the control, and tells whether any of the source gets through. */
  follow(frames: i32, onset: i32): bool {
    const control = this.level.signal;
    const gains = this.gains;
    this.context.follow(frames, onset);
    if (this.context.moved) gains.openVectors(GAINS, control.moves);
    for (let frame = 0; this.context.moved && frame < (control.moves ? frames : 1); frame++) {
      let gain = control[frame];
      if (this.law == MixLaw.EqualPower) gain = Math.sin((Math.PI / 2) * (this.first ? 1 - gain : gain));
      gains[frame] = gain;
    }
    // GAINS is every fader's, and a gain that stands still may be needed again.
    if (!gains.moves) gains.hold(gains.splat(0));
    return gains.moves || gains[0] != 0;
  }

  /** Comes straight after `follow`. Unless it `adds`, it replaces what is in `sum`, which may then be the source itself. */
  mix(source: Audio, sum: Audio, frames: i32, adds: bool): void {
    const gains = this.gains;
    if (source == sum && !gains.moves && gains[0] == 1) return;
    for (let side = 0; side < SIDES; side++) {
      const from = source.side(side);
      const to = sum.side(side);
      for (let frame = 0; frame < frames; frame++) {
        const faded = gains.splat(frame) * from[frame];
        to[frame] = adds ? to[frame] + faded : faded;
      }
    }
  }
}
