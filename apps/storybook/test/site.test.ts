import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { inRoot } from "../../../tools/build/paths.js";
import { launch } from "../../../tools/test/browsers.js";
import { levelAt } from "../../../tools/test/level.js";
import { download, entries, expectToPlayAndStop, newVisitor, site, typeCode, visit } from "./visit.js";

const LAPTOP = { viewport: { width: 1280, height: 800 } };

test("it opens on the welcome page, where one tap makes sound, and leaving stops it", async () => {
  const { page, frame, level } = await visit("");
  expect(await frame.locator("h1", { hasText: "Buttertone" }).count()).toBe(1);
  const doors = await frame.locator(".doors a").evaluateAll((links) => links.map(({ href }) => href.split("/").pop()));
  expect(entries().map(({ id }) => id)).toEqual(expect.arrayContaining(doors));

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
    if (panel === page)
      await page
        .getByRole("button", { name: /addon panel/i })
        .first()
        .click();
    await frame.locator(".play").click();
    await expect.poll(level).toBeGreaterThan(0.05);
    const rig = await frame.evaluateHandle(() => document.querySelector("instrument-stage").player.run);

    await panel.locator("select[id^=control-][id$=type]").selectOption("notch");
    await expect.poll(() => frame.locator(".control [name=type]").inputValue()).toBe("notch");
    await frame.locator(".control [name=family]").selectOption("bessel");
    await expect.poll(() => panel.locator("select[id^=control-][id$=family]").inputValue()).toBe("bessel");
    expect(
      await frame.evaluate((before) => document.querySelector("instrument-stage").player.run === before, rig),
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
  const path = await download(page, page.getByText("Download WAV"));
  expect(basename(path)).toBe("Recording (filtered).wav");
  const samples = new Float32Array(Uint8Array.from(readFileSync(path).subarray(58)).buffer);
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
    await frame.locator("sound-picker [type=file]").setInputFiles(inRoot("apps/storybook/test/sounds", sound));
    await frame.getByText("your-sound.wav").waitFor();
  }
  const path = await download(page, frame.getByText("Download as a page"));
  expect(basename(path)).toBe(name);
  await expectToPlayAndStop(path);
});

test.each([
  ["await and no import", "await Tone.start();\nnew Tone.Oscillator(220).toDestination().start(); // </script>"],
  [
    "plain Web Audio",
    `import { createFilter } from "buttertone/web-audio";
const context = new AudioContext(), saw = new OscillatorNode(context);
saw.connect(await createFilter(context, { frequency: 900 })).connect(context.destination);
saw.start();`,
  ],
])("a snippet with %s runs, and so does its download", async (_, code) => {
  const { page, frame, level } = await visit("iframe.html?id=scratchpad--scratchpad");
  await typeCode(page, frame, code);
  await frame.getByRole("button", { name: "Run" }).click();
  await expect.poll(level).toBeGreaterThan(0.05);
  await expectToPlayAndStop(await download(page, frame.getByText("Download as a page")));
});

const RECORDED = ["welcome--welcome", "synth--synth", "rack--rack", "patches-effects--ladder-wah"];

test.each(RECORDED)("%s records what it plays", async (id) => {
  const { page, frame } = await visit(`iframe.html?id=${id}`);
  expect(await frame.getByRole("timer").textContent()).toContain("up to 10 minutes");
  await frame.getByRole("button", { name: "Record WAV" }).click();
  await expect.poll(() => frame.getByRole("timer").textContent()).toMatch(/0:(0[2-9]|[1-5]\d) of 10:00/);
  const wav = readFileSync(await download(page, frame.locator(".play")));
  const samples = new Float32Array(Uint8Array.from(wav.subarray(58)).buffer);
  expect(wav.readUInt32LE(54)).toBe(samples.byteLength);
  expect(samples.length).toBeGreaterThanOrEqual(2 * 2 * 48000);
  expect(samples.some((sample) => Math.abs(sample) > 0.05)).toBe(true);
});

test("the manual's links lead to their headings, and its examples into the editor", async () => {
  const { page } = await visit("?path=/story/manual--quick-start", await newVisitor(LAPTOP));
  const frame = page.frameLocator("#storybook-preview-iframe");
  await frame.getByRole("link", { name: "native nodes" }).click();
  const top = () => frame.locator("#without-a-worklet").evaluate((heading) => heading.getBoundingClientRect().top);
  await expect.poll(top).toBeLessThan(600);
  await page.goBack();
  await frame.getByRole("link", { name: "Open in the editor" }).nth(1).click();
  await expect.poll(() => frame.locator(".cm-content").textContent()).toContain('rampTo("A7", 4)');
  await expect
    .poll(() => frame.locator(".cm-content").evaluate((code) => code.getBoundingClientRect().bottom < innerHeight))
    .toBe(true);
  await page.getByRole("link", { name: "Welcome" }).click();
  await expect.poll(() => page.url()).toMatch(/welcome--welcome$/);
});

