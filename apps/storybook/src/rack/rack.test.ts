import axe from "axe-core";
import { expect, test } from "vitest";
import { page as browser, userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { keyOf, rackOf } from "./rack.js";
import { Rack } from "./rack.stories.js";

async function openRack() {
  const page = await open(Rack);
  await expect.poll(() => page.stage.querySelectorAll("rete-connection-wrapper").length).toBe(10);
  const rack = () => rackOf(page.stage.player.values);
  const socket = (end) => page.find(`[data-end="${end}"]`);
  return { ...page, rack, socket, cables: () => rack().cables.map(keyOf) };
}

test("a cable is dragged in and out while it plays, and undo brings it back", async ({ onTestFinished }) => {
  await browser.viewport(1100, 900);
  onTestFinished(() => browser.viewport(375, 800));
  const page = await openRack();
  const jack = (end) => page.socket(end).querySelector(".jack");
  await page.press();
  await expect.poll(page.level).toBeGreaterThan(-40);
  const { rig } = page.stage.player;

  await userEvent.dragAndDrop(jack("lfo output out"), jack("filter input Q"));
  expect(page.cables()).toContain("lfo out filter Q");
  expect(page.find("code").textContent).toContain("lfo.chain(new Tone.Gain(4), filter.Q);");
  await userEvent.dragAndDrop(jack("output input in"), page.find(".board"), { targetPosition: { x: 20, y: 20 } });
  await expect.poll(page.level).toBeLessThan(-100);
  await userEvent.click(page.button("Undo"));
  await expect.poll(page.level).toBeGreaterThan(-40);
  expect(page.stage.player.rig).toBe(rig);
});

test("it is patched from the keyboard, and a loop is refused with the reason", async () => {
  const page = await openRack();
  const press = (element, keys = "{Enter}") => (element.focus(), userEvent.keyboard(keys));
  await press(page.socket("amplifier output out"));
  await press(page.socket("filter input in"));
  expect(page.problem()).toMatch(/Amplifier cannot feed Filter: that is a loop with no delay in it/);
  expect(page.cables()).toHaveLength(10);

  await userEvent.selectOptions(page.find("[aria-label=Module]"), "delay");
  await press(page.button("Add"));
  await expect.poll(() => page.socket("delay input in")).not.toBeNull();
  for (const end of ["amplifier output out", "delay input in", "filter input in", "delay output out"])
    await press(page.socket(end));
  expect(page.cables().slice(10)).toEqual(["amplifier out delay in", "delay out filter in"]);
  expect((await axe.run(page.stage)).violations).toEqual([]);

  const { x } = page.rack().modules.at(-1);
  await press(page.find("[data-id=delay] .title"), "{ArrowRight}");
  expect(page.rack().modules.at(-1).x).toBe(x + 20);
  await userEvent.keyboard("{Delete}");
  expect([page.rack().modules.length, page.cables().length]).toEqual([9, 10]);
});

test("a filter module's curve moves while it plays", async () => {
  const page = await openRack();
  const curve = () => page.find("[data-id=filter] path").getAttribute("d");
  await expect.poll(curve).toMatch(/^M0/);
  const still = curve();
  await page.press();
  await expect.poll(curve).not.toBe(still);
});
