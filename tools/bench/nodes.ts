/** Our nodes beside Tone's and the browser's, in one browser. */
import { build } from "esbuild";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRoot, writeFile } from "../build/paths.js";
import { launch, type BrowserName } from "../test/browsers.js";
import { serve } from "../test/serve.js";
import type { Job } from "./page.js";
import { printTable, race, ratio } from "./race.js";

type Time = (job: Job) => Promise<number>;
type Targets = Record<BrowserName, [filter?: number, bank?: number]>;

const CONTENDERS = ["Tone.Filter", "bare biquads", "empty worklet", "Filter", "FilterBank"] as const;
const CASES: { poles: number; swept: boolean; targets: Targets }[] = [
  { poles: 4, swept: true, targets: { chromium: [3, 6], firefox: [1, 1.5] } },
  { poles: 8, swept: true, targets: { chromium: [4.5, 9], firefox: [1.2, 1.8] } },
  { poles: 4, swept: false, targets: { chromium: [1.3], firefox: [] } },
];

async function compare(title: string, name: BrowserName, time: Time): Promise<void> {
  const rows = [];
  for (const { poles, swept, targets } of CASES) {
    const times = await race([...CONTENDERS], (contender) => time({ contender, poles, swept, voices: 16 }));
    const speedUps = times.slice(-2).map((ours, i) => ratio(times[0] / ours, targets[name][i]));
    rows.push([`${poles} poles, ${swept ? "swept" : "fixed"}`, ...times.map((ms) => ms.toFixed(0)), ...speedUps]);
  }
  printTable(`${title}: ms for 16 voices`, ["Case", ...CONTENDERS, "Tone / Filter", "Tone / FilterBank"], rows);
}

async function scale(title: string, _: BrowserName, time: Time): Promise<void> {
  const counts = [16, 48, 96, 160];
  const rows = [];
  for (const contender of ["Filter", "FilterBank"] as const) {
    const times = await race(counts, (voices) => time({ contender, poles: 4, swept: true, voices }));
    rows.push([contender, ...times.map((ms, i) => (ms / counts[i]).toFixed(1))]);
  }
  printTable(`${title}: ms for each voice, 4 poles, swept`, ["Voices", ...counts.map(String)], rows);
}

/** What the browser charges before any filtering, beside what we take. */
async function profile(title: string, _: BrowserName, time: Time): Promise<void> {
  const contenders: Job["contender"][] = [
    "Tone.Filter",
    "empty worklet",
    "empty worklet, 4 parameters",
    "Filter",
    "empty bank",
    "empty bank, 4 parameters",
    "FilterBank",
  ];
  const times = await race(contenders, (contender) => time({ contender, poles: 4, swept: true, voices: 16 }));
  const rows = contenders.map((name, i) => [name, times[i].toFixed(0), ratio(times[0] / times[i])]);
  printTable(`${title}: 16 voices, 4 poles, swept`, ["Contender", "ms", "Tone / this"], rows);
}

export async function benchNodes(name: BrowserName, part: "compare" | "scale" | "profile"): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "buttertone-bench-"));
  await build({
    entryPoints: [inRoot("tools/bench/page.ts")],
    alias: { buttertone: inRoot("dist/index.js") },
    bundle: true,
    outdir: folder,
  });
  writeFile(join(folder, "index.html"), '<!doctype html><script src="page.js"></script>');
  const [site, browser] = await Promise.all([serve(folder), launch(name)]);
  try {
    const page = await browser.newPage();
    await page.goto(site.url);
    const time: Time = (job) => page.evaluate((given) => timeRender(given), job);
    await { compare, scale, profile }[part](`${name} ${browser.version()}`, name, time);
  } finally {
    await browser.close();
    site.close();
    rmSync(folder, { recursive: true });
  }
}
