import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../../test/page.js";
import { Playground } from "../parametric-eq.stories.js";

const GRAPHIC = Array.from({ length: 64 }, (_, i) => `Filter: ON PK Fc ${100 + i} Hz Gain 0.1 dB Q 0.001`).join("\n");
const handlesOf = (page) => page.find("bt-eq").shadowRoot.querySelectorAll("[role=slider]");

function transfer(type, field, fill) {
  const data = new DataTransfer();
  fill(data);
  const Event = type === "drop" ? DragEvent : ClipboardEvent;
  document.body.dispatchEvent(new Event(type, { [field]: data, bubbles: true, cancelable: true }));
}

test("what is done in the editor reaches the code, and the sound after Play", async () => {
  const page = await open(Playground);
  await expect.poll(() => handlesOf(page).length).toBe(4);
  handlesOf(page)[2].focus();
  await userEvent.keyboard("{ArrowUp}+");
  handlesOf(page)[0].focus();
  await userEvent.keyboard("{Delete}");
  expect(page.find("code").textContent).toContain("frequency: 700, gain: -8, Q: 2.42");
  expect(page.find("code").textContent).not.toContain("highpass");
  const before = page.gainAt(700);
  await page.press();
  await expect.poll(page.level).toBeGreaterThan(-50);
  expect(page.gainAt(700)).toBeCloseTo(before, 3);
});

test.each([
  [
    "dropped",
    (text) => transfer("drop", "dataTransfer", (data) => data.items.add(new File([text], "<img src=x>.txt"))),
  ],
  ["pasted", (text) => transfer("paste", "clipboardData", (data) => data.setData("text", text))],
])(
  "a preset that is %s on the page is drawn, a bad one is refused as text, and Reset ends the message",
  async (_, give) => {
    const page = await open(Playground);
    const says = (role) => page.findIn("bt-eq", `[role=${role}]`)?.textContent;
    await page.stage.updateComplete;
    give(`Preamp: -30 dB\n${GRAPHIC}`);
    await expect.poll(() => says("status")).toMatch(/^Opened .*64 bands/);
    expect(page.gainAt(1000)).toBeCloseTo(-30 + 6.4, 2);
    give("Preamp: 0 dB\nInclude: <img src=x>");
    await expect.poll(() => says("alert")).toMatch(/Line 2 .*<img src=x>/);
    expect(page.gainAt(1000)).toBeCloseTo(-30 + 6.4, 2);
    give("Filter: ON LP Fc 900 Hz");
    await expect.poll(() => says("status")).toMatch(/1 band/);
    await userEvent.click(page.button("Reset"));
    page.find("bt-eq").scrollIntoView();
    await expect.poll(() => [handlesOf(page).length, says("status")]).toEqual([4, ""]);
  },
);
