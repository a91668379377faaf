import { anyLane, choose, equal, everyLane, greater, lesser, magnitude, splat, Vector } from "./platform/vector";

/** By this share a whole filter may ring louder than it will once it has settled. Its sections divide it between them. */
export const HEADROOM = 0.15;
/** From this share of the headroom on, it eases in. To set in at once would put a corner into the sound, which is zipper. */
const KNEE = 0.5;
/** A damping that rises by this share in a frame crosses the knee too soon for that to help, and is left its headroom. */
const ABRUPT = 0.0025;
/** A surplus under this is not worth following. */
const SETTLED = 1e-6;
/** The vectors that one limiter stores. */
export const RING_LIMITER_STATE = 3;

/**
 * Keeps a section from letting out a burst when its damping rises.
 *
 * At resonance the integrators hold the input divided by the damping. A bandpass, notch or allpass multiplies them by
 * the damping again on the way out, so what was stored at Q 20 and is read at Q 1 comes out 20 times too loud. This
 * tells by how much to scale the integrators down, so that the ring gets no louder than it was, or than it will be.
 *
 * It looks at the controls and never at the sound, so the filter stays linear. It only takes energy away, so it cannot
 * make a filter unstable. A change that is slow beside the section's own decay leaves the integrators alone.
 */
@unmanaged
export class RingLimiter {
  /** The share by which a tone at resonance has left more in the integrators than the present damping would. */
  private surplus: Vector;
  /** As they were at the last frame, or 0 before the first. */
  private damping: Vector;
  private readout: Vector;

  /** Whether `next` would only return 1, for as long as the readout stays at this value. */
  @inline isIdle(readout: Vector): bool {
    return everyLane(equal(this.surplus, splat(0)) & equal(this.readout, readout));
  }

  /** Whether the surplus stays under the knee while the damping runs straight to this value. One `next` then does for all the way. */
  @inline isCalm(damping: Vector, headroom: Vector): bool {
    const one = splat(1);
    return everyLane(greater(one + this.surplus, one) * damping <= (one + headroom * splat(KNEE)) * this.damping);
  }

  /**
   * Returns the factor for the integrators before a frame.
   *
   * @param readout - The square of the gain from the integrators to the output. A plain lowpass's never changes.
   * @param decay - The share of its ring that the section loses in a frame.
   */
  @inline next(damping: Vector, readout: Vector, decay: Vector, headroom: Vector): Vector {
    const one = splat(1);
    const before = this.readout;
    const matters = (this.damping > splat(0)) & (magnitude(readout - before) > splat(0));
    const rise = choose(matters, damping / this.damping, one);
    const surplus = this.surplus * rise + (rise - one);
    const knee = headroom * splat(KNEE);
    const bursts = (surplus > knee) & (readout > before);
    let factor = one;
    let left = surplus;
    if (anyLane(bursts)) {
      // At a depth of 0.8 this undoes the whole rise, so the surplus levels off short of the headroom.
      const depth = (surplus - knee) / (headroom - knee);
      const gentle = greater(one - (rise - one) / splat(ABRUPT), splat(0));
      const eased = one / (one + (rise - one) * gentle * depth * depth * depth * splat(2));
      const needed = lesser(eased, (one + headroom) / (one + surplus));
      // A highpass's readout hardly rises, and it keeps most of its ring. The squares are left as they are, since a
      // steep band's sections also feed each other more than their readouts show.
      factor = choose(bursts, lesser(one, greater(before / readout, needed)), one);
      left = surplus * factor + (factor - one);
    }
    this.surplus = left * (one - decay);
    this.damping = damping;
    this.readout = readout;
    return factor;
  }

  /** Lets it fall idle once the section has settled. */
  flush(): void {
    this.surplus = choose(magnitude(this.surplus) > splat(SETTLED), this.surplus, splat(0));
  }
}