test("the EQ page saves the preset that it opened", async () => {
  const text =
    "Preamp: -4.5 dB\nFilter 1: ON LSC Fc 105 Hz Gain 4 dB Q 0.6\nFilter 2: OFF PK Fc 12 Hz Gain -30 dB Q 0.05\n";
  const { page, frame } = await visit("?path=/story/components-parametriceq--playground");
  await frame.getByText("Presets", { exact: true }).click();
  await frame.getByLabel("The text of a preset").fill(text);
  await frame.getByRole("button", { name: "Open the text" }).click();
  await frame.getByText("2 bands").waitFor();
  expect(readFileSync(await download(page, frame.getByText("Download the preset")), "utf8")).toBe(text);
});

test.each([1400, 390])("at %d px, the rack's script is whole", async (width) => {
  const { page } = await visit("?path=/story/rack--rack");
  await page.setViewportSize({ width, height: 900 });
  const overflow = (pre) =>
    pre.scrollWidth - pre.clientWidth + Math.max(0, pre.getBoundingClientRect().right - innerWidth);
  await expect
    .poll(() => page.frameLocator("#storybook-preview-iframe").locator(".script pre").evaluate(overflow))
    .toBe(0);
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
    const { frame, level } = await visit(`iframe.html?id=${id}`);
    await frame.locator(".play").click();
    await expect.poll(level).toBeGreaterThan(0.05);
    await frame.locator(".play").click();
    const frames = () =>
      frame.evaluate(async () => {
        let count = 0;
        const request = requestAnimationFrame;
        window.requestAnimationFrame = (callback) => (count++, request(callback));
        await new Promise((resolve) => setTimeout(resolve, 500));
        window.requestAnimationFrame = request;
        return count;
      });
    await expect.poll(frames).toBe(0);
  },
);

test("the editors and decoders load only on the pages that use them", async () => {
  const heavyOn = async (id, selector) => {
    const { frame } = await visit(`iframe.html?id=${id}`);
    await frame.locator(selector).first().waitFor();
    const names = await frame.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    return names.flatMap(
      (name) => name.match(/code-mirror|board(?=-)(?<!keyboard)|patch-runtime|mp4box|decode-/) ?? [],
    );
  };
  expect(await heavyOn("welcome--welcome", ".play")).toEqual([]);
  expect(await heavyOn("patches-synths--wobble", ".cm-editor")).toContain("code-mirror");
  expect(await heavyOn("rack--rack", ".module")).toEqual(["board"]);
});

test.each(["components-filter--playground", "components-monosynth--playground", "patches-synths--acid-bassline"])(
  "on a laptop, %s has its curve, controls and keys on the first screen, and Play stays in reach",
  async (id) => {
    const { frame } = await visit(`?path=/story/${id}`, await newVisitor(LAPTOP));
    const isInView = (selector) =>
      frame.locator(selector).evaluate((part) => {
        const { top, bottom } = part.getBoundingClientRect();
        return top >= 0 && bottom <= innerHeight;
      });
    await expect.poll(() => isInView(".instrument")).toBe(true);
    await frame.evaluate(() => scrollTo(0, 1e6));
    expect(await isInView(".play")).toBe(true);
  },
);

test("a recording is saved when a link is followed", async () => {
  const { page, frame } = await visit("");
  await frame.getByRole("button", { name: "Record WAV" }).click();
  await expect.poll(() => frame.getByRole("timer").textContent()).toMatch(/0:0[1-9] of/);
  expect(readFileSync(await download(page, frame.locator(".doors a").first())).length).toBeGreaterThan(8 * 48000);
  await expect.poll(() => page.url()).toContain("synth--synth");
});

test("after a reload with an edit, Record plays that edit, and a download has the sliders", async () => {
  const { page, frame } = await visit("iframe.html?id=patches-synths--wobble");
  await typeCode(
    page,
    frame,
    "new Tone.Oscillator(5000).toDestination().start();\nTone.getTransport().set({ bpm: 99 });",
  );
  await page.reload();
  await frame.locator("[name=tempo]").press("End");
  await frame.getByRole("button", { name: "Record WAV" }).click();
  await expect.poll(() => frame.getByRole("timer").textContent()).toMatch(/0:0[1-9] of/);
  const samples = new Float32Array(
    Uint8Array.from(readFileSync(await download(page, frame.locator(".play"))).subarray(58)).buffer,
  );
  const left = samples.filter((_, i) => i % 2 === 0).subarray(24000, 48000);
  expect(levelAt(left, 5000 / 48000) / left.length).toBeGreaterThan(0.2);
  expect(readFileSync(await download(page, frame.getByText("Download as a page")), "utf8")).toContain(
    "set({ bpm: 170 });",
  );
});

test("an element's docs page has a table from the manifest", async () => {
  const { frame } = await visit("?path=/docs/elements-bt-knob--docs");
  await expect.poll(() => frame.locator(".docblock-argstable").textContent()).toMatch(/taper.*--bt-accent/s);
});
