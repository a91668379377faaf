/** A page with the script-tag bundles, and what its elements cost the main thread, by Chromium's own count. */
import { inRoot } from "../build/paths.js";
import { launch } from "../test/browsers.js";
import { serve } from "../test/serve.js";

const SECONDS = 4;

const FRAME_RATE = `(async () => {
  let frames = 0;
  for (const end = performance.now() + 1000; performance.now() < end; frames++) await new Promise(requestAnimationFrame);
  return frames;
})()`;

/** @param setUp - A script to run in the page. */
export async function openElementsPage(setUp: string, viewport: { width: number; height: number }) {
  const [site, browser] = await Promise.all([serve(inRoot(".")), launch("chromium")]);
  const page = await browser.newPage({ viewport });
  await page.goto(`${site.url}/tools/bench/blank.html`);
  for (const path of ["node_modules/tone/build/Tone.js", "dist/buttertone.min.js", "dist/buttertone-ui.min.js"])
    await page.addScriptTag({ url: `/${path}` });
  await page.evaluate(setUp);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busyMs = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN);
  };
  /** Script, style, layout and paint together. */
  const msPerSecond = async (script: string) => {
    await page.evaluate(script);
    await page.waitForTimeout(2000);
    const before = await busyMs();
    await page.waitForTimeout(1000 * SECONDS);
    return ((await busyMs()) - before) / SECONDS;
  };

  return {
    /** The time that each frame takes after the script `shown`, beyond what it takes after the script `bare`. */
    async costOf(shown: string, bare: string) {
      const without = await msPerSecond(bare);
      const added = (await msPerSecond(shown)) - without;
      const rate = await page.evaluate<number>(FRAME_RATE);
      return { ms: added / rate, rate };
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}
