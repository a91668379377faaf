/** A processor that was not run for this long was disconnected. */
const GAP_SECONDS = 0.02;
const REPORTS_PER_SECOND = 60;

/**
 * A processor's own count of frames. In Chromium `currentFrame` stands still while the main thread holds
 * the graph's lock, and then catches up, so it can neither time a block nor, by a jump, show that one was missed.
 */
export class Clock {
  /** The first frame of the present block. */
  frame = 0;
  /** Whether blocks were missed before it. */
  missed = false;
  private next = 0;
  private lastRead = NaN;
  /** Whether `currentFrame` has moved since the count began. Until then the count may be behind, and jump once. */
  private trusted = false;
  private framesToReport = 0;

  /** To be called once for each block. */
  advance(frames: number): void {
    // In node-web-audio-api it is a BigInt.
    const read = Number(currentFrame);
    const first = Number.isNaN(this.lastRead);
    const jumps = read - this.next > GAP_SECONDS * sampleRate;
    this.missed = jumps && (this.trusted || first);
    this.trusted = !this.missed && !first && (this.trusted || read !== this.lastRead);
    this.lastRead = read;
    this.frame = Math.max(read, this.next);
    this.next = this.frame + frames;
  }

  /** Counts a block, and tells whether it is time to report again. */
  isReportDue(frames: number): boolean {
    this.framesToReport -= frames;
    if (this.framesToReport > 0) return false;
    this.framesToReport = Math.max(0, this.framesToReport + Math.round(sampleRate / REPORTS_PER_SECOND));
    return true;
  }
}
