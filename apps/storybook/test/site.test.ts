import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { inRoot } from "../../../tools/build/paths.js";
import { launch } from "../../../tools/test/browsers.js";
import { listen } from "../../../tools/test/listen.js";
import { serve } from "../../../tools/test/serve.js";

const folder = inRoot("apps/storybook/storybook-static");
let browser, site;

beforeAll(async () => void ([browser, site] = await Promise.all([launch("chromium"), serve(folder)])));
afterAll(() => Promise.all([browser.close(), site.close()]));

async function visit(query) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1200 }, hasTouch: true });
  const faults = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  page.on("request", (request) => request.url().match(/^(data|blob):|^http:\/\/127/) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults, "errors and outside requests").toEqual([]);
  });
  const hear = await listen(page);
  await page.goto(`${site.url}/${query}`);
  const frame = query.startsWith("iframe.html")
    ? page.mainFrame()
    : await (await page.locator("#storybook-preview-iframe").elementHandle()).contentFrame();
  await frame.locator(".play").waitFor();
  return { page, frame, level: () => hear(frame) };
}

test("it opens on the welcome page, where one tap makes sound, and leaving stops it", async () => {
  const { page, frame, level } = await visit("");
  expect(await frame.locator("h1", { hasText: "Buttertone" }).count()).toBe(1);
  const { entries } = JSON.parse(readFileSync(`${folder}/index.json`, "utf8"));
  const doors = await frame.locator(".doors a").evaluateAll((links) => links.map(({ href }) => href.split("/").pop()));
  expect(Object.keys(entries)).toEqual(expect.arrayContaining(doors));

  expect(await level()).toBe(0);
  await frame.locator(".play").tap();
  await expect.poll(level).toBeGreaterThan(0.05);
  await page.getByRole("link", { name: "Designer" }).click();
  await expect.poll(level).toBe(0);
});

test.each(["story/components-filter--playground", "docs/components-filter--docs"])(
  "in %s, Storybook's controls and the page's agree, and the sound runs on",
  async (path) => {
    const { page, frame, level } = await visit(`?path=/${path}`);
    const panel = path.startsWith("docs") ? frame : page;
    await frame.locator(".play").click();
    await expect.poll(level).toBeGreaterThan(0.05);
    const rig = await frame.evaluateHandle(() => document.querySelector("instrument-stage").player.rig);

    await panel.locator("select[id^=control-][id$=type]").selectOption("notch");
    await expect.poll(() => frame.locator(".control [name=type]").inputValue()).toBe("notch");
    await frame.locator(".control [name=family]").selectOption("bessel");
    await expect.poll(() => panel.locator("select[id^=control-][id$=family]").inputValue()).toBe("bessel");
    expect(
      await frame.evaluate((before) => document.querySelector("instrument-stage").player.rig === before, rig),
    ).toBe(true);
  },
);

test("a shared link opens its design", async () => {
  const { frame } = await visit("?path=/story/lab--designer&design=v1_elliptic_highpass_7_2340_1.5_-3.5_0.25_80");
  await expect
    .poll(() => frame.locator("code-block code").first().textContent())
    .toMatch(/"elliptic".*"highpass".*rolloff: -42.*2340.*Q: 1.5.*ripple: 0.25.*attenuation: 80/s);
});

/** Presses Record, in a browser whose microphone beeps and whose visitor gives this answer to the prompt. */
async function recordWith(answer) {
  const own = await launch(
    "chromium",
    "--use-fake-device-for-media-stream",
    `--use-fake-ui-for-media-stream=${answer}`,
  );
  onTestFinished(() => own.close());
  const page = await own.newPage();
  await page.goto(`${site.url}/iframe.html?id=lab--your-own-sound`);
  await page.getByRole("button", { name: "Record the microphone" }).click();
  return page;
}

test("a refused microphone gets a plain message", async () => {
  const page = await recordWith("deny");
  expect(await page.locator(".problem").textContent()).toMatch(/The microphone was refused/);
});

