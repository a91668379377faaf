import axe from "axe-core";
import { expect, onTestFinished, test } from "vitest";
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

async function openWideRack() {
  await browser.viewport(1100, 900);
  onTestFinished(() => browser.viewport(375, 800));
  return openRack();
}

test("a cable is dragged in and out while it plays, and undo brings it back", async () => {
  const page = await openWideRack();
  const jack = (end) => page.socket(end).querySelector(".jack");
  await page.press();
  await expect.poll(page.level).toBeGreaterThan(-40);
  const { run } = page.stage.player;

  await userEvent.dragAndDrop(jack("lfo output out"), jack("filter input Q"));
  expect(page.cables()).toContain("lfo out filter Q");
  expect(page.find("code").textContent).toContain("lfo.chain(new Tone.Gain(4), filter.Q);");
  await userEvent.dragAndDrop(jack("output input in"), page.find(".board"), { targetPosition: { x: 20, y: 20 } });
  await expect.poll(page.level).toBeLessThan(-100);
  await userEvent.click(page.button("Undo"));
  await expect.poll(page.level).toBeGreaterThan(-40);
  expect(page.stage.player.run).toBe(run);
});

test("a drag from a socket's label pulls a cable, and leaves the module where it is", async () => {
  const page = await openWideRack();
  const { modules } = page.rack();
  const sourcePosition = { x: 4, y: 10 };
  await userEvent.dragAndDrop(page.socket("lfo output out"), page.socket("filter input Q"), { sourcePosition });
  expect(page.cables()).toContain("lfo out filter Q");
  expect(page.rack().modules).toEqual(modules);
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

  await press(page.find("[data-id=delay] .title"), "{Delete}");
  expect([page.rack().modules.length, page.cables().length]).toEqual([9, 10]);
  await userEvent.keyboard("{Control>}z{/Control}");
  expect([page.rack().modules.length, page.cables().length]).toEqual([10, 12]);
});

test("a filter module's curve moves while it plays", async () => {
  const page = await openRack();
  const curve = () => page.findIn("[data-id=filter] bt-response", "[part~=curve]")?.getAttribute("d");
  await expect.poll(curve).toMatch(/^M/);
  const still = curve();
  await page.press();
  page.find("[data-id=filter]").scrollIntoView();
  await expect.poll(curve).not.toBe(still);
});

test("moving a cable's end is one step, a refused move keeps the cable, and the wheel scrolls the page", async () => {
  const page = await openWideRack();
  const drag = (from, to) => userEvent.dragAndDrop(...[from, to].map((end) => page.socket(end).querySelector(".jack")));
  const drawn = () => page.stage.querySelectorAll("rete-connection-wrapper").length;
  const first = page.cables();
  for (const refused of ["envelope input notes", "oscillator output out"]) {
    await drag("filter input frequency", refused);
    await userEvent.keyboard("{Escape}");
    expect(page.cables()).toEqual(first);
    await expect.poll(drawn).toBe(10);
  }
  await drag("filter input frequency", "filter input Q");
  expect(page.cables().filter((key) => key.startsWith("lfo"))).toEqual(["lfo out filter Q"]);
  await userEvent.click(page.button("Undo"));
  expect(page.cables()).toEqual(first);

  const wheel = new WheelEvent("wheel", { deltaY: 100, bubbles: true, cancelable: true });
  expect(page.find(".module").dispatchEvent(wheel)).toBe(true);
});

test("Tab passes modules by, and Enter goes to a module's controls, which a phone has in view", async () => {
  const page = await openRack();
  page.find("[data-id=sequencer] .title").focus();
  await userEvent.keyboard("{Tab}{Tab}");
  expect(page.find(".inspector h2").textContent).toBe("Filter");
  await userEvent.click(page.find("[data-id=sequencer] .title"));
  expect(page.find(".inspector").getBoundingClientRect().top).toBeLessThan(innerHeight - 200);
  page.find("[data-id=oscillator] .title").focus();
  await userEvent.keyboard("{Enter}");
  expect([page.find(".inspector h2").textContent, document.activeElement.name]).toEqual(["Oscillator", "type"]);
});

test("in an empty rack, modules land in the order of the signal, and the list names the starting patch", async () => {
  const page = await openRack();
  const list = page.find("[aria-label='Starting patch']");
  await userEvent.selectOptions(list, "Empty");
  await userEvent.click(page.button("Open"));
  expect(list.value).toBe("Empty");
  for (const kind of ["filter", "oscillator", "sequencer"]) {
    await userEvent.selectOptions(page.find("[aria-label=Module]"), kind);
    await userEvent.click(page.button("Add"));
  }
  const fromLeft = page.rack().modules.toSorted((a, b) => a.x - b.x);
  expect(fromLeft.map(({ id }) => id)).toEqual(["sequencer", "oscillator", "filter", "output"]);
  expect(list.value).toBe("");
  await userEvent.click(page.button("Reset"));
  expect(list.value).toBe("Ladder bass");
});

test("a module that was clicked on its body takes the keys, stays in view, and hands on the focus", async () => {
  const page = await openWideRack();
  const leftOf = (selector) => page.find(selector).getBoundingClientRect().left;
  await userEvent.click(page.socket("filter output out"));
  expect(page.find(".hint").textContent).toContain("A cable from Filter");
  await userEvent.click(page.find("[data-id=filter] bt-response"));
  await userEvent.keyboard("{ArrowLeft>30/}");
  expect(page.rack().modules[5].x).toBe(390 - 30 * 20);
  await expect.poll(() => leftOf("[data-id=filter]") - leftOf(".board")).toBeGreaterThan(-1);

  await userEvent.keyboard("{Delete>3/}");
  await expect.poll(() => document.activeElement).toBe(page.find("[data-id=lfo] .title"));
  expect(page.rack().modules).toHaveLength(8);
  await userEvent.keyboard("{Control>}z{/Control}");
  expect([page.rack().modules.length, page.find(".hint").textContent]).toEqual([9, ""]);
  await userEvent.keyboard("{Control>}y{/Control}");
  expect(page.rack().modules).toHaveLength(8);
});
