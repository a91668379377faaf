/** What eight `<bt-response>`s cost the main thread, by Chromium's own count. */
import { openElementsPage } from "./elements-page.js";
import { ceiling, printTable } from "./race.js";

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
})()`;

export async function benchCurves(): Promise<void> {
  const page = await openElementsPage(SET_UP, { width: 1280, height: 800 });
  const rows = [];
  for (const [label, plays, place] of [
    ["Moving, over their spectra", true, "on screen"],
    ["Still", false, "on screen"],
    ["Moving, off screen", true, "off screen"],
  ] as const) {
    const { ms, rate } = await page.costOf(`arrange(${plays}, "${place}")`, `arrange(${plays}, "none")`);
    rows.push([label, ceiling(ms, plays && place === "on screen" ? FRAME_GOAL_MS : undefined), String(rate)]);
  }
  await page.close();
  printTable("Eight curves in Chromium, beyond the patch itself", ["Curves", "ms a frame", "Frames a second"], rows);
}