test("an allowed microphone is recorded, filtered and downloaded", async () => {
  const page = await recordWith("");
  await page.getByRole("button", { name: "Stop recording" }).click({ delay: 1500 });
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download WAV").click()]);
  expect(download.suggestedFilename()).toBe("Recording (filtered).wav");
  const samples = new Float32Array(Uint8Array.from(readFileSync(await download.path()).subarray(58)).buffer);
  expect(samples.some((sample) => Math.abs(sample) > 0.01)).toBe(true);
});

const OWN_SOUND = [["sound", "output"].map((kind, i) => [kind, 200 * i, 0]), [[0, "out", 1, "in"]]];

test.each([
  ["patches-synths--acid-bassline", "acid-bassline.html"],
  ["patches-streams--xy-pad", "xy-pad.html"],
  ["rack--rack", "buttertone-rack.html"],
  [`rack--rack&rack=v1.${btoa(JSON.stringify(OWN_SOUND)).replaceAll("=", "")}`, "buttertone-rack.html", "float-64.wav"],
])("%s, downloaded, plays from a file with no network", async (id, name, sound) => {
  const { page, frame } = await visit(`iframe.html?id=${id}`);
  if (sound) {
    await frame.locator("[type=file]").setInputFiles(inRoot("apps/storybook/test/sounds", sound));
    await frame.getByText("your-sound.wav").waitFor();
  }
  const [download] = await Promise.all([page.waitForEvent("download"), frame.getByText("Download as a page").click()]);
  expect(download.suggestedFilename()).toBe(name);
  const path = join(mkdtempSync(join(tmpdir(), "buttertone-page-")), name);
  onTestFinished(() => rmSync(dirname(path), { recursive: true }));
  await download.saveAs(path);

  const home = await browser.newPage({ offline: true });
  onTestFinished(() => home.close());
  const faults = [];
  home.on("pageerror", ({ message }) => faults.push(message));
  home.on("console", (message) => /buttertone/i.test(message.text()) && faults.push(message.text()));
  const hear = await listen(home);
  await home.goto(pathToFileURL(path).href);
  await home.mouse.click(600, 300);
  await expect.poll(() => hear(home.mainFrame())).toBeGreaterThan(0.05);
  expect(faults).toEqual([]);
});

test("a rack's link opens it, and a damaged one says so", async () => {
  const [{ link }] = JSON.parse(readFileSync(inRoot("apps/storybook/test/fixtures/rack-v1.json"), "utf8")).slice(-1);
  const { frame } = await visit(`?path=/story/rack--rack&rack=${link}`);
  await expect.poll(() => frame.locator("code-block code").textContent()).toContain("new Tone.Delay(");
  const damaged = await visit(`iframe.html?id=rack--rack&rack=${link.slice(0, 99)}`);
  expect(await damaged.frame.locator(".problem").textContent()).toMatch(/was not opened: it is damaged/);
});

test.each(["welcome--welcome", "rack--rack", "patches-synths--poly-pad"])(
  "%s draws nothing once it is stopped",
  async (id) => {
    const { page, frame, level } = await visit(`iframe.html?id=${id}`);
    await frame.locator(".play").click();
    await expect.poll(level).toBeGreaterThan(0.05);
    await frame.locator(".play").click();
    await page.waitForTimeout(500);
    const frames = await frame.evaluate(async () => {
      let count = 0;
      const request = requestAnimationFrame;
      window.requestAnimationFrame = (callback) => (count++, request(callback));
      await new Promise((resolve) => setTimeout(resolve, 500));
      return count;
    });
    expect(frames).toBe(0);
  },
);

test("the editors and decoders load only on the pages that use them", async () => {
  const heavyOn = async (id, selector) => {
    const { frame } = await visit(`iframe.html?id=${id}`);
    await frame.locator(selector).first().waitFor();
    const names = await frame.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    return names.flatMap(
      (name) => name.match(/code-mirror|board(?=-)(?<!keyboard)|compile|libraries|mp4box|alac|decode-/) ?? [],
    );
  };
  expect(await heavyOn("welcome--welcome", ".play")).toEqual([]);
  expect(await heavyOn("patches-synths--wobble", ".cm-editor")).toEqual(["code-mirror"]);
  expect(await heavyOn("rack--rack", ".module")).toEqual(["board"]);
});
