import type { Frame, Page } from "playwright";

// Text, since a compiler may add helpers to a function that the page lacks.
const TAP = `{
  const taps = [];
  const connect = AudioNode.prototype.connect;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode && this.context instanceof AudioContext) {
      taps.push(connect.call(this, new AnalyserNode(this.context, { fftSize: 16384 })));
    }
    return connect.call(this, target, ...rest);
  };
  globalThis.loudspeakerPeak = () => Math.max(0, ...taps.filter((tap) => tap.context.state === "running").map((tap) => {
    const samples = new Float32Array(tap.fftSize);
    tap.getFloatTimeDomainData(samples);
    return Math.max(...samples.map(Math.abs));
  }));
}`;

/** Call before the page loads. Returns a function that gives the latest peak on its way to the loudspeakers. */
export async function listen(page: Page): Promise<(frame?: Frame) => Promise<number>> {
  await page.addInitScript(TAP);
  return async (frame = page.mainFrame()) => {
    // A patch plays in a frame of its own, which may be removed at any moment.
    const inner = frame.childFrames().map((child) => child.evaluate<number>("loudspeakerPeak()").catch(() => 0));
    return Math.max(await frame.evaluate<number>("loudspeakerPeak()"), ...(await Promise.all(inner)));
  };
}
