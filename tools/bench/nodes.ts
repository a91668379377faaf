/** Our nodes beside Tone's and the browser's, in one browser. */
import { build } from "esbuild";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRoot, writeFile } from "../build/paths.js";
import { launch, type BrowserName } from "../test/browsers.js";
import { serve } from "../test/serve.js";
import { HOLLOW } from "./hollow.js";
import type { Job } from "./patches.js";
import { printTable, race, ratio } from "./race.js";
import { SECONDS } from "./sound.js";

type Time = (job: Job) => Promise<number>;
type Part = (title: string, name: BrowserName, time: Time, piece: (notes: number) => Promise<number>) => Promise<void>;
/** The goals are Tone's time over ours. */
type Case = [label: string, job: Partial<Job>, chromium?: number, firefox?: number];

const CASES: Case[] = [
  ["LFO on frequency", { lfo: "frequency" }, 3.2, 1.1],
  ["LFO on detune", { lfo: "detune" }, 3, 1],
  ["LFO on Q", { lfo: "Q" }, 2.5, 0.8],
  ["LFO on gain (peaking, -12)", { lfo: "gain", poles: 2, options: { type: "peaking" } }, 2, 0.6],
  ["Fixed", {}, 1.6, 1.2],
  ["Fixed at -12", { poles: 2 }, 1.2, 0.9],
  ["No input", { silent: true }, 0.6, 0.5],
  ["EQ3", { patch: "EQ3", count: 8 }, 3, 1.5],
  ["AutoFilter", { patch: "AutoFilter", count: 8 }, 2, 1.3],
  ["FilterBank, LFO on frequency", { patch: "FilterBank", lfo: "frequency" }, 3.8, 1.2],
  ["8 poles, LFO on frequency", { lfo: "frequency", poles: 8 }, 5.5, 1.4],
  ["Ladder, LFO on frequency", { lfo: "frequency", options: { family: "ladder", Q: 4 } }, 1],
  ["ParametricEQ, 8 bands", { patch: "ParametricEQ", count: 8 }, 3, 1.5],
];

const jobOf = (job: Partial<Job>): Job => ({ patch: "Filter", contender: "ours", count: 16, ...job });

/** BENCH_CASES is a pattern that picks some of the rows. */
const picked = (cases: Case[]) => cases.filter(([label]) => new RegExp(process.env.BENCH_CASES ?? "").test(label));

const PARTS = {
  async compare(title, name, time) {
    const rows = [];
    for (const [label, job, chromium, firefox] of picked(CASES)) {
      const contenders = ["tone", "ours", "hollow", "empty"] as const;
      const times = await race([...contenders], (contender) => time(jobOf({ ...job, contender })));
      const [tone, ours, , empty] = times;
      const goal = name === "chromium" ? chromium : firefox;
      rows.push([label, ...times.map((ms) => ms.toFixed(0)), ratio(tone / ours, goal), ratio(tone / empty)]);
    }
    printTable(`${title}: ms`, ["Case", "Tone", "Ours", "Hollow", "Empty", "Tone / ours", "Limit"], rows);
  },

  async synth(title, name, time) {
    const rows = [];
    const chords = [
      [32, "sawtooth", false],
      [16, "fatsawtooth", false],
      [32, "sawtooth", true],
      [16, "fatsawtooth", true],
    ] as const;
    for (const [count, oscillator, restless] of chords) {
      const jobs: Partial<Job>[] = [{ contender: "tone" }, {}, { options: { family: "ladder", Q: 4 } }];
      const times = await race(jobs, (job) => time(jobOf({ patch: "PolySynth", count, oscillator, restless, ...job })));
      const speedUps = [
        ratio(times[0] / times[1], restless ? undefined : name === "chromium" ? 10 : 4),
        ratio(times[0] / times[2]),
      ];
      const inRealTime = times.map((ms) => Math.floor((count * 1000 * SECONDS) / ms)).join(" / ");
      rows.push([
        `${count} ${oscillator}${restless ? ", always sweeping" : ""}`,
        ...times.map((ms) => ms.toFixed(0)),
        ...speedUps,
        inRealTime,
      ]);
    }
    const head = ["Voices", "Tone", "Ours", "Ladder", "Tone / ours", "Tone / ladder", "Voices in real time"];
    printTable(`${title}: PolySynth, ms`, head, rows);
  },

  async piece(title, _name, _time, piece) {
    const rows = [];
    for (const notes of [1000, 2500, 5000, 10000]) rows.push([`${notes}`, ((await piece(notes)) / notes).toFixed(2)]);
    printTable(`${title}: a long piece on PolySynth`, ["Notes", "ms for each note"], rows);
  },

  async scale(title, _, time) {
    const counts = [16, 48, 96, 160];
    const rows = [];
    for (const job of [{ patch: "Filter" }, { patch: "FilterBank" }, { contender: "empty" }] as const) {
      const times = await race(counts, (count) => time(jobOf({ ...job, count, lfo: "frequency" })));
      rows.push([Object.values(job)[0], ...times.map((ms, i) => (ms / counts[i]).toFixed(1))]);
    }
    printTable(`${title}: ms for each voice, LFO on frequency`, ["Voices", ...counts.map(String)], rows);
  },

  /** The browser's own biquads, with no Tone.Filter around them. */
  async bare(title, _, time) {
    const rows = [];
    for (const [label, job] of CASES.filter(([name]) => /^(LFO on frequency|Fixed)$/.test(name))) {
      const times = await race(["bare", "ours"] as const, (contender) => time(jobOf({ ...job, contender })));
      rows.push([label, ...times.map((ms) => ms.toFixed(0)), ratio(times[0] / times[1])]);
    }
    printTable(`${title}: ms`, ["Case", "Bare biquads", "Ours", "Bare / ours"], rows);
  },
} satisfies Record<string, Part>;

export async function benchNodes(name: BrowserName, part: keyof typeof PARTS): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "buttertone-bench-"));
  await build({
    entryPoints: [inRoot("tools/bench/page.ts")],
    alias: { buttertone: inRoot("dist/index.js") },
    bundle: true,
    outdir: folder,
  });
  writeFile(join(folder, "index.html"), '<!doctype html><script src="page.js"></script>');
  writeFile(join(folder, "hollow.js"), HOLLOW + readFileSync(inRoot("dist/worklet.js"), "utf8"));
  const site = await serve(folder);
  let browser = await launch(name);
  try {
    let page = await browser.newPage();
    let renders = 0;
    const time: Time = async (job) => {
      // Chromium never frees an offline context's WebAssembly memory, and has only about 125 to give.
      if (++renders % 96 === 0) {
        await browser.close();
        page = await (browser = await launch(name)).newPage();
      }
      if (page.url() === "about:blank") await page.goto(site.url);
      return page.evaluate((given) => timeRender(given), job);
    };
    const piece = async (notes: number) => {
      await page.goto(site.url);
      return page.evaluate((count) => timePiece(count), notes);
    };
    await PARTS[part](`${name} ${browser.version()}`, name, time, piece);
  } finally {
    await browser.close();
    site.close();
    rmSync(folder, { recursive: true });
  }
}
