/** Our nodes beside Tone's and the browser's, in one browser. */
import { build } from "esbuild";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { inRoot, writeFile } from "../build/paths.js";
import { launch, type BrowserName } from "../test/browsers.js";
import { serve } from "../test/serve.js";
import { HOLLOW } from "./hollow.js";
import type { Job } from "./job.js";
import { voicePatch } from "./modular-voice.js";
import { printTable, race, ratio } from "./race.js";

type Time = (job: Job) => Promise<number>;
interface Page {
  time: Time;
  piece(notes: number): Promise<number>;
  playsLive(job: Job): Promise<boolean>;
}
type Part = (title: string, name: BrowserName, page: Page) => Promise<void>;
/** The goals are Tone's time over ours. */
type Case = [label: string, job: Partial<Job>, chromium?: number, firefox?: number];

const CASES: Case[] = [
  ["LFO on frequency", { lfo: "frequency" }, 3.3, 1.2],
  ["LFO on detune", { lfo: "detune" }, 3.2, 1.2],
  ["LFO on Q", { lfo: "Q" }, 3, 1],
  ["LFO on gain (peaking, -12)", { lfo: "gain", poles: 2, options: { type: "peaking" } }, 2, 0.8],
  ["Fixed", {}, 1.9, 1.3],
  ["Fixed at -12", { poles: 2 }, 1.3, 1],
  ["No input", { silent: true }, 0.6, 0.5],
  ["EQ3", { patch: "EQ3", count: 8 }, 3.5, 2.2],
  ["AutoFilter", { patch: "AutoFilter", count: 8 }, 2.6, 1.9],
  ["FilterBank, LFO on frequency", { patch: "FilterBank", lfo: "frequency" }, 4, 1.5],
  ["8 poles, LFO on frequency", { lfo: "frequency", poles: 8 }, 5.5, 1.6],
  ["Ladder, LFO on frequency", { lfo: "frequency", options: { family: "ladder", Q: 4 } }, 1.3, 0.3],
  ["ParametricEQ, 8 bands", { patch: "ParametricEQ", count: 8 }, 3, 1.5],
  ["Phaser", { patch: "Phaser", count: 8 }, 4, 1.5],
  ["AutoWah", { patch: "AutoWah", count: 8 }, 2, 1.2],
  ["FeedbackCombFilter", { patch: "comb" }, 4, 2.5],
  ["PeakLimiter", { patch: "limiter" }, 1, 0.5],
  ["PeakLimiter, attack of 0.1 s", { patch: "limiter", attack: 0.1 }, 1, 0.5],
  ["DJFilter at -48, LFO on position", { patch: "DJFilter", count: 8 }, 4, 2],
  ["Vocoder, 20 bands", { patch: "vocoder", count: 1, bands: 20 }, 4, 2],
];

const CHORDS: Case[] = [
  ["32 sawtooth", { count: 32 }, 20, 8],
  ["16 fatsawtooth", { count: 16, voice: "fatsawtooth" }, 18, 9],
  ["32 sawtooth through ladders", { count: 32, options: { family: "ladder", Q: 4 } }, 6, 2],
  ["32 FMSynth", { count: 32, voice: "FMSynth" }, 15, 8],
  ["3 sawtooth", { count: 3 }],
  ["32 sawtooth, filter at rest", { count: 32, restless: false }, 10, 4],
  ["32 sawtooth, each with its own bend and cutoff", { count: 32, expressive: true }, 15, 5],
  ["32 strings", { count: 32, voice: "PluckSynth" }, 8, 6],
  ["32 notes of the modular voice", { patch: "ModularSynth", count: 32 }, 25, 8],
  [
    "The same, with an LFO on each note's Q",
    { patch: "ModularSynth", count: 32, modular: voicePatch({ "lfo -> filter.Q": 1 }) },
  ],
  ["A whole patch, by one import", { patch: "whole" }, 3, 2.5],
];

const jobOf = (job: Partial<Job>): Job => ({ patch: "Filter", contender: "ours", count: 16, ...job });

const chordOf = (job: Partial<Job>) => jobOf({ patch: "PolySynth", restless: true, ...job });

