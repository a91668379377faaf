import { spawnSync } from "node:child_process";
import { inRoot } from "../build/paths.js";

/** What nx and npm tell their children about this checkout, which must not reach a command in another project. */
const INHERITED = /^(NX_|NODE_ENV$|FORCE_COLOR$|npm_(package|lifecycle|config_local_prefix))/;

/** Runs a command and returns what it prints. If it fails, the error holds all that it printed. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
  // On Windows npm is a batch file.
  const shell = process.platform === "win32" && command === "npm";
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, shell, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`, { cause: error });
  return stdout;
}

/** Runs the code of an ES module in Node, and returns what it prints. */
export function inNode(cwd: string, code: string, ...flags: string[]): string {
  return run(cwd, process.execPath, ...flags, "--input-type=module", "-e", code).trim();
}

export function typeCheck(cwd: string, ...args: string[]): string {
  return run(cwd, process.execPath, inRoot("node_modules/typescript/bin/tsc"), ...args);
}
