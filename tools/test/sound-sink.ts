/** Firefox starts a live context only if it has a sound device. On Linux, a PulseAudio of our own supplies one that plays to nowhere. */
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

let server: Promise<string> | undefined;

export function hasSoundSink(): boolean {
  const installed = spawnSync("pulseaudio", ["--version"]).status === 0;
  if (!installed && process.env.CI) throw new Error("CI plays live in Firefox too. Install pulseaudio.");
  return installed;
}

async function start(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "buttertone-pulse-"));
  const socket = join(folder, "socket");
  const modules = ["module-null-sink rate=48000", `module-native-protocol-unix auth-anonymous=1 socket=${socket}`];
  const flags = [
    "-n",
    "--daemonize=no",
    "--use-pid-file=no",
    "--exit-idle-time=-1",
    ...modules.flatMap((line) => ["-L", line]),
  ];
  const env = { ...process.env, HOME: folder, XDG_RUNTIME_DIR: folder };
  const pulse = spawn("pulseaudio", flags, { env, stdio: "ignore" });
  pulse.unref();
  process.once("exit", () => {
    pulse.kill();
    rmSync(folder, { recursive: true, force: true });
  });
  for (let tries = 0; tries < 100 && !existsSync(socket); tries++) await setTimeout(100);
  if (!existsSync(socket)) throw new Error("PulseAudio did not start.");
  return `unix:${socket}`;
}

/** The environment in which a browser finds the sink. It lasts as long as this process. */
export async function soundSinkEnvironment(): Promise<Record<string, string | undefined>> {
  return hasSoundSink() ? { ...process.env, PULSE_SERVER: await (server ??= start()) } : process.env;
}