/** BENCH_CASES is a pattern that picks some of the rows. */
const picked = (cases: Case[]) => cases.filter(([label]) => new RegExp(process.env.BENCH_CASES ?? "").test(label));

/** Another checkout, with its package built. Its times are taken in the same rounds, and ours may be a tenth longer. */
const AGAINST = process.env.BENCH_AGAINST;
const BEFORE_HEAD = AGAINST ? ["Before", "Before / ours"] : [];

/** Races the contenders, and gives their times and the cells that compare ours with the other build's. */
async function raceWithBefore(time: Time, job: Job, contenders: Job["contender"][]): Promise<[number[], string[]]> {
  const jobs = contenders.map((contender): Job => ({ ...job, contender }));
  if (!AGAINST) return [await race(jobs, time), []];
  const old: Job = { ...job, contender: "ours", before: true };
  // The other build may not have the node.
  const plays = await time(old).then(Boolean, () => false);
  if (!plays) return [await race(jobs, time), ["", ""]];
  const [before, ...times] = await race([old, ...jobs], time);
  return [times, [before.toFixed(0), ratio(before / times[contenders.indexOf("ours")], 0.91)]];
}

const PARTS = {
  async compare(title, name, { time }) {
    const rows = [];
    for (const [label, job, chromium, firefox] of picked(CASES)) {
      const [times, before] = await raceWithBefore(time, jobOf(job), ["tone", "ours", "hollow", "empty"]);
      const [tone, ours, , empty] = times;
      const goal = name === "chromium" ? chromium : firefox;
      rows.push([label, ...times.map((ms) => ms.toFixed(0)), ratio(tone / ours, goal), ratio(tone / empty), ...before]);
    }
    printTable(
      `${title}: ms`,
      ["Case", "Tone", "Ours", "Hollow", "Empty", "Tone / ours", "Limit", ...BEFORE_HEAD],
      rows,
    );
  },

  async synth(title, name, { time }) {
    const rows = [];
    for (const [label, job, chromium, firefox] of picked(CHORDS)) {
      const [times, before] = await raceWithBefore(time, chordOf(job), ["tone", "ours"]);
      rows.push([
        label,
        ...times.map((ms) => ms.toFixed(0)),
        ratio(times[0] / times[1], name === "chromium" ? chromium : firefox),
        ...before,
      ]);
    }
    printTable(`${title}: synths, ms`, ["Voices", "Tone", "Ours", "Tone / ours", ...BEFORE_HEAD], rows);
  },

  /** Each chord is struck twice a second, so that a drum counts too. */
  async patches(title, _, { time }) {
    const shipped: Record<string, object> = await import(new URL("../../dist/patches.js", import.meta.url).href);
    const counts = [1, 8, 128];
    const rows = [];
    for (const [label, job] of picked(Object.entries(shipped).map(([name, modular]) => [name, { modular }]))) {
      const times = await race(counts, (count) =>
        time(jobOf({ ...job, patch: "ModularSynth", count, restrikes: 0.5 })),
      );
      rows.push([label, ...times.map((ms) => ms.toFixed(0))]);
    }
    printTable(`${title}: the shipped patches, ms for 5 s`, ["Notes", ...counts.map(String)], rows);
  },

  async growth(title, _, { time }) {
    const each = async (counts: number[], job: (count: number) => Job) =>
      (await race(counts, (count) => time(job(count))))
        .map((ms, i) => `${counts[i]}: ${(ms / counts[i]).toFixed(1)}`)
        .join(", ");
    printTable(
      `${title}: ms for each`,
      ["Of", "Count: ms"],
      [
        ["A PolySynth's voices", await each([32, 64, 128, 256], (count) => chordOf({ count }))],
        [
          "The bands of 8 ParametricEQs",
          await each([8, 31], (bands) => jobOf({ patch: "ParametricEQ", count: 8, bands })),
        ],
      ],
    );
  },

  /** The most voices that play live, to within an eighth. */
  async live(title, _, { playsLive }) {
    const rows = [];
    for (const contender of ["tone", "ours"] as const) {
      let [plays, fails] = [0, contender === "ours" ? 4096 : 128];
      while (fails - plays > Math.max(1, plays / 8)) {
        const count = (plays + fails) >> 1;
        if (await playsLive(chordOf({ contender, count }))) plays = count;
        else fails = count;
      }
      rows.push([contender, String(plays)]);
    }
    printTable(`${title}: sawtooth voices that play for 30 s with no dropped block`, ["PolySynth", "Voices"], rows);
  },

  async piece(title, _, { piece }) {
    const rows = [];
    for (const notes of [1000, 2500, 5000, 10000]) rows.push([`${notes}`, ((await piece(notes)) / notes).toFixed(2)]);
    printTable(`${title}: a long piece on PolySynth`, ["Notes", "ms for each note"], rows);
  },

  async scale(title, _, { time }) {
    const counts = [16, 48, 96, 160];
    const rows = [];
    for (const job of [{ patch: "Filter" }, { patch: "FilterBank" }, { contender: "empty" }] as const) {
      const times = await race(counts, (count) => time(jobOf({ ...job, count, lfo: "frequency" })));
      rows.push([Object.values(job)[0], ...times.map((ms, i) => (ms / counts[i]).toFixed(1))]);
    }
    printTable(`${title}: ms for each voice, LFO on frequency`, ["Voices", ...counts.map(String)], rows);
  },

  /** The browser's own biquads, with no Tone.Filter around them. */
  async bare(title, _, { time }) {
    const rows = [];
    for (const [label, job] of CASES.filter(([name]) => /^(LFO on frequency|Fixed)$/.test(name))) {
      const times = await race(["bare", "ours"] as const, (contender) => time(jobOf({ ...job, contender })));
      rows.push([label, ...times.map((ms) => ms.toFixed(0)), ratio(times[0] / times[1])]);
    }
    printTable(`${title}: ms`, ["Case", "Bare biquads", "Ours", "Bare / ours"], rows);
  },
} satisfies Record<string, Part>;

