import { expect, test } from "vitest";
import { inEachBrowser } from "../../test/page.js";

const SCOPE = "<bt-scope></bt-scope>";
const reading = () => part("meter").getAttribute("aria-valuetext");

inEachBrowser((open) => {
  test("a wave with many zero crossings stands still", async () => {
    const { page, poll } = await open(SCOPE, async () => {
      const context = new AudioContext();
      await context.resume();
      const periodicWave = new PeriodicWave(context, { imag: [0, 0.3, 0, 1, 0.6] });
      const oscillator = new OscillatorNode(context, { frequency: 137, periodicWave });
      element.node = oscillator.connect(new GainNode(context, { gain: 0.5 }));
      oscillator.start();
    });
    await poll(reading).toBe("−6 dB");
    await page.waitForTimeout(400);
    const drift = await page.evaluate(async () => {
      const heights = () =>
        part("wave")
          .getAttribute("d")
          .match(/-?\d+/g)
          .filter((_, i) => i % 2);
      const first = heights();
      let most = 0;
      for (let frame = 0; frame < 20; frame++) {
        await new Promise(requestAnimationFrame);
        most = Math.max(most, ...heights().map((y, i) => Math.abs(y - first[i])));
      }
      return most / Math.max(...first);
    });
    expect(drift).toBeLessThan(0.1);
  });

  test("one sample past full scale, in one channel of a native node, shows as clipping for a while", async () => {
    const { page, poll } = await open(SCOPE, async () => {
      await (globalThis.context = new AudioContext()).resume();
      element.node = new GainNode(context);
    });
    await page.waitForTimeout(600);
    await page.evaluate(() => {
      const buffer = context.createBuffer(2, 1, context.sampleRate);
      buffer.getChannelData(1)[0] = 1.2;
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(element.node);
      source.start();
    });
    await poll(reading).toMatch(/^Clipping/);
    await poll(reading).toBe("−∞ dB");
  });
});
