import * as Tone from "tone";

export const RATE = 48000;

/** Renders a patch with Tone.Offline, and returns its channels. */
export async function renderChannels(seconds, patch, channels, sampleRate = RATE) {
  const original = Tone.getContext();
  try {
    const buffer = await Tone.Offline(patch, seconds, channels, sampleRate);
    return Array.from({ length: channels }, (_, i) => buffer.getChannelData(i));
  } finally {
    Tone.setContext(original);
  }
}

export async function render(seconds, patch, sampleRate) {
  return (await renderChannels(seconds, patch, 1, sampleRate))[0];
}

/** A started source of exactly these channels of samples. In a live context, give it `into`, which it is connected to first. */
export function play(channels, context = Tone.getContext(), into = undefined, when = 0) {
  const source = context.createBufferSource();
  const buffer = context.createBuffer(channels.length, channels[0].length, context.sampleRate);
  channels.forEach((samples, i) => buffer.copyToChannel(Float32Array.from(samples), i));
  source.buffer = buffer;
  if (into) Tone.connect(source, into);
  source.start(when);
  return source;
}

export function signal(seconds, at, sampleRate = RATE) {
  return Float32Array.from({ length: Math.round(seconds * sampleRate) }, (_, i) => at(i / sampleRate));
}

/** A computed sine: the browsers' own oscillators have more distortion than the tests look for. */
export function sine(hz, seconds, sampleRate) {
  return signal(seconds, (time) => Math.sin(2 * Math.PI * hz * time), sampleRate);
}

/** Renders `input` through the node that `make` returns. */
export function through(input, make, sampleRate = RATE) {
  const patch = async (context) => Tone.connect(play([input]), (await make(context)).toDestination());
  return render(input.length / sampleRate, patch, sampleRate);
}

/** The impulse comes a little late, as Chromium's own biquads take a block to see their Signals. */
export function impulseThrough(make, seconds = 0.25, sampleRate = RATE) {
  const impulse = signal(seconds, () => 0, sampleRate).fill(1, 256, 257);
  return through(impulse, make, sampleRate);
}

/** Calls `action` from inside an offline render's clock, with its context as the current one, which Tone 15.1 does not see to. */
export function at(time, action) {
  const context = Tone.getContext();
  context.setTimeout(() => {
    const outer = Tone.getContext();
    Tone.setContext(context);
    try {
      action();
    } finally {
      Tone.setContext(outer);
    }
  }, time);
}

/** Waits for so much of the current live context's own time. */
export const elapse = (seconds) => new Promise((resolve) => at(seconds, resolve));

/** Runs `body` in a new live context, which is Tone's current one meanwhile. */
export async function live(body, context = new Tone.Context({ sampleRate: RATE })) {
  const original = Tone.getContext();
  Tone.setContext(context);
  try {
    await context.resume();
    return await body(context);
  } finally {
    Tone.setContext(original);
    await context.close();
    context.dispose();
  }
}

/** Renders each of the nodes that `patch` returns into a channel of its own. */
export function renderApart(seconds, count, patch, sampleRate) {
  const spread = async (context) => {
    const merger = context.createChannelMerger(count);
    Tone.connect(merger, context.rawContext.destination);
    (await patch(context)).forEach((node, i) => Tone.connect(node, merger, 0, i));
  };
  return renderChannels(seconds, spread, count, sampleRate);
}
