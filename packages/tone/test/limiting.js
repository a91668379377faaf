import fc from "fast-check";
import * as Tone from "tone";
import { PeakLimiter } from "../src/index.js";
import { noise } from "./measure.js";
import { renderChannels } from "./render.js";

const oneOf = (...values) => fc.constantFrom(...values);
const SECONDS = 0.12;

/** Each gives `length` samples of a size of about 1, and starts in the first block. */
const SHAPES = {
  impulses: (length, seed) => noise(length, seed).map((x, i) => (i === 0 || Math.abs(x) > 0.998 ? Math.sign(x) : 0)),
  steps: (length, seed) => noise(length, seed).map((_, i, all) => all[i >> 8]),
  noise,
  bursts: (length, seed) => noise(length, seed).map((x, i) => x * ((i >> 9) % 3 === 1 ? 1 : 1e-3)),
  tone: (length, seed) => Float64Array.from({ length }, (_, i) => Math.cos(Math.PI * i * 0.5 ** (seed % 11))),
  faults: (length, seed) => noise(length, seed).map((x, i) => [NaN, Infinity, -Infinity, 1e30][i % 701] ?? x),
};

/** Seeded inputs and settings that try to get a sample over the ceiling. */
export const limiterCases = (numRuns) =>
  fc.sample(
    fc.record({
      shape: oneOf(...Object.keys(SHAPES)),
      seed: fc.integer({ min: 1, max: 1000 }),
      over: oneOf(0.1, 12, 60),
      rate: oneOf(8000, 22050, 44100, 48000, 96000, 192000),
      channels: oneOf(1, 2, 3, 6, 32),
      motion: oneOf("none", "steps", "ramp"),
      options: fc.record({
        ceiling: oneOf(0, -0.3, -1, -40),
        gain: oneOf(0, 9),
        attack: oneOf(0, 0.0003, 0.005, 0.03),
        release: oneOf(0, 0.01, 1),
        truePeak: fc.boolean(),
      }),
    }),
    { seed: 44, numRuns },
  );

/** Tone's wrapper also leads each source to the destination, through a gain of 0 that a NaN gets past. */
function playNatively(channels, { context, input }) {
  const native = context.rawContext._nativeContext;
  const buffer = native.createBuffer(channels.length, channels[0].length, native.sampleRate);
  channels.forEach((samples, i) => buffer.copyToChannel(Float32Array.from(samples), i));
  const source = new AudioBufferSourceNode(native, { buffer });
  source.connect(input.input._nativeAudioNode);
  source.start(0);
}

/** The greatest size of a sample of a case's output, over the ceiling at that sample. */
export async function worstShare({ shape, seed, over, rate, channels, motion, options }, sizeOf = Math.abs) {
  const length = Math.round(SECONDS * rate);
  const size = Tone.dbToGain(options.ceiling + over);
  const input = Array.from({ length: channels }, (_, i) => SHAPES[shape](length, seed + i).map((x) => size * x));
  // They lie just before a sample, which is the first after each whether a browser rounds up or to the nearest.
  const [down, up] = [0.4, 0.7].map((share) => (Math.round(share * length) - 0.25) / rate);
  const fall = { none: () => 0, steps: (t) => (t > down && t < up ? 18 : 0), ramp: (t) => (18 * t) / SECONDS }[motion];
  const patch = (context) => {
    const limiter = new PeakLimiter({ ...options });
    if (motion === "ramp") limiter.ceiling.linearRampToValueAtTime(options.ceiling - 18, SECONDS);
    if (motion === "steps")
      limiter.ceiling.setValueAtTime(options.ceiling - 18, down).setValueAtTime(options.ceiling, up);
    playNatively(input, limiter);
    Tone.connect(limiter, context.rawContext.destination);
  };
  // A browser works out a ramp in float32, which is good to a ten-thousandth of a decibel.
  const slack = motion === "ramp" ? 1e-4 : 0;
  const ceilings = Float64Array.from({ length }, (_, i) => Tone.dbToGain(options.ceiling - fall(i / rate) + slack));
  const outputs = await renderChannels(SECONDS, patch, channels, rate);
  return Math.max(
    ...outputs.map((output) => ceilings.reduce((most, top, i) => Math.max(most, sizeOf(output[i]) / top), 0)),
  );
}
