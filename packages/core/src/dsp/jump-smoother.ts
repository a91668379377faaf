/** Three equal one-pole stages reach 99% after this many time constants. */
export const TIME_CONSTANTS = 8.406;
/** Smoothing ends once this little of it is left. */
export const ARRIVED = 1e-9;

/** Smooths a control's jumps: the size of each goes into a residual, which dies away through three one-pole stages. */
export abstract class JumpSmoother {
  private first: f64 = 0;
  private second: f64 = 0;
  /** The third stage, which is added to the control. */
  protected residual: f64 = 0;
  /** What is left of each stage after a frame. */
  protected pole: f64 = 0;

  /** @param frames - In which a jump is 99% done. */
  @inline protected setLength(frames: f64): void {
    this.pole = frames > 0 ? Math.exp(-TIME_CONSTANTS / frames) : 0;
  }

  /** @param size - The value before the jump, less that after it. */
  @inline protected addJump(size: f64): void {
    this.first += size;
    this.second += size;
    this.residual += size;
  }

  /** Moves on by a frame. */
  @inline protected decayResidual(): void {
    this.first *= this.pole;
    this.second = this.first + (this.second - this.first) * this.pole;
    this.residual = this.second + (this.residual - this.second) * this.pole;
    if (abs(this.first) + abs(this.second) + abs(this.residual) < ARRIVED) this.clearResidual();
  }

  @inline protected clearResidual(): void {
    this.first = this.second = this.residual = 0;
  }

  @inline protected copyResidual(other: JumpSmoother): void {
    this.first = other.first;
    this.second = other.second;
    this.residual = other.residual;
  }
}
