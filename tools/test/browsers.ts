/** Finds and starts the real browsers that the tests, the benchmark and the install check use. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, firefox, type Browser, type LaunchOptions } from "playwright";
import { installChromium, playwrightChromium } from "./install-chromium.js";
import { soundSinkEnvironment } from "./sound-sink.js";

export type BrowserName = "chromium" | "firefox";

const WINDOWS_FOLDERS = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap(
  (name) => process.env[name] ?? [],
);

/** The address bar's two hidden pages, and a spare process, cost as much as a test's own page in each new window. */
const UNUSED_FEATURES = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"];
/** Chromium reads only its last `--disable-features`, so ours repeats what Playwright's turns off. */
const OFF_IN_PLAYWRIGHT = `AimEnabled AutoDeElevate AvoidCorsURLLoaderRestartOnRedirect
  AvoidUnnecessaryBeforeUnloadCheckSync BlockOriginHeaderModificationOnRedirect DestroyProfileOnBrowserClose
  DialMediaRouteProvider GlobalMediaControls HttpsUpgrades LensOverlay MediaRouter NetworkTimeServiceQuerying
  OptimizationHints PaintHolding ThirdPartyStoragePartitioning Translate
  msEdgeUpdateLaunchServicesPreferredVersion msForceBrowserSignIn`.split(/\s+/);

function find(variable: string, commands: string[], macApps: string[], windowsPaths: string[]): string | undefined {
  const chosen = process.env[variable];
  if (chosen && !existsSync(chosen)) throw new Error(`${variable} must name a browser; ${chosen} does not exist.`);
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = [
    ...commands.flatMap((command) => folders.map((folder) => join(folder, command))),
    ...macApps.map((app) => `/Applications/${app}`),
    ...windowsPaths.flatMap((path) => WINDOWS_FOLDERS.map((folder) => join(folder, path))),
  ];
  return chosen || candidates.find(existsSync);
}

/** Installs one if there is none. */
export function findChromium(): string {
  const installed = find(
    "CHROME_BIN",
    ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"],
    ["Google Chrome", "Chromium", "Microsoft Edge"].map((name) => `${name}.app/Contents/MacOS/${name}`),
    ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"],
  );
  return installed ?? playwrightChromium() ?? installChromium();
}

function findFirefox(): string | undefined {
  return find(
    "FIREFOX_BIN",
    ["firefox-esr", "firefox"],
    ["Firefox.app/Contents/MacOS/firefox"],
    ["Mozilla Firefox/firefox.exe"],
  );
}

/** Chromium always, and Firefox if it is installed. CI must have both. */
export function availableBrowsers(): BrowserName[] {
  if (findFirefox()) return ["chromium", "firefox"];
  if (process.env.CI) throw new Error("CI runs in Firefox too. Install it, or set FIREFOX_BIN.");
  console.warn("Firefox was not found, so this runs in Chromium only. Install it, or set FIREFOX_BIN, to run in both.");
  return ["chromium"];
}

export async function launchOptions(name: BrowserName, ...flags: string[]): Promise<LaunchOptions> {
  if (name === "firefox") {
    const firefoxUserPrefs = { "media.autoplay.default": 0, "media.autoplay.block-webaudio": false };
    return {
      channel: "moz-firefox",
      executablePath: findFirefox(),
      firefoxUserPrefs,
      env: await soundSinkEnvironment(),
    };
  }
  return {
    executablePath: findChromium(),
    args: [
      "--autoplay-policy=no-user-gesture-required",
      "--disable-background-networking",
      "--disable-component-update",
      `--disable-features=${[...OFF_IN_PLAYWRIGHT, ...UNUSED_FEATURES]}`,
      "--disable-quic",
      "--disable-sync",
      "--js-flags=--expose-gc",
      "--enable-precise-memory-info",
      ...flags,
    ],
  };
}

/** The flags are for Chromium. */
export async function launch(name: BrowserName, ...flags: string[]): Promise<Browser> {
  return { chromium, firefox }[name].launch(await launchOptions(name, ...flags));
}
