import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../../test/page.js";
import { HZ } from "../../audio/curves.js";
import { Playground } from "../parametric-eq.stories.js";
import { slotsOf } from "./bands.js";

test("a band is added, dragged, narrowed, moved by key and removed, and the sum and code follow", async () => {
  const page = await open(Playground);
  const { player } = page.stage;
  const field = page.find(".field");
  const at = (across, down) => ({ x: across * field.clientWidth, y: down * field.clientHeight });
  const band = () => slotsOf(player.values)[4];
  const sumAt = (hz) => player.curves()[0].levels[HZ.findIndex((each) => each >= hz)];
  const before = sumAt(10000);

  await userEvent.dblClick(field, { position: at(1 / 3, 0.1) });
  expect(band()).toMatchObject({ frequency: expect.closeTo(200, -1.5), gain: expect.closeTo(19, -0.5) });
  const handle = page.stage.querySelectorAll(".handle")[4];
  await userEvent.dragAndDrop(handle, field, { targetPosition: at(0.9, 0.75) });
  expect(sumAt(10000) - before).toBeCloseTo(-12, -0.5);
  await userEvent.wheel(handle, { delta: { y: -100 } });
  await expect.poll(() => band().Q).toBe(1.1);

  const { gain } = band();
  handle.focus();
  await userEvent.keyboard("{ArrowUp}+");
  expect(band()).toMatchObject({ gain: gain + 1, Q: 1.32 });
  expect(page.find("code").textContent).toContain("Q: 1.32");
  expect(player.curves()).toHaveLength(6);
  await userEvent.keyboard("{Delete}");
  expect(sumAt(10000)).toBeCloseTo(before, 6);
});

const sumAt = (page, hz) => page.stage.player.curves()[0].levels[HZ.findIndex((each) => each >= hz)];
const GRAPHIC = Array.from({ length: 64 }, (_, i) => `Filter: ON PK Fc ${100 + i} Hz Gain 0.1 dB Q 0.001`).join("\n");

function transfer(type, field, fill) {
  const data = new DataTransfer();
  fill(data);
  const Event = type === "drop" ? DragEvent : ClipboardEvent;
  document.body.dispatchEvent(new Event(type, { [field]: data, bubbles: true, cancelable: true }));
}

test.each([
  [
    "dropped",
    (_, text) => transfer("drop", "dataTransfer", (data) => data.items.add(new File([text], "<img src=x>.txt"))),
  ],
  ["chosen", (page, text) => userEvent.upload(page.find("preset-desk [type=file]"), new File([text], "eq.txt"))],
  ["pasted", (_, text) => transfer("paste", "clipboardData", (data) => data.setData("text", text))],
])("a preset that is %s is drawn, and a bad one is refused as text", async (_, give) => {
  const page = await open(Playground);
  await give(page, `Preamp: -30 dB\n${GRAPHIC}`);
  await expect.poll(() => page.stage.querySelectorAll(".handle").length).toBe(64);
  expect(sumAt(page, 1000)).toBeCloseTo(-30 + 6.4, 2);
  expect(page.button("Add a band").disabled).toBe(true);
  await give(page, "Preamp: 0 dB\nInclude: <img src=x>");
  await expect.poll(page.problem).toMatch(/Line 2 .*<img src=x>/);
  expect(page.find("img")).toBeNull();
  expect(sumAt(page, 1000)).toBeCloseTo(-30 + 6.4, 2);
});

test("scrolling over a shelf sets its shelfQ", async () => {
  const page = await open(Playground);
  const before = sumAt(page, 300);
  await userEvent.wheel(page.stage.querySelectorAll(".handle")[1], { delta: { y: -100 } });
  await expect.poll(() => page.find("code").textContent).toContain("shelfQ: 0.778");
  expect(sumAt(page, 300)).toBeLessThan(before - 0.05);
});
