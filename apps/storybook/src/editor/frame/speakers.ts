/**
 * Gives a patch's frame one AudioContext, whose `destination` is the input of a limiter. It is imported before Tone, so
 * no way of making a context or of connecting to it gets around the limiter, the spectrum or the recording.
 */
import { SAMPLE_RATE } from "../../audio/sample-rate.js";

const context = new AudioContext({ sampleRate: SAMPLE_RATE });
const inlet = new GainNode(context, { channelCount: 2, channelCountMode: "explicit" });

export const output = new GainNode(context);
output.connect(context.destination);

/** Puts a limiter's two ends between the patch and the output. Until then nothing is heard. */
export function connectThrough(limiterInput: AudioNode, limiterOutput: AudioNode): void {
  inlet.connect(limiterInput);
  limiterOutput.connect(output);
}

export const resume = context.resume.bind(context);
export const closeSpeakers = context.close.bind(context);

Object.defineProperties(context, {
  destination: { value: Object.assign(inlet, { maxChannelCount: 2 }) },
  // It is shared, so it lasts as long as the frame.
  close: { value: () => Promise.resolve() },
});

/**
 * Tone's wrapper counts a new context as suspended until a `statechange`. Tone's own listener comes before the wrapper's,
 * so it takes a second event to start Tone's Signals.
 */
function announceRunning(): void {
  if (context.state !== "running") return;
  context.dispatchEvent(new Event("statechange"));
  context.dispatchEvent(new Event("statechange"));
}

window.AudioContext = new Proxy(AudioContext, {
  construct(_, [options]: [AudioContextOptions?]) {
    // The wrapper refuses a context whose rate is not that of its options.
    if (options?.sampleRate) Reflect.set(options, "sampleRate", SAMPLE_RATE);
    queueMicrotask(announceRunning);
    return context;
  },
});
