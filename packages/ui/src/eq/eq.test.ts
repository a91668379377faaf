import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inEachBrowser } from "../../test/page.js";

const EQ = "<bt-eq></bt-eq>";
const withBands = () => {
  const bands = [
    { frequency: 100, gain: 6 },
    { frequency: 1000, gain: -6 },
    { type: "highshelf", frequency: 8000, gain: 3 },
  ];
  element.node = globalThis.eq = new Buttertone.ParametricEQ(bands);
  globalThis.summary = () => eq.bands.map(({ frequency, gain }) => [frequency.value, gain.value]);
};
const START = [
  [100, 6],
  [1000, -6],
  [8000, 3],
];
const button = (page, name) => page.getByRole("button", { name, exact: true });

inEachBrowser((open, browser) => {
  test("among crowded handles a finger takes the nearest, and a drag is one step to undo", async () => {
    const { page, drag, centreOf, poll } = await open(EQ, () => {
      const bands = Array.from({ length: 10 }, (_, i) => ({ frequency: 500 * 1.4 ** i }));
      element.node = globalThis.eq = new Buttertone.ParametricEQ(bands);
      globalThis.lifted = () => eq.bands.flatMap(({ gain }, i) => (gain.value > 5 ? i + 1 : []));
    });
    await drag(await centreOf("[role=slider][aria-label='Band 4']"), 0, -50, "finger");
    await poll("lifted()").toEqual([4]);
    await poll("events.at(-1)").toEqual({ type: "change", action: "edit" });
    await button(page, "Undo").click();
    await poll("lifted()").toEqual([]);
    await page.keyboard.press("Control+Shift+z");
    await poll("lifted()").toEqual([4]);
  });

  test("the message after a preset explains a Q that is not the preset's, and only then", async () => {
    const { page } = await open(EQ, withBands);
    const messageAfter = async (filter) => {
      await page.evaluate((text) => element.openPreset(text), `Filter: ON ${filter}`);
      return page.locator("p[role=status]").textContent();
    };
    expect(await messageAfter("HPQ Fc 40 Hz Q 0.9")).toMatch(/^Opened the preset: 1 band. .*the preset's times √2/);
    for (const filter of ["PK Fc 40 Hz Gain 3 dB Q 0.9", "HP1 Fc 40 Hz"])
      expect(await messageAfter(filter)).toBe("Opened the preset: 1 band.");
  });

  test("the list scrolls to the band whose handle is taken", async () => {
    const { page, poll } = await open(EQ, () => {
      element.node = new Buttertone.ParametricEQ(Array.from({ length: 20 }, (_, i) => ({ frequency: 30 * 1.35 ** i })));
      const box = (part) => element.shadowRoot.querySelector(`[part~=${part}]`).getBoundingClientRect();
      globalThis.inView = () =>
        box("selected-band").bottom > box("bands").top && box("selected-band").top < box("bands").bottom;
    });
    for (const band of [20, 1]) {
      await page.locator(`[role=slider][aria-label='Band ${band}']`).focus();
      await poll("inView()").toBe(true);
    }
  });

  test("a double click adds a band, the wheel narrows it, and a shelf's wheel sets its shelfQ", async () => {
    const { page, poll, centreOf, doubleClick } = await open(EQ, withBands);
    const { x, y, width, height } = await page.locator("[part=plot]").boundingBox();
    await doubleClick({ x: x + width / 3, y: y + height / 8 });
    await poll("summary()[3]").toEqual([expect.closeTo(200, -1), expect.closeTo(18, 0)]);
    await page.locator("[part~=selected-handle]").hover();
    await page.mouse.wheel(0, -100);
    await poll("eq.bands[3].Q.value").toBe(1.1);
    const shelf = await centreOf("[role=slider][aria-label='Band 3']");
    await page.mouse.move(shelf.x, shelf.y);
    await page.mouse.wheel(0, -100);
    await poll("eq.bands[2].shelfQ").toBe(0.778);
  });

  test("by keyboard alone, bands are moved, removed, brought back in place and typed", async () => {
    const { page, poll } = await open(EQ, withBands);
    await page.evaluate("globalThis.last = eq.bands[2]; 0");
    for (const key of ["Tab", "Tab", "ArrowUp", "Delete"]) await page.keyboard.press(key);
    await poll("summary()").toEqual([START[0], START[2]]);
    await page.keyboard.press("Control+z");
    await poll("summary()").toEqual([START[0], [1000, -5], START[2]]);
    expect(await page.evaluate("eq.bands[2] === last")).toBe(true);

    const hz = page.getByLabel("Band 1 Hz");
    for (const typed of ["250", "-4"]) {
      await hz.press("ControlOrMeta+a");
      await hz.pressSequentially(typed);
      await hz.press("Enter");
    }
    expect(await page.getByRole("alert").textContent()).toBe("Band 1 Hz must be a number from 1 to 24000; got -4");
    expect([await hz.inputValue(), await page.evaluate("summary()[0]")]).toEqual(["250", [250, 6]]);
    await page.getByLabel("Band 2 Type").selectOption("notch");
    await page.getByLabel("Band 3 on").press("Space");
    expect(await page.evaluate("[eq.bands[1].type, eq.bands[2].bypass]")).toEqual(["notch", true]);
    expect(await page.getByLabel("Band 2 Type").inputValue()).toBe("notch");
    expect(await page.evaluate("events.every(({ action }) => action)")).toBe(true);
  });

  test("presets open one after another, and their message goes when code changes the EQ", async () => {
    const { page, poll } = await open(EQ, withBands);
    await page.getByText("Presets").click();
    await page.locator("textarea").fill("Preamp: -3 dB\nFilter: ON PK Fc 500 Hz Gain 9 dB Q 1");
    await button(page, "Open the text").click();
    await poll(() => drawnAt(500, { min: -24 })).toBeCloseTo(6, 0);
    await page.evaluate(() => element.openPreset(new File(["Include: <img src=x>"], "bad.txt")));
    expect(await page.getByRole("alert").textContent()).toMatch(/Line 1 .*<img src=x>/);
    await page.evaluate(() => element.openPreset(new File(["Filter: ON LP Fc 900 Hz"], "good.txt"), "a file"));
    await page.getByText("Opened a file: 1 band.").waitFor();
    await page.evaluate("eq.add(); 0");
    await page.getByText("Opened a file").waitFor({ state: "detached" });
    await page.evaluate("element.undo(); element.undo(); element.undo()");
    expect(await page.evaluate("[summary(), eq.preamp.value]")).toEqual([START, 0]);
  });

  test("what a preset cannot say is refused, in the editor's terms", async () => {
    const { page } = await open(EQ, withBands);
    await page.getByText("Presets").click();
    const refusalOf = async (options) => {
      await page.evaluate((changes) => void eq.set(changes), options);
      await button(page, "Download the preset").click();
      return page.getByRole("alert").textContent();
    };
    expect(await refusalOf({ oversample: "4x" })).toMatch(/^A preset cannot hold oversampling/);
    const bands = [{}, {}, { type: "lowpass", family: "bessel" }];
    expect(await refusalOf({ oversample: "auto", bands })).toMatch(/^Band 3 is a kind of filter that a preset cannot/);
    await page.evaluate("eq.remove(2); 0");
    await page.getByLabel("Select band 1").click();
    await page
      .getByLabel("Band 1 Family")
      .selectOption(await page.getByLabel("Band 1 Family").locator("optgroup option").first().textContent());
    expect(await refusalOf({})).toMatch(/^Band 1 has a family that a preset cannot hold. Select it, and choose/);
  });

  test("undo takes back what code changed too, and outlasts a node that is replaced", async () => {
    const { page, poll } = await open(EQ, withBands);
    const gains = "eq.bands.map(({ gain }) => gain.value)";
    const travel = async (name) => (await button(page, name).click(), page.evaluate(gains));
    await page.evaluate("eq.set({ bands: [{ gain: 1 }] }); 0");
    await page.locator(".undo[aria-disabled=false]").waitFor();
    await page.locator("[role=slider][aria-label='Band 2']").press("ArrowUp");
    await page.evaluate(async () => {
      element.node = undefined;
      await element.updateComplete;
      element.node = globalThis.eq = new Buttertone.ParametricEQ(eq.get());
      await element.updateComplete;
      eq.set({ size: 1 });
    });
    expect([await travel("Undo"), await travel("Undo"), await travel("Undo"), await travel("Redo")]).toEqual([
      [1, -5, 3],
      [1, -6, 3],
      [6, -6, 3],
      [1, -6, 3],
    ]);
    await page.evaluate("eq.dispose(); element.node = globalThis.eq = new Buttertone.ParametricEQ([]); 0");
    expect(await travel("Undo")).toEqual([1, -6, 3]);
    // One track's past is never written over another's EQ.
    await page.evaluate("element.node = globalThis.eq = new Buttertone.ParametricEQ([{ gain: 9 }]); 0");
    await page.evaluate("element.undo(); element.redo()");
    await poll(gains).toEqual([9]);
    await page.locator(".undo[aria-disabled=true]").waitFor();
  });

  // Firefox's driver is not told of downloads.
  test.runIf(browser === "chromium")("the downloaded preset has the bands", async () => {
    const { page } = await open(EQ, withBands);
    await page.getByText("Presets").click();
    const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download the preset").click()]);
    expect(readFileSync(await file.path(), "utf8")).toContain("Filter 2: ON PK Fc 1000 Hz Gain -6 dB Q 1");
  });
});
