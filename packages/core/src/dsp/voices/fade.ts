/** Where a fade stands, from 0 to 1, and how far it goes in a frame. */
export class Fade {
  position: f64 = 1;
  step: f64 = 0;

  get fadedOut(): bool {
    return this.step < 0 && this.position <= 0;
  }

  set(position: f64, step: f64): void {
    this.position = position;
    this.step = step;
  }

  advance(frames: i32): void {
    this.position += this.step * frames;
    if (this.position >= 1) this.set(1, 0);
  }
}
