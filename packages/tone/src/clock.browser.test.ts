// In Chromium a worklet's clock stands still while the page holds the graph's lock, and then catches up. Here it is made to.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { addScript } from "../../../tools/test/tape.js";
import { maxDifference, peak } from "../test/measure.js";
import { NODES } from "../test/nodes.js";
import { render } from "../test/render.js";

const STALLING = `{
  const register = registerProcessor;
  let frame = 0;
  // It stands still for the first 15 blocks, and for 15 of every 20 after them.
  const stalled = () => (frame % 2560 < 1920 ? frame - (frame % 2560) : frame);
  Object.defineProperty(globalThis, "currentFrame", { get: stalled });
  Object.defineProperty(globalThis, "currentTime", { get: () => stalled() / sampleRate });
  globalThis.registerProcessor = (name, Base) => register(name, class extends Base {
    blocks = 0;
    process(...args) {
      frame = 128 * this.blocks++;
      return super.process(...args);
    }
  });
}`;

test.each(NODES)("$name sounds the same while the clock stalls", async ({ Node, options, sound }) => {
  const [stalled, steady] = [
    await render(0.2, (context) => addScript(context, STALLING).then(patch)),
    await render(0.2, patch),
  ];
  function patch() {
    const node = new Node(options);
    sound(node).toDestination();
    node.triggerRelease?.(...(node.releaseAll ? ["G3", 0.12] : [0.12]));
    if ("rolloff" in node) Tone.getContext().setTimeout(() => (node.rolloff = -12), 0.07);
  }
  expect(peak(steady)).toBeGreaterThan(0.02);
  expect(maxDifference(stalled, steady)).toBeLessThan(1e-6);
});
