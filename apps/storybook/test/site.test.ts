import { readFileSync } from "node:fs";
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
  const frame = await (await page.locator("#storybook-preview-iframe").elementHandle()).contentFrame();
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
