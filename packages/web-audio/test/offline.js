import { decibels, fourier } from "../../core/test/signals.js";

export const RATE = 48000;

/** A started source of one channel of samples. */
export function play(context, samples) {
  const source = context.createBufferSource();
  const buffer = context.createBuffer(1, samples.length, context.sampleRate);
  buffer.copyToChannel(Float32Array.from(samples), 0);
  source.buffer = buffer;
  source.start(0);
  return source;
}

/** Renders `input` through the node that `make` returns. */
export async function through(input, make, Context = OfflineAudioContext) {
  const context = new Context(1, input.length, RATE);
  play(context, input)
    .connect(await make(context))
    .connect(context.destination);
  return (await context.startRendering()).getChannelData(0).slice();
}

export const IMPULSE = new Float32Array(9600).fill(1, 256, 257);

export const levelAt = (response, hz) => decibels(Math.hypot(...Object.values(fourier(response, hz / RATE))));

export function butterworthLevel(order, cutoff, hz) {
  return -10 * Math.log10(1 + (Math.tan((Math.PI * hz) / RATE) / Math.tan((Math.PI * cutoff) / RATE)) ** (2 * order));
}

/** From now on, this page's own Content Security Policy refuses every worklet of ours. */
export function forbidWorklets() {
  const content = "script-src 'self' 'unsafe-inline' 'unsafe-eval'";
  document.head.append(
    Object.assign(document.createElement("meta"), { httpEquiv: "Content-Security-Policy", content }),
  );
}
