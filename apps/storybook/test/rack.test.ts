// The rack in the built catalogue, under a real mouse and a real finger.
import { expect, test } from "vitest";
import { newVisitor, visit } from "./visit.js";

const LAPTOP = { viewport: { width: 1280, height: 800 } };

async function openRack(options, query = "?path=/story/rack--rack") {
  const rack = await visit(query, await newVisitor(options));
  const { frame } = rack;
  await frame.locator(".module.chosen").waitFor();
  const middleOf = async (selector) => {
    const { x, y, width, height } = await frame.locator(selector).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const submit = async (list, label) => {
    await frame.getByLabel(list, { exact: true }).selectOption({ label });
    await frame.locator(`[aria-label="${list}"] + button`).click();
    await frame.locator("patch-rack").evaluate(({ board }) => board.work);
  };
  const isInSight = (selector) =>
    frame.locator(selector).evaluate((part) => {
      const { top, bottom } = part.getBoundingClientRect();
      return top > 0 && bottom <= innerHeight + 1;
    });
  const cables = () =>
    frame.locator("patch-rack").evaluate(({ rack }) => rack.cables.map((cable) => Object.values(cable).join(" ")));
  const drawn = () => frame.locator("rete-connection-wrapper path").filter({ visible: true }).count();
  return { ...rack, middleOf, submit, isInSight, cables, drawn };
}

test("on a laptop, seven new modules lie from left to right, and what plays them is in sight", async () => {
  const { page, frame, level, submit, isInSight } = await openRack(LAPTOP);
  const chain = ["Your own sound", "Filter", "Phaser", "Delay", "EQ3", "Amplifier", "Scope"];
  await submit("Starting patch", "Empty");
  for (const label of chain) await submit("Module", label);
  const board = await frame.locator(".board").boundingBox();
  let left = board.x;
  for (const name of [...chain, "Output"]) {
    const { x, width } = await frame.getByRole("group", { name, exact: true }).boundingBox();
    expect([x > left, width > 0.55 * 148], name).toEqual([true, true]);
    left = x + width;
  }
  expect(left).toBeLessThan(board.x + board.width);
  expect(await isInSight("sound-picker .file")).toBe(true);

  await submit("Starting patch", "Keys to play");
  expect(await isInSight("bt-keyboard")).toBe(true);
  await frame.getByLabel("C4", { exact: true }).hover();
  await page.mouse.down();
  await expect.poll(level).toBeGreaterThan(0.02);
});

test("a cable is unplugged only by a drop on the bare board", async () => {
  const { page, frame, middleOf, cables, drawn } = await openRack(LAPTOP);
  const first = await cables();
  const { x, y } = await frame.locator(".board").boundingBox();
  const bare = [x + 20, y + 20];
  const pull = async (to, { button = "left", midway } = {}) => {
    await page.mouse.move(...(await middleOf('[data-end="filter input frequency"] .jack')));
    await page.mouse.down({ button });
    await page.mouse.move(...to, { steps: 3 });
    await midway?.();
    await page.mouse.up({ button });
  };
  await pull(bare, { button: "right" });
  await pull(bare, { midway: () => page.keyboard.press("Escape") });
  await pull(bare, { midway: () => frame.locator(".board").dispatchEvent("pointercancel") });
  await pull(await middleOf("[data-id=filter] bt-response"));
  await pull(await middleOf('[data-end="filter input frequency"]'));
  expect([await cables(), await frame.locator(".hint").textContent()]).toEqual([first, ""]);
  await expect.poll(drawn).toBe(10);

  await pull(await middleOf('[data-end="filter input morph"]'));
  expect((await cables()).filter((key) => key.startsWith("lfo"))).toEqual(["lfo out filter morph"]);
  await page.keyboard.press("Control+z");
  await expect.poll(drawn).toBe(10);
  await pull(bare);
  expect(await cables()).toEqual(first.filter((key) => !key.startsWith("lfo")));
});

test("on a phone, a swipe from a socket scrolls, and a refused cable is told in sight", async () => {
  const phone = { viewport: { width: 390, height: 800 }, isMobile: true };
  const { page, frame, middleOf, isInSight, cables } = await openRack(phone, "iframe.html?id=rack--rack");
  expect(await frame.locator(".blurb").textContent()).not.toMatch(/wheel|Ctrl|keyboard|drag/);
  const first = await cables();
  const [x, y] = await middleOf('[data-end="oscillator input notes"] .jack');
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", { x, y });
  for (let up = 20; up <= 100; up += 20) await touch("touchMove", { x, y: y - up });
  await touch("touchCancel");
  await expect.poll(() => page.evaluate("scrollY")).toBeGreaterThan(40);
  expect(await cables()).toEqual(first);

  for (const end of ["sequencer output notes", "filter input in"]) await frame.locator(`[data-end="${end}"]`).tap();
  await expect.poll(() => isInSight("[role=alert]")).toBe(true);
});
