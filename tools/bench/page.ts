/** Runs in the browser: renders one contender offline, and times it. */
import * as Tone from "tone";
import { PATCHES, type Job } from "./patches.js";
import { checkSound, noise, RATE, SECONDS } from "./sound.js";

const NOISE = new AudioBuffer({ length: SECONDS * RATE, numberOfChannels: 2, sampleRate: RATE });
for (const channel of [0, 1]) NOISE.copyToChannel(noise(NOISE.length, channel + 1), channel);

/** Milliseconds for `render()`, once the patch is built and any worklet has loaded. */
async function time(job: Job): Promise<number> {
  const context = new Tone.OfflineContext(2, SECONDS, RATE);
  Tone.setContext(context);
  const feed = (node: Tone.InputNode, port?: number) => {
    const source = context.createBufferSource();
    source.buffer = NOISE;
    source.start(0);
    Tone.connect(source, node, 0, port);
  };
  const expected = await PATCHES[job.patch](job, context, feed);
  // So that no render pays for the garbage of the last. Only Chromium offers this.
  globalThis.gc?.();
  const start = performance.now();
  const rendered = await context.render();
  const taken = performance.now() - start;
  for (const channel of [0, 1]) checkSound(JSON.stringify(job), rendered.getChannelData(channel), expected);
  return taken;
}

declare global {
  var timeRender: typeof time;
}
globalThis.timeRender = time;
