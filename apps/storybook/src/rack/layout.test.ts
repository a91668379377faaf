import { expect, test } from "vitest";
import { page as browser, userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { KINDS } from "./modules.js";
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
