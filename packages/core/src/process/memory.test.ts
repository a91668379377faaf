import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { liveFilter } from "../../test/engine.js";
import { noise, peak } from "../../test/signals.js";
import { layOut } from "../design/layout.js";
import { defaultLimits } from "./limits.js";

let probed;

beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL("../../test/memory-probe.js", import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, platform: "node", write: false });
  probed = JSON.parse(execFileSync(process.execPath, ["--expose-gc"], { input: outputFiles[0].text }));
}, 120_000);

test("10,000 filters that are made, reshaped and freed leave the memory at its size after the first 100", () => {
  const configs = ["butterworth", "ladder", "elliptic", "diode", "bessel"].map((family, i) => ({
    factor: 1 + (i % 2),
    filters: [
      {
        layout: layOut({ family, type: "lowpass", order: 2 + 3 * i, ripple: 1, attenuation: 60 }),
        limits: defaultLimits(8000),
        smoothing: 0.01,
      },
    ],
  }));
  const input = noise(128);
  const sizes = Array.from({ length: 10000 }, (_, i) => {
    const { filter, play, arena } = liveFilter(configs[i % 5], 8000);
    // One change is faded to its end, one is cut short, and one never comes.
    [1, 2, 3].forEach((step) => filter.change(configs[(i + step) % 5], [0, 128, 384, 9999][step]));
    for (let frame = 0; frame < 512; frame += 128)
      if (!(peak(play({ frequency: 500, Q: 1 }, frame, input)) > 0)) throw new Error("Silent.");
    arena.free();
    return [arena.kernel.samples.byteLength, arena.kernel.computers.size];
  });
  expect(sizes.at(-1)).toEqual([sizes[99][0], 0]);
});

test("so do 10,000 dropped Processors, once they are collected", () => {
  expect(probed.sizes.at(-1)).toBe(probed.sizes[0]);
});

test("when the memory is full, those that are there play on, and new ones play the same in JavaScript", () => {
  expect(probed.early).toEqual({ ...probed.expected, kernel: "wasm" });
  expect(probed.late).toEqual({ ...probed.expected, kernel: "typescript" });
});
