/** Gets a Chromium for a machine that has none: Playwright's own build, or else Debian's. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "playwright";
import { inRoot } from "../build/paths.js";

const DOWNLOAD_LIMIT_MS = 10 * 60_000;
const APT_CHROMIUM = "/usr/bin/chromium";

const succeeds = (...[command, ...args]: string[]) => spawnSync(command, args, { stdio: "ignore" }).status === 0;
const runAloud = ([command, ...args]: string[], timeout?: number) =>
  spawnSync(command, args, { stdio: "inherit", timeout }).status === 0;

/** On a bare Linux the download can succeed and still lack the system's libraries. */
export function playwrightChromium(): string | undefined {
  const path = chromium.executablePath();
  return existsSync(path) && (process.platform !== "linux" || succeeds(path, "--version")) ? path : undefined;
}

function fromPlaywright(): string | undefined {
  console.warn("No Chrome, Chromium or Edge was found. Downloading Playwright's Chromium.");
  const cli = inRoot("node_modules/playwright/cli.js");
  runAloud([process.execPath, cli, "install", "--no-shell", "chromium"], DOWNLOAD_LIMIT_MS);
  return playwrightChromium();
}

/** Only as root, or where sudo asks for no password. */
function fromApt(): string | undefined {
  const sudo = process.getuid?.() === 0 ? [] : ["sudo", "-n"];
  if (!succeeds(...sudo, "apt-get", "--version")) return undefined;
  console.warn(
    `That did not work. Installing the system's package: ${[...sudo, "apt-get install chromium"].join(" ")}`,
  );
  const apt = [...sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  runAloud([...apt, "update"]);
  runAloud([...apt, "install", "--yes", "--no-install-recommends", "chromium"]);
  return existsSync(APT_CHROMIUM) ? APT_CHROMIUM : undefined;
}

/** Returns its path. */
export function installChromium(): string {
  const path = fromPlaywright() ?? fromApt();
  if (path) return path;
  throw new Error(
    "The tests need Chrome, Chromium or Edge, and none could be installed. Run " +
      "`npx playwright install --with-deps chromium` or `sudo apt-get install chromium`, or set CHROME_BIN.",
  );
}
