// Each recipe of docs/mix.md does what its heading says.
import { expect, test } from "vitest";
import { open } from "../../test/page.js";
import { renderCode, rms } from "../../test/silent.js";
import { Scratchpad } from "../gallery/scratchpad.stories.js";
import { examplesOf, TEXTS } from "./pages.js";

const recipe = (heading) => examplesOf(TEXTS.get("docs/mix.md").split(`### ${heading}\n`)[1])[0];
const between = (samples, from, to) => samples.subarray(48000 * from, 48000 * to);
/** The level of a stretch's slope, in which a kick hardly counts. */
const treble = (samples) => rms(samples.subarray(1).map((x, i) => x - samples[i]));

async function play(heading) {
  const page = await open(Scratchpad);
  await page.stage.adjust({ code: recipe(heading) });
  await page.press();
  return page;
}

test("the DJ filter follows its slider", async () => {
  const page = await play("A DJ filter on a slider");
  await expect.poll(() => page.level(100, 120) > -30 && page.level(5000, 6000) > -70).toBe(true);
  const slider = page.frame().document.querySelector("input");
  for (const [value, low, high] of [
    ["-0.8", 5000, 6000],
    ["0.8", 100, 120],
  ]) {
    Object.assign(slider, { value }).dispatchEvent(new Event("input"));
    await expect.poll(() => page.level(low, high)).toBeLessThan(-90);
  }
});

test("the pad ducks under each kick, and comes back", async () => {
  const [output] = await renderCode(recipe("Sidechain ducking"), 1);
  expect(treble(between(output, 0.53, 0.58)) / treble(between(output, 0.93, 0.98))).toBeLessThan(0.5);
});

test("the vocoder's chord is heard only while the voice sounds, and in its bands", async () => {
  const [output] = await renderCode(recipe("A vocoder"), 1);
  const [low, high, gap] = [between(output, 0.05, 0.15), between(output, 0.55, 0.65), between(output, 0.45, 0.49)];
  expect(rms(gap) / rms(low)).toBeLessThan(0.1);
  expect(treble(high) / rms(high)).toBeGreaterThan((2 * treble(low)) / rms(low));
});

test("the dot grows with each kick, and shrinks after it", async () => {
  const page = await play("Visuals that follow the sound");
  const scale = () => Number(page.frame()?.document.querySelector("div")?.style.scale);
  await expect.poll(scale, { interval: 10 }).toBeGreaterThan(1.3);
  await expect.poll(scale, { interval: 10 }).toBeLessThan(1.15);
});

test("the exported file is a stereo WAV that peaks at its ceiling", async () => {
  const page = await play("Export a WAV file");
  const link = () => page.frame()?.document.querySelector("a[download]");
  await expect.poll(link).toBeTruthy();
  const bytes = await (await fetch(link().href)).arrayBuffer();
  const sound = await new OfflineAudioContext(2, 1, 48000).decodeAudioData(bytes);
  const peak = sound.getChannelData(0).reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  expect([sound.numberOfChannels, sound.duration]).toEqual([2, 4]);
  expect(20 * Math.log10(peak)).toSatisfy((level) => level < -0.999 && level > -1.3);
});
