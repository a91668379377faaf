/** What eight `<bt-response>`s cost the main thread, by Chromium's own count. */
import { inRoot } from "../build/paths.js";
import { launch } from "../test/browsers.js";
import { serve } from "../test/serve.js";
import { ceiling, printTable } from "./race.js";

const SECONDS = 4;
const FRAME_GOAL_MS = 4;

/** Runs in the page. Each filter has a noise to filter and an LFO of its own. */
const SET_UP = `(async () => {
  await Tone.start();
  const noise = new Tone.Noise({ type: "pink", volume: -30 });
  const filters = Array.from({ length: 8 }, () => new Buttertone.Filter({ rolloff: -24, Q: 4 }).toDestination());
  const lfos = filters.map((filter, i) => new Tone.LFO(0.3 + i / 10, 200, 4000).connect(filter.frequency));
  noise.fan(...filters);
  const plots = filters.map((node) => Object.assign(document.createElement("bt-response"), { node, style: "width: 600px; height: 180px" }));
  globalThis.arrange = (plays, place) => {
    for (const source of [noise, ...lfos]) plays ? source.state === "started" || source.start() : source.stop();
    document.body.replaceChildren(...(place === "none" ? [] : plots));
    document.body.style = "display: flex; flex-wrap: wrap; padding-top: " + (place === "off screen" ? 3000 : 0) + "px";
  };
  globalThis.frameRate = async () => {
    let frames = 0;
    for (const end = performance.now() + 1000; performance.now() < end; frames++) await new Promise(requestAnimationFrame);
    return frames;
  };
})()`;

export async function benchCurves(): Promise<void> {
  const [site, browser] = await Promise.all([serve(inRoot(".")), launch("chromium")]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(`${site.url}/tools/bench/blank.html`);
  for (const path of ["node_modules/tone/build/Tone.js", "dist/buttertone.min.js", "dist/buttertone-ui.min.js"])
    await page.addScriptTag({ url: `/${path}` });
  await page.evaluate(SET_UP);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busyMs = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN);
  };
  /** Script, style, layout and paint together. */
  const msPerSecond = async (plays: boolean, place: string) => {
    await page.evaluate(`arrange(${plays}, "${place}")`);
    await page.waitForTimeout(2000);
    const before = await busyMs();
    await page.waitForTimeout(1000 * SECONDS);
    return ((await busyMs()) - before) / SECONDS;
  };

  const rows = [];
  for (const [label, plays, place] of [
    ["Moving, over their spectra", true, "on screen"],
    ["Still", false, "on screen"],
    ["Moving, off screen", true, "off screen"],
  ] as const) {
    const bare = await msPerSecond(plays, "none");
    const added = (await msPerSecond(plays, place)) - bare;
    const rate = await page.evaluate<number>("frameRate()");
    rows.push([label, ceiling(added / rate, plays && place === "on screen" ? FRAME_GOAL_MS : undefined), String(rate)]);
  }
  await browser.close();
  site.close();
  printTable("Eight curves in Chromium, beyond the patch itself", ["Curves", "ms a frame", "Frames a second"], rows);
}
