import { expect, onTestFinished, test } from "vitest";
import { page as browser, userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { addInOrder, boxOf, stack } from "./layout.js";
import { KINDS } from "./modules.js";
import { PRESETS } from "./presets.js";
import { plug, valuesOf } from "./rack.js";
import { Rack } from "./rack.stories.js";

const boxesIn = (page) => [...page.stage.querySelectorAll(".module")].map((each) => each.getBoundingClientRect());
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;

test.each([1400, 390])("at %d px, new modules land in free space, in view", async (width) => {
  await browser.viewport(width, 900);
  const page = await open(Rack);
  await expect.poll(() => boxesIn(page).length).toBe(9);
  for (const kind of Object.keys(KINDS)
    .filter((name) => name !== "output")
    .slice(-15)) {
    const count = boxesIn(page).length;
    page.find("[aria-label=Module]").value = kind;
    page.button("Add").click();
    await expect.poll(() => boxesIn(page).length).toBe(count + 1);
    await page.find("patch-rack").board.work;
    const boxes = boxesIn(page);
    const box = page.find(".module.chosen").getBoundingClientRect();
    expect(
      boxes.filter((other) => overlap(box, other)),
      kind,
    ).toHaveLength(1);
    expect(within(box, page.find(".board").getBoundingClientRect()), kind).toBe(true);
  }
  await browser.viewport(375, 800);
});

test("on a phone, modules have their full size, and two taps make a cable", async () => {
  const page = await open(Rack);
  await expect.poll(() => page.stage.querySelectorAll("rete-connection-wrapper").length).toBe(10);
  expect(boxesIn(page).map(({ width }) => width)).toEqual(Array(9).fill(148));
  await userEvent.click(page.find('[data-end="lfo output out"] .jack'));
  await userEvent.click(page.find('[data-end="filter input detune"] .jack'));
  await userEvent.click(page.find('[data-end="filter input morph"]'));
  await userEvent.click(page.find('[data-end="envelope output out"]'));
  const script = () => page.find("code").textContent;
  await expect.poll(script).toContain("envelope.chain(new Tone.Gain(1), filter.morph);");
  expect(script().match(/^\w+(?=.*filter\.detune)/gm)).toEqual(["envelope", "lfo"]);
});

const rackWith = (...kinds) => kinds.reduce(addInOrder, PRESETS.Empty);
const join = (rack, from, to) => plug(rack, { from, output: "out", to, input: "in" });

async function showWide(rack) {
  await browser.viewport(980, 800);
  onTestFinished(() => browser.viewport(375, 800));
  const page = await open(Rack);
  page.find("patch-rack").stage.replace(valuesOf(rack), "a test");
  await expect.poll(() => boxesIn(page).length).toBe(rack.modules.length);
  await page.find("patch-rack").board.work;
  return page;
}

test("a stack is in the order of the signal, which feedback does not change", () => {
  const orderOf = (rack) =>
    stack(rack, 360)[0]
      .toSorted((a, b) => a.y - b.y || a.x - b.x)
      .map(({ id }) => id)
      .join(" ");
  const rack = rackWith("filter", "delay", "oscillator");
  expect(orderOf(rack)).toBe("oscillator filter delay output");
  expect(orderOf(join(rack, "delay", "filter"))).toBe("oscillator delay filter output");
  const [[, filter, output]] = stack(rackWith("oscillator", "filter"), 360);
  expect(output.y).toBeGreaterThan(boxOf([filter]).y + boxOf([filter]).height);
  expect(orderOf(PRESETS["Dub echo"])).toBe("sequencer synth delay filter amplifier output");
});

test.each(["noise", "phaser"])("a new %s covers no cable", async (kind) => {
  const rack = join(join(rackWith("monoSynth", "lfo", "filter"), "synth", "filter"), "filter", "output");
  const page = await showWide(addInOrder(rack, kind));
  const rectOf = (selector) => page.find(selector).getBoundingClientRect();
  for (const { from, to } of rack.cables) {
    const [start, end] = [`${from} output out`, `${to} input in`].map((name) => rectOf(`[data-end="${name}"] .jack`));
    const [top, bottom] = [start, end].map(({ y, height }) => y + height / 2).sort((a, b) => a - b);
    expect(overlap(rectOf(`[data-id=${kind}]`), { left: start.right, right: end.left, top, bottom }), from).toBe(false);
  }
});

test("with seven modules in a row, labels are at least 10 px high", async () => {
  const page = await showWide(rackWith("sequencer", "monoSynth", "filter", "phaser", "delay", "amplifier", "scope"));
  const zoom = boxesIn(page)[0].width / 148;
  expect(zoom).toBeLessThan(0.7);
  expect(zoom * parseFloat(getComputedStyle(page.find(".socket")).fontSize)).toBeGreaterThan(10);
});

test("at their largest, no module's labels run into each other", async () => {
  const kinds = Object.keys(KINDS).filter((name) => name !== "output");
  for (let first = 0; first < kinds.length; first += 20) {
    const page = await showWide(rackWith(...kinds.slice(first, first + 20)));
    page.find(".board").style.setProperty("--zoom", 0.2);
    for (const module of page.stage.querySelectorAll(".module")) {
      const boxesOf = (side) => [...module.querySelectorAll(side)].map((each) => each.getBoundingClientRect());
      const collides = (a) => boxesOf(".output").some((b) => Math.abs(a.top - b.top) < 1 && a.right > b.left);
      expect.soft(boxesOf(".input").some(collides), module.ariaLabel).toBe(false);
    }
  }
});
