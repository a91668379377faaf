import { expect, test } from "vitest";
import { inEachBrowser } from "../../test/page.js";

const handle = (stage) => `[role=slider][aria-label=${stage}]`;

inEachBrowser((open, browser) => {
  test("a mouse and a finger drag its handles, and a swipe over a panel scrolls", async () => {
    const html = `<bt-envelope></bt-envelope>${'<bt-knob option="filter.Q"></bt-knob>'.repeat(12)}`;
    const { page, poll, drag, centreOf, fingers } = await open(html, () => {
      globalThis.synth = new Buttertone.PolySynth(Tone.MonoSynth, { envelope: { sustain: 0.5 } });
      for (const each of document.querySelectorAll("main > *")) each.node = synth;
      document.body.style.padding = "200px 0 2000px";
    });
    for (const [stage, by, right, down] of [
      ["decay", "mouse", 30, -20],
      ["attack", "finger", 40, 0],
      ["release", "finger", -30, 0],
      ["sustain", "mouse", 0, 30],
    ]) {
      const from = await centreOf(handle(stage));
      await drag(from, right, down, by);
      const gap = async () => {
        const { x, y } = await centreOf(handle(stage));
        return Math.hypot(x - from.x - right, y - from.y - down);
      };
      await expect.poll(gap).toBeLessThan(2);
    }
    const changes = () =>
      events.flatMap(({ type, option, value }) =>
        type === "change" ? `${option} ${value === synth.get().envelope[option.split(".")[1]]}` : [],
      );
    await poll(changes).toEqual([
      "envelope.decay true",
      "envelope.sustain false",
      "envelope.attack true",
      "envelope.release true",
      "envelope.sustain true",
    ]);

    // Firefox's driver sends touches that scroll nothing.
    if (browser !== "chromium") return;
    for (const start of [handle("decay"), "bt-knob:last-child [role=slider]"]) {
      const before = await page.evaluate("events.length = 0; scrollY");
      await fingers.swipe(await centreOf(start), 5, -90);
      await poll("scrollY").toBeGreaterThan(before + 40);
      expect(await page.evaluate("events")).toEqual([]);
    }
  });

  test("dots follow the newest note", async () => {
    const html = "<bt-envelope></bt-envelope>";
    const { page, poll } = await open(html, async () => {
      await Tone.start();
      const envelope = { attack: 0.01, decay: 0.05, sustain: 0.5, release: 0.05 };
      globalThis.synths = [new Tone.Synth({ envelope })];
    });
    for (const i of [0]) {
      await page.evaluate(async (index) => {
        element.node = synths[index].set({ volume: -40 }).toDestination();
        await element.updateComplete;
        element.node.triggerAttack("C4");
      }, i);
      await poll(() => part("note")?.style.top).toBe("50%");
      await page.evaluate(() => void (element.node.releaseAll?.() ?? element.node.triggerRelease()));
      await poll(() => part("note")).toBe(null);
    }
  });
});
