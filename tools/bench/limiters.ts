/** The peak and the distortion of PeakLimiter, beside those of Tone's Limiter and of ffmpeg's alimiter. */
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRoot, writeFile } from "../build/paths.js";
import { launch } from "../test/browsers.js";
import { distortionOf, peakLevel, truePeakLevel } from "../test/peaks.js";
import { serve } from "../test/serve.js";
import { printTable } from "./race.js";
import { noise, RATE } from "./sound.js";

const CEILING = -6;
const LENGTH = 2 ** 17;
/** Every input is 12 dB over the ceiling. */
const SIZE = 10 ** ((CEILING + 12) / 20);

type Limit = (samples: Float32Array) => Float32Array | Promise<Float32Array>;

const sine = (hz: number, phase = 0) =>
  Float32Array.from({ length: LENGTH }, (_, i) => SIZE * Math.sin((2 * Math.PI * hz * i) / RATE + phase));
const bursts = noise(LENGTH, 1).map((sample, i) => ((i >> 13) % 4 === 1 ? 2 * SIZE * sample : 0));
/** Its samples lie 3 dB under its peaks. */
const between = sine(RATE / 4, Math.PI / 4).map((sample, i) => sample * Math.sin((Math.PI * i) / LENGTH) ** 8);

const over = (level: number) => (level - CEILING).toFixed(2);
const distortion = async (limit: Limit, hz: number) =>
  distortionOf((await limit(sine(hz))).subarray(RATE, 2 * RATE), hz / RATE).toFixed(0);

async function rowOf(name: string, limit: Limit): Promise<string[]> {
  const peaks = [peakLevel(await limit(bursts)), truePeakLevel(await limit(between))];
  return [name, ...peaks.map(over), await distortion(limit, 1000), await distortion(limit, 50)];
}

/** With our look-ahead and release, and without the gain that it adds by default. */
function alimiter(samples: Float32Array): Float32Array {
  const raw = ["-f", "f32le", "-ar", String(RATE), "-ac", "1"];
  const filter = `alimiter=limit=${10 ** (CEILING / 20)}:attack=5:release=100:level=false`;
  const flags = ["-v", "error", ...raw, "-i", "pipe:0", "-af", filter, ...raw, "pipe:1"];
  const { stdout, stderr, status } = spawnSync("ffmpeg", flags, { input: samples });
  if (status !== 0) throw new Error(`ffmpeg failed: ${stderr}`);
  return new Float32Array(Uint8Array.from(stdout).buffer);
}

export async function benchLimiters(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "buttertone-bench-"));
  await build({
    entryPoints: [inRoot("tools/bench/limiter-page.ts")],
    alias: { buttertone: inRoot("dist/index.js") },
    bundle: true,
    outfile: join(folder, "index.js"),
    logLevel: "error",
  });
  writeFile(join(folder, "index.html"), '<!doctype html><script src="index.js"></script>');
  const [site, browser] = await Promise.all([serve(folder), launch("chromium")]);
  const rows: string[][] = [];
  try {
    const page = await browser.newPage();
    await page.goto(site.url);
    for (const name of ["PeakLimiter", "Tone.Limiter"] as const) {
      const limit: Limit = async (samples) =>
        Float32Array.from(
          await page.evaluate((job) => renderLimited(job), { name, ceiling: CEILING, samples: Array.from(samples) }),
        );
      rows.push(await rowOf(name, limit));
    }
  } finally {
    await browser.close();
    site.close();
    rmSync(folder, { recursive: true });
  }
  if (spawnSync("ffmpeg", ["-version"]).error) console.log("\nffmpeg is not installed, so its alimiter is left out.");
  else rows.push(await rowOf("ffmpeg's alimiter", alimiter));
  printTable(
    `Limiters at ${CEILING} dBFS, given sound that is 12 dB over: dB`,
    ["Limiter", "Noise bursts: peak over", "12 kHz: true peak over", "1 kHz: distortion", "50 Hz: distortion"],
    rows,
  );
}
