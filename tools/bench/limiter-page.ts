/** Runs in the browser: renders some samples through a limiter. */
import { PeakLimiter } from "buttertone";
import * as Tone from "tone";
import { RATE } from "./sound.js";

interface LimiterJob {
  name: "PeakLimiter" | "Tone.Limiter";
  ceiling: number;
  samples: number[];
}

async function render({ name, ceiling, samples }: LimiterJob): Promise<number[]> {
  const play = (context: Tone.BaseContext) => {
    const source = context.createBufferSource();
    source.buffer = context.createBuffer(1, samples.length, RATE);
    source.buffer.copyToChannel(Float32Array.from(samples), 0);
    Tone.connect(
      source,
      (name === "PeakLimiter" ? new PeakLimiter(ceiling) : new Tone.Limiter(ceiling)).toDestination(),
    );
    source.start(0);
  };
  const rendered = await Tone.Offline(play, (samples.length + 1) / RATE, 1, RATE);
  return Array.from(rendered.getChannelData(0).subarray(0, samples.length));
}

declare global {
  var renderLimited: typeof render;
}
globalThis.renderLimited = render;
