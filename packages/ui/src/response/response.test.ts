import { expect, test } from "vitest";
import { inEachBrowser } from "../../test/page.js";

const withFilter = () => void (element.node = globalThis.filter = new Buttertone.Filter(1000, "lowpass", -24));

inEachBrowser((open) => {
  test("it draws a Butterworth before audio starts, and follows a change by code", async () => {
    const { poll, page } = await open("<bt-response></bt-response>", withFilter);
    await poll(() => [100, 1000, 2000].map((hz) => drawnAt(hz))).toEqual(
      [0, -3.01, -24.2].map((x) => expect.closeTo(x, 0)),
    );
    // By now it has stopped looking in every frame.
    await page.waitForTimeout(600);
    await page.evaluate(() => void filter.set({ type: "highpass", frequency: 200 }));
    await poll(() => drawnAt(100)).toBeCloseTo(-24.1, 0);
  });

  test("it follows an LFO, over the spectrum of the output", async () => {
    const { poll } = await open("<bt-response></bt-response>", async () => {
      await Tone.start();
      const filter = (element.node = new Buttertone.Filter(1000, "lowpass", -24));
      new Tone.LFO(1, 300, 6000).connect(filter.frequency).start();
      new Tone.Oscillator({ frequency: 100, volume: -30 }).connect(filter.toDestination()).start();
    });
    await poll(() => drawnAt(2000)).toBeGreaterThan(-1);
    await poll(() => drawnAt(2000)).toBeLessThan(-30);
    await poll(() => Math.abs(drawnAt(100, { name: "spectrum", min: -105, max: 0 }) + 30)).toBeLessThan(2);
  });

  test.each(["mouse", "finger"])("a %s takes the handle off its centre, and drags cutoff and Q", async (by) => {
    const { page, poll, drag, centreOf } = await open("<bt-response editable></bt-response>", withFilter);
    const { x, y } = await centreOf("[role=slider]");
    const { width, height } = await page.locator("[part=plot]").boundingBox();
    await drag({ x: x + 10, y: y + 10 }, 0, 0, by);
    expect(await page.evaluate(() => [filter.frequency.value, filter.Q.value, events])).toEqual([1000, 1, []]);
    await drag({ x: x + 10, y: y + 10 }, -width / 3, (-height * 20) / 84, by);
    await poll(() => events.at(-1)).toEqual({
      type: "change",
      frequency: expect.closeTo(100, -1),
      Q: expect.closeTo(10, -0.3),
    });
    expect(await page.evaluate(() => filter.frequency.value)).toBeCloseTo(100, -1);
  });

  test("the keyboard moves the handle of Tone's own filter, and leaves alone what an LFO drives", async () => {
    const { page, poll } = await open("<bt-response editable></bt-response>", async () => {
      await Tone.start();
      element.node = globalThis.filter = new Tone.Filter({ frequency: 1000, type: "peaking" });
    });
    await page.keyboard.press("Tab");
    for (let i = 0; i < 6; i++) for (const key of ["ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
    await poll(() => drawnAt(2000)).toBeCloseTo(6, 0);
    await page.evaluate(() => void (new Tone.LFO().connect(filter.frequency), events.splice(0)));
    await page.keyboard.press("ArrowRight");
    expect(await page.evaluate("events")).toEqual([]);
  });

  test("its legend lies under the plot, and it resizes with its box", async () => {
    const { page } = await open("<bt-response label='<img src=x>'></bt-response>", () => {
      const node = (element.node = new Buttertone.Crossover([100, 200, 400, 800, 1600, 3200, 6400]));
      const curveOf = (_, i) => ({
        label: `Band ${i}`,
        node: { getFrequencyResponse: (len) => node.getFrequencyResponse(len, i) },
      });
      element.curves = node.bands.map(curveOf);
    });
    const boxes = () => Promise.all(["plot", "legend"].map((name) => page.locator(`[part=${name}]`).boundingBox()));
    const [plot, legend] = await boxes();
    expect(legend.y).toBeGreaterThan(plot.y + plot.height);
    expect(await page.locator("li").first().textContent()).toBe("<img src=x>");
    await page.setViewportSize({ width: 900, height: 800 });
    await expect.poll(async () => (await boxes())[0].width).toBeCloseTo(plot.width + 510, 0);
  });
});
