import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";

let wasm, fallback;

beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL("../../test/probe.js", import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, platform: "node", write: false });
  // With a young generation this large nothing is collected mid-count, and compiling in line makes the count repeatable.
  const flags = [
    "--expose-gc",
    "--min-semi-space-size=256",
    "--max-semi-space-size=256",
    "--no-concurrent-recompilation",
  ];
  const probe = (prelude) =>
    JSON.parse(execFileSync(process.execPath, flags, { input: prelude + outputFiles[0].text }));
  wasm = probe("");
  fallback = probe("delete globalThis.WebAssembly;");
}, 120_000);

test("without WebAssembly the fallback is taken, and gives the same samples", () => {
  expect([wasm.kernel, fallback.kernel]).toEqual(["wasm", "typescript"]);
  expect(fallback.samples).toEqual(wasm.samples);
});

test.each(["still", "jumping", "swept"])("processing with %s controls allocates nothing", (name) => {
  // One boxed number a block would be 12 bytes or more; taking the count costs about 2.
  for (const { allocation } of [wasm, fallback]) expect(Math.abs(allocation[name])).toBeLessThan(6);
});
