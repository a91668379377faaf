import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { Playground as AutoFilter } from "../components/auto-filter.stories.js";
import { Playground as AutoWah } from "../components/auto-wah.stories.js";
import { Playground as Crossover } from "../components/crossover.stories.js";
import { Playground as Keyboard } from "../components/elements/keyboard.stories.js";
import { Playground as FilterStory } from "../components/filter.stories.js";
import { Playground as MonoSynth } from "../components/mono-synth.stories.js";

test("a control on the page, or in Storybook's panel, changes the spectrum of the running sound", async () => {
  const page = await open(FilterStory);
  await page.update({ source: "noise" });
  await page.press();
  await expect.poll(() => page.level(100, 200)).toBeGreaterThan(-60);
  await expect.poll(() => page.level(8000)).toBeLessThan(-100);
  const { run } = page.stage.player;

  page.find("[name=frequency]").focus();
  await userEvent.keyboard("{End}");
  await expect.poll(() => page.level(8000)).toBeGreaterThan(-70);
  await page.update({ source: "noise", type: "highpass", frequency: 5000 });
  await expect.poll(() => page.level(100, 200)).toBeLessThan(-100);
  expect(page.stage.player.run).toBe(run);
  expect(page.find("code").textContent).toContain('type: "highpass"');
});

test("the limiter holds the loudest setting under full scale", async () => {
  const page = await open(FilterStory);
  await page.update({ source: "sawtooth", type: "lowshelf", family: "biquad", rolloff: -96, gain: 24 });
  await page.press();
  await expect.poll(page.level).toBeGreaterThan(-10);
  const samples = new Float32Array(8192);
  page.analyser().getFloatTimeDomainData(samples);
  expect(Math.max(...samples.map(Math.abs))).toBeLessThan(0.8913);
  await expect.poll(() => page.find("limiter-light").textContent).toMatch(/limited by \d\d\.\d dB/);
  await page.update({ source: "sawtooth", type: "lowpass" });
  await expect.poll(() => page.find("limiter-light").textContent).toBe("");
});

test("a stop that comes before the sound has started leaves it silent", async () => {
  const { stage, find } = await open(FilterStory);
  find(".play").click();
  const { starting } = stage.player;
  find(".play").click();
  await starting;
  expect([stage.player.playing, stage.player.run.output]).toEqual([false, undefined]);
});

test.each([
  ["MonoSynth", MonoSynth, "filterEnvelope.baseFrequency"],
  ["AutoFilter", AutoFilter, "baseFrequency"],
  ["AutoWah", AutoWah, "baseFrequency"],
])("before Play, the curve of %s follows its cutoff", async (_, story, name) => {
  const page = await open(story);
  const before = page.gainAt(4000);
  page.find(`[name="${name}"]`).focus();
  await userEvent.keyboard("{End}");
  expect(page.gainAt(4000) - before).toBeGreaterThan(20);
});

test("the visitor's own sound shows as the source, in the code too, until another is chosen", async () => {
  const page = await open(FilterStory);
  const source = page.find("[name=source]");
  const buffer = new AudioBuffer({ length: 128, sampleRate: 48000 });
  for (let round = 0; round < 2; round++) {
    source.dispatchEvent(new CustomEvent("sound", { detail: { buffer }, bubbles: true }));
    await expect.poll(() => source.value).toBe("your own sound");
    expect(page.find("code").textContent).toContain("your-sound.wav");
    await userEvent.selectOptions(source, "groove");
    expect([source.value, page.stage.player.sound]).toEqual(["groove", undefined]);
  }
});

test("a control that does nothing is disabled, and one that is limited shows what is in effect", async () => {
  const crossover = await open(Crossover);
  await crossover.update({ bands: 2 });
  expect(crossover.find("[name=highest]").disabled).toBe(true);
  const filter = await open(FilterStory);
  await filter.update({ family: "ladder", rolloff: -96 });
  expect(filter.find("[name=rolloff]").ariaValueText).toBe("−24 dB/oct");
});

test("where the clipboard is refused, the text is shown", async ({ onTestFinished }) => {
  const page = await open(FilterStory);
  navigator.clipboard.writeText = () => Promise.reject(new DOMException("", "NotAllowedError"));
  onTestFinished(() => void delete navigator.clipboard.writeText);
  await userEvent.click(page.button("Copy"));
  await expect.poll(() => page.find(".by-hand textarea")?.value).toBe(page.find("code-block").code);
});

test("the keyboard's drone goes on after its own key has been played", async () => {
  const page = await open(Keyboard);
  await page.press();
  const { player } = page.stage;
  for (const on of [true, false]) await player.note({ on, note: 36, velocity: 1 });
  const { context } = page.analyser();
  const released = context.currentTime;
  await expect.poll(() => context.currentTime).toBeGreaterThan(released + 1.5);
  expect(page.level(60, 70)).toBeGreaterThan(-40);
});