/** Writes a page that plays with the package of a checkout. */
async function writePage(folder: string, name: string, checkout: string): Promise<void> {
  const [index, switched] = ["index.js", "tone.js"].map((file) => resolve(checkout, "dist", file));
  await build({
    entryPoints: [inRoot("tools/bench/page.ts")],
    alias: {
      "buttertone/tone": existsSync(switched) ? switched : index,
      buttertone: index,
      tone: inRoot("node_modules/tone/build/esm/index.js"),
    },
    bundle: true,
    outfile: join(folder, `${name}.js`),
    logLevel: "error",
  });
  writeFile(join(folder, `${name}.html`), `<!doctype html><script src="${name}.js"></script>`);
}

export async function benchNodes(name: BrowserName, part: keyof typeof PARTS): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "buttertone-bench-"));
  await writePage(folder, "index", inRoot("."));
  if (AGAINST) await writePage(folder, "before", AGAINST);
  writeFile(join(folder, "hollow.js"), HOLLOW + readFileSync(inRoot("dist/worklet.js"), "utf8"));
  const site = await serve(folder);
  let browser = await launch(name);
  try {
    let page = await browser.newPage();
    let renders = 0;
    const time: Time = async (job) => {
      // Chromium never frees an offline context's WebAssembly memory, and has only about 125 to give.
      if (++renders % 48 === 0) {
        await browser.close();
        page = await (browser = await launch(name)).newPage();
      }
      const url = new URL(job.before ? "before.html" : "index.html", site.url).href;
      // Both builds get a fresh page for every render, so that neither is the warmer.
      if (AGAINST || page.url() !== url) await page.goto(url);
      return page.evaluate((given) => timeRender(given), job);
    };
    const piece = async (notes: number) => {
      await page.goto(site.url);
      return page.evaluate((count) => timePiece(count), notes);
    };
    const playsLive = async (job: Job) => {
      await page.goto(site.url);
      return page.evaluate((given) => playLive(given), job);
    };
    await PARTS[part](`${name} ${browser.version()}`, name, { time, piece, playsLive });
  } finally {
    await browser.close();
    site.close();
    rmSync(folder, { recursive: true });
  }
}
