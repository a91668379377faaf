import { Envelope } from "./envelope";

/** Where a fade stands, from 0 to 1, and how far it goes in a frame. */
export class Fade {
  position: f64 = 1;
  step: f64 = 0;

  set(position: f64, step: f64): void {
    this.position = position;
    this.step = step;
  }

  advance(frames: i32): void {
    this.position += this.step * frames;
    if (this.position >= 1) this.set(1, 0);
  }
}

/** What one note has of its own, in whichever lane it plays. */
export class Voice {
  /** The pitch, in cycles a frame. */
  step: f64 = 0;
  /** The cutoff's ratio from key and velocity. */
  tracking: f64 = 1;
  readonly amplitude: Envelope = new Envelope();
  /** The second envelope: that of the filter, or of what the source uses it for. */
  readonly modulation: Envelope = new Envelope();
  /** On the way into the filter, and out of the voice. */
  readonly inputFade: Fade = new Fade();
  readonly outputFade: Fade = new Fade();

  /** Whether its source has fallen silent by itself. */
  diedAway: bool = false;

  get over(): bool {
    return this.diedAway || this.amplitude.done || (this.outputFade.step < 0 && this.outputFade.position <= 0);
  }

  noteOn(step: f64, tracking: f64): void {
    this.diedAway = false;
    this.step = step;
    this.tracking = tracking;
    this.inputFade.set(1, 0);
    this.outputFade.set(1, 0);
  }

  copy(other: Voice): void {
    this.noteOn(other.step, other.tracking);
    this.amplitude.copy(other.amplitude);
    this.modulation.copy(other.modulation);
  }
}
