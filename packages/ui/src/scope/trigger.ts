/** How many points of two windows are compared. */
const PROBES = 64;

/** Finds the start of each window to draw, so that a steady wave stands still. */
export class Trigger {
  private last = new Float32Array(PROBES);

  /**
   * A rich wave crosses its middle upwards several times in each period. Of those crossings, this takes the one whose
   * window is most like the last window. Without any, it takes the newest window.
   *
   * @param length - Of a window, in samples. The search covers twice as many, or 2048.
   */
  find(samples: Float32Array, length: number): number {
    const newest = samples.length - length;
    const oldest = Math.max(1, newest - Math.max(2 * length, 2048));
    const probe = (start: number, i: number) => samples[start + Math.floor((i * length) / PROBES)];
    let [low, high] = [Infinity, -Infinity];
    for (let i = oldest; i < newest; i++) {
      low = Math.min(low, samples[i]);
      high = Math.max(high, samples[i]);
    }
    const middle = (low + high) / 2;
    let [best, least] = [newest, Infinity];
    for (let start = oldest; start < newest; start++) {
      if (!(samples[start - 1] <= middle && samples[start] > middle)) continue;
      let distance = 0;
      for (let i = 0; i < PROBES; i++) distance += (probe(start, i) - this.last[i]) ** 2;
      if (distance <= least) [best, least] = [start, distance];
    }
    this.last = this.last.map((_, i) => probe(best, i) || 0);
    return best;
  }
}
