import axe from "axe-core";
import { describe, expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../test/page.js";
import { Playground as FilterStory } from "./components/filter.stories.js";

const files = import.meta.glob(["./**/*.stories.ts", "!./manual/*"], { eager: true });
const STORIES = Object.values(files).flatMap(({ default: { title }, ...stories }) =>
  Object.entries(stories).map(([name, story]) => [`${title}: ${name}`, story]),
);

describe.each(STORIES)("%s", (_, story) => {
  test("is silent until a click, sounds, takes every control's extremes, and stops when it is left", async () => {
    const page = await open(story);
    const { player, instrument } = page.stage;
    expect(player.session.context.isOffline).toBe(true);
    await expect.poll(() => player.curves().length).toBeGreaterThan(0);
    await page.press();
    await expect.poll(page.level).toBeGreaterThan(-50);

    const { context } = player.session;
    for (const { name, options, min, max, value } of instrument.controls) {
      for (const setting of [...(options ?? [min, max]), value]) player.set({ [name]: setting });
      expect(
        player
          .curves()
          .flatMap(({ levels }) => levels)
          .every(Number.isFinite),
        name,
      ).toBe(true);
    }
    expect(player.session.context).toBe(context);
    expect(page.problem()).toBeUndefined();
    page.stage.remove();
    await expect.poll(() => context.state).toBe("closed");
  });

  test("fits a phone, and is accessible in the dark", async () => {
    const { stage } = await open(story);
    expect(document.documentElement.scrollWidth).toBeLessThanOrEqual(375);
    const { violations } = await axe.run(stage);
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  });
});

test("a control on the page, or in Storybook's panel, changes the spectrum of the running sound", async () => {
  const page = await open(FilterStory);
  await page.update({ source: "noise" });
  await page.press();
  await expect.poll(() => page.level(100, 200)).toBeGreaterThan(-60);
  expect(page.level(8000)).toBeLessThan(-100);
  const { rig } = page.stage.player;

  page.find("[name=frequency]").focus();
  await userEvent.keyboard("{End}");
  await expect.poll(() => page.level(8000)).toBeGreaterThan(-70);
  await page.update({ source: "noise", type: "highpass", frequency: 5000 });
  await expect.poll(() => page.level(100, 200)).toBeLessThan(-100);
  expect(page.stage.player.rig).toBe(rig);
  expect(page.find("code").textContent).toContain('type: "highpass"');
});

test("the limiter holds the loudest setting under full scale", async () => {
  const page = await open(FilterStory);
  await page.update({ source: "sawtooth", type: "lowshelf", family: "biquad", rolloff: -96, gain: 24 });
  await page.press();
  await expect.poll(page.level).toBeGreaterThan(-10);
  const samples = new Float32Array(8192);
  page.stage.player.session.analyser.getFloatTimeDomainData(samples);
  expect(Math.max(...samples.map(Math.abs))).toBeLessThan(0.91);
});

test("a stop that comes before the sound has started leaves it silent", async () => {
  const { stage, find } = await open(FilterStory);
  find(".play").click();
  const { context } = stage.player.wanted;
  find(".play").click();
  await expect.poll(() => context.state).toBe("closed");
  expect([stage.player.playing, stage.player.session.context.isOffline]).toEqual([false, true]);
});
