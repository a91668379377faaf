import { CHUNK } from "../../../constants";
import { Audio, FRAME, SIDES } from "../../audio";
import { allocate } from "../../platform/heap";
import { anyLane, greater, lesser, loadSplat, magnitude, splat, Vector } from "../../platform/vector";

/** Samples on each side of a midpoint that it is made from. That many reach 20 kHz at 44.1 kHz. */
const REACH = 16;
const SAMPLE_HISTORY = 2 * REACH - 1;
const DOUBLED_HISTORY = 5;
/** At twice the rate, the points beside a peak of 20 kHz have more than this share of it. */
const LEAST_SHARE = 0.7;

const WEIGHTS = memory.data(8 * REACH, 16);

/**
 * Finds the peaks between the samples of two channels. As in ITU-R BS.1770, annex 2, it works at four times the rate.
 * That alone reads up to 0.56 dB low at 20 kHz, so a parabola is laid through the points.
 */
export class TruePeak {
  private readonly samples: Audio = Audio.at(allocate((SAMPLE_HISTORY + CHUNK) * FRAME));
  private readonly doubled: Audio = Audio.at(allocate((DOUBLED_HISTORY + 2 * CHUNK) * FRAME));

  constructor() {
    // A sinc under a Hamming window.
    for (let i = 0; i < REACH; i++) {
      const angle = Math.PI * (<f64>i + 0.5);
      store<f64>(WEIGHTS + 8 * i, (Math.sin(angle) / angle) * (0.54 + 0.46 * Math.cos(angle / REACH)));
    }
  }

  reset(): void {
    for (let side = 0; side < SIDES; side++) {
      this.samples.side(side).fill(splat(0), SAMPLE_HISTORY);
      this.doubled.side(side).fill(splat(0), DOUBLED_HISTORY);
    }
  }

  /**
   * Raises each frame of `peaks` to the peak within half a sample of the frame that came TRUE_PEAK_DELAY earlier.
   *
   * @param floor - Peaks under this may be read too low.
   */
  measure(audio: Audio, peaks: Audio, frames: i32, floor: f64): void {
    const worthRefining = splat(LEAST_SHARE * floor);
    for (let side = 0; side < SIDES; side++) {
      const samples = this.samples.side(side);
      const doubled = this.doubled.side(side);
      const found = peaks.side(side);
      samples.from(SAMPLE_HISTORY).copy(audio.side(side), frames);
      TruePeak.double(samples, doubled.from(DOUBLED_HISTORY), frames);
      for (let frame = 0; frame < frames; frame++) {
        const points = doubled.from(2 * frame);
        let peak = greater(greater(magnitude(points[2]), magnitude(points[3])), magnitude(points[4]));
        if (anyLane(peak > worthRefining)) {
          peak = greater(peak, TruePeak.vertex(points[2], TruePeak.midpoint(points, 2), points[3]));
          peak = greater(peak, TruePeak.vertex(points[3], TruePeak.midpoint(points, 3), points[4]));
        }
        found[frame] = greater(found[frame], peak);
      }
      samples.copy(samples.from(frames), SAMPLE_HISTORY);
      doubled.copy(doubled.from(2 * frames), DOUBLED_HISTORY);
    }
  }

  /** Writes each sample and the midpoint after it. Four sums run side by side, since one would wait for itself. */
  private static double(samples: Audio, doubled: Audio, frames: i32): void {
    for (let frame = 0; frame < frames; frame += 4) {
      const centre = samples.from(frame + REACH - 1);
      let first = splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let i = 0; i < REACH; i++) {
        const weight = loadSplat(WEIGHTS + 8 * i);
        const earlier = centre.from(-i);
        const later = centre.from(i + 1);
        first += weight * (earlier[0] + later[0]);
        second += weight * (earlier[1] + later[1]);
        third += weight * (earlier[2] + later[2]);
        fourth += weight * (earlier[3] + later[3]);
      }
      const to = doubled.from(2 * frame);
      for (let i = 0; i < 4; i++) to[2 * i] = centre[i];
      to[1] = first;
      to[3] = second;
      to[5] = third;
      to[7] = fourth;
    }
  }

  /** The point between `at` and the frame after it, for a signal that has twice the rate that it needs. */
  @inline private static midpoint(points: Audio, at: i32): Vector {
    return (
      splat(0.5985) * (points[at] + points[at + 1]) -
      splat(0.1185) * (points[at - 1] + points[at + 2]) +
      splat(0.02) * (points[at - 2] + points[at + 3])
    );
  }

  /** The size at the vertex of a parabola through three points, or at the end that is nearer to that. */
  @inline private static vertex(before: Vector, middle: Vector, after: Vector): Vector {
    const slope = splat(0.5) * (after - before);
    const bend = middle + middle - before - after;
    // In this order, the NaN of a flat line becomes -1.
    const offset = lesser(greater(splat(-1), slope / bend), splat(1));
    return magnitude(middle + offset * (slope - splat(0.5) * bend * offset));
  }
}
