/** A pitch moves by ratios, so none is quite 0. */
const LOWEST_HZ = 1e-6;

/** The course of one control: where it is at any time since it was last moved. */
export class Ramp {
  /** When it arrives, or -Infinity if it has never been moved. */
  end = -Infinity;
  private start = -Infinity;
  private from: number;

  /** @param isPitch - Whether it is in Hz, and moves evenly in cents. */
  constructor(
    public target: number,
    private readonly isPitch: boolean,
  ) {
    this.from = target;
  }

  get hasMoved(): boolean {
    return this.end > -Infinity;
  }

  at(time: number): number {
    const { from, target, start, end } = this;
    if (time >= end) return target;
    if (time <= start) return from;
    const share = (time - start) / (end - start);
    if (!this.isPitch) return from + (target - from) * share;
    return Math.max(from, LOWEST_HZ) ** (1 - share) * Math.max(target, LOWEST_HZ) ** share;
  }

  /** Sets off from where it is at `time`. With no seconds it jumps. */
  move(target: number, seconds: number, time: number): void {
    this.from = seconds > 0 ? this.at(time) : target;
    this.target = target;
    this.start = time;
    this.end = time + seconds;
  }
}
