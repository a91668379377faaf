/** Runs a list of suites.ts, two at a time. A suite prints one line, or all that it had to say if it fails. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { inRoot, ROOT } from "../build/paths.js";
import { findChromium } from "./browsers.js";
import { SUITES, type Suite } from "./suites.js";

const LANES = 2;

interface Report {
  numPassedTests: number;
  numFailedTests: number;
  numPendingTests: number;
}

const folder = mkdtempSync(join(tmpdir(), "buttertone-tests-"));
const secondsSince = (start: number) => `${Math.round((performance.now() - start) / 1000)} s`;
const total = { passed: 0, failed: 0, skipped: 0 };

async function run({ name, root, projects = [], files = [], env }: Suite): Promise<void> {
  const start = performance.now();
  const reportFile = join(folder, `${name}.json`);
  const options = [
    ...["run", "--root", root, "--reporter=default", "--reporter=json", `--outputFile=${reportFile}`],
    ...projects.map((project) => `--project=${project}*`),
  ];
  const vitest = spawn(process.execPath, [inRoot("node_modules/vitest/vitest.mjs"), ...options, ...files], {
    cwd: ROOT,
    env: { ...process.env, ...env },
  });
  const output: Buffer[] = [];
  for (const stream of [vitest.stdout, vitest.stderr]) stream.on("data", (chunk: Buffer) => output.push(chunk));
  const [status] = await once(vitest, "close");

  const report: Partial<Report> = existsSync(reportFile) ? JSON.parse(readFileSync(reportFile, "utf8")) : {};
  const { numPassedTests: passed = 0, numFailedTests = 0, numPendingTests = 0 } = report;
  // A suite can also fail between its tests, or before them.
  const failed = Math.max(numFailedTests, status === 0 && passed > 0 ? 0 : 1);
  if (failed > 0) console.log(Buffer.concat(output).toString());
  console.log(`${failed > 0 ? "FAIL" : "ok  "} ${name}: ${passed + numFailedTests} tests in ${secondsSince(start)}`);
  total.passed += passed;
  total.failed += failed;
  total.skipped += numPendingTests;
}

const [list] = parseArgs({ allowPositionals: true }).positionals;
if (!Object.hasOwn(SUITES, list))
  throw new Error(`The list must be one of ${Object.keys(SUITES).join(", ")}; got ${list}.`);

// Before the suites, so that two of them do not install it at once.
findChromium();
const waiting = SUITES[list]();
console.log(`Running ${waiting.length} suites, ${LANES} at a time.`);
async function lane(): Promise<void> {
  for (let suite = waiting.shift(); suite; suite = waiting.shift()) await run(suite);
}
await Promise.all(Array.from({ length: LANES }, lane));
rmSync(folder, { recursive: true });
console.log(`\n${total.passed} passed, ${total.failed} failed${total.skipped ? `, ${total.skipped} skipped` : ""}`);
process.exitCode = total.failed > 0 ? 1 : 0;
