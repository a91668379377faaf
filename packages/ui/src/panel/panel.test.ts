import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inEachBrowser } from "../../test/page.js";
import { PATCH } from "../../test/patch.js";

const SET_UP = `{
  globalThis.synth = new Buttertone.ModularSynth(${JSON.stringify(PATCH)});
  Object.assign(element, { node: synth, presets: { Bass: synth.get(), Hiss: { modules: { hiss: { kind: "noise" } } } } });
  globalThis.cutoff = () => synth.get().modules.filter?.frequency;
  globalThis.changes = () => events.flatMap(({ type, action }) => (type === "change" ? action : []));
}`;

inEachBrowser((open, browser) => {
  test("a drag is one step and one change, and the keyboard alone undoes it and chooses a preset", async () => {
    const { page, poll, drag, centreOf } = await open("<bt-panel></bt-panel>", SET_UP);
    const dial = await centreOf("[role=slider]");
    await drag(dial, 0, -40);
    const first = await page.evaluate("cutoff()");
    await drag(dial, 0, -40);
    await poll("cutoff()").toBeGreaterThan(first);
    await page.keyboard.press("Control+z");
    expect([first > 400, await page.evaluate("cutoff()")]).toEqual([true, first]);

    // Past MIDI learn, Save, Open and Redo.
    for (const key of [...Array(5).fill("Shift+Tab"), "Enter"]) await page.keyboard.press(key);
    await poll("cutoff()").toBe(400);
    for (const key of ["Shift+Tab", "ArrowDown"]) await page.keyboard.press(key);
    await poll("Object.keys(synth.modules)").toEqual(["hiss"]);
    expect(await page.evaluate("changes()")).toEqual(["edit", "edit", "undo", "undo", "preset"]);
  });

  // Firefox's driver is not told of downloads, and sends touches that scroll nothing.
  test.runIf(browser === "chromium")(
    "it is accessible, lets a swipe scroll, and opens the file that it saves",
    async () => {
      const { page, poll, fingers, centreOf } = await open("<bt-panel full></bt-panel>", SET_UP);
      const [file] = await Promise.all([page.waitForEvent("download"), page.getByText("Save").click()]);
      const buffer = readFileSync(await file.path());
      expect([file.suggestedFilename(), JSON.parse(String(buffer))]).toEqual([
        "Bass.json",
        await page.evaluate("synth.get()"),
      ]);
      await page.getByLabel("Preset").selectOption("Hiss");
      await page.locator("[type=file]").setInputFiles({ name: "Mine.json", mimeType: "application/json", buffer });
      await poll(() => part("presets").selectedOptions[0].text + cutoff()).toBe("Mine400");

      await page.evaluate("element.openPreset('nonsense')");
      await page.getByText("MIDI learn").click();
      for (const colorScheme of ["light", "dark"]) {
        await page.emulateMedia({ colorScheme });
        const violations = await page.evaluate(async () => (await axe.run("main")).violations);
        expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      }
      expect(await page.evaluate("events.length = 0; document.documentElement.scrollWidth")).toBeLessThanOrEqual(390);
      await fingers.swipe(await centreOf("[role=slider][aria-label=Brightness]"), 10, -120);
      await poll("scrollY").toBeGreaterThan(50);
      expect(await page.evaluate("events")).toEqual([]);
    },
  );
});
