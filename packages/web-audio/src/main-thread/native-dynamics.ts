/** Stand-ins for the limiter and the envelope follower, from the browser's own nodes. */
import { limiterLatency, MAX_ATTACK } from "@buttertone/core/process";
import { fromDecibels, product } from "./native-mix.js";
import { mixTo, type Wires } from "./wires.js";

/** The tables of decibels are a little off between their points, so the clip stays this far under the ceiling. */
const MARGIN = 0.9999;

/** The limiter's delay, and a clip at its ceiling. */
export function nativeLimiter(
  wires: Wires,
  input: AudioNode,
  { ceiling, gain, latency }: Record<"ceiling" | "gain" | "latency", AudioNode>,
): AudioNode {
  const { context } = wires;
  const { sampleRate } = context;
  const boosted = product(wires, input, fromDecibels(wires, gain, 1));
  const delay = wires.connect(boosted, context.createDelay(limiterLatency(MAX_ATTACK, true, sampleRate) / sampleRate));
  wires.connect(wires.gain(1 / sampleRate, latency), delay.delayTime);
  const clipped = wires.table(product(wires, delay, fromDecibels(wires, ceiling, -1)), 3, (x) => MARGIN * x);
  return product(wires, clipped, fromDecibels(wires, ceiling, 1));
}

/** The mean size of the sound over a fixed time, scaled so that a sine is 0.9 dB under its peak and a square 3 dB over. */
export function nativePeakFollower(
  wires: Wires,
  input: AudioNode,
  { min, max }: Record<"min" | "max", AudioNode>,
): AudioNode {
  const sizes = wires.gain(Math.SQRT2, wires.table(input, 3, Math.abs));
  mixTo(sizes, 1);
  const mean = wires.connect(sizes, wires.context.createBiquadFilter());
  mean.frequency.value = 15;
  // In dB: critical damping.
  mean.Q.value = -6;
  const span = wires.connect(max, wires.gain(1, wires.gain(-1, min)));
  const level = wires.table(mean, 3, (x) => Math.max(x, 0));
  return wires.connect(product(wires, level, span), wires.gain(1, min));
}
