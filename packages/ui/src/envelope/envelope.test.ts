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

  test("dots follow the newest note, on an envelope and on a knob", async () => {
    const html = '<bt-envelope></bt-envelope><bt-knob option="output.pan"></bt-knob>';
    const { page, poll } = await open(html, async () => {
      await Tone.start();
      const envelope = { attack: 0.01, decay: 0.05, sustain: 0.5, release: 0.05 };
      const cables = { "sine -> output": 1, "velocity -> output.pan": 1 };
      globalThis.synths = [
        new Tone.Synth({ envelope }),
        new Buttertone.PolySynth({ envelope }),
        new Buttertone.ModularSynth({ modules: { sine: { kind: "oscillator" } }, cables, envelope }),
      ];
      element.nextElementSibling.node = synths[2];
    });
    const panDot = () => part("modulation", element.nextElementSibling)?.getAttribute("d");
    for (const i of [0, 1, 2]) {
      await page.evaluate(async (index) => {
        element.node = synths[index].set({ volume: -40 }).toDestination();
        await Promise.all([element.updateComplete, element.node.ready]);
        element.node.triggerAttack("C4", undefined, 2 / 3);
      }, i);
      await poll(() => part("note")?.style.top).toBe("50%");
      // Two thirds of the way to the right is a quarter of a turn from the top.
      if (i === 2) await poll(panDot).toMatch(/^M42.00 -?0.00h0$/);
      await page.evaluate(() => void (element.node.releaseAll?.() ?? element.node.triggerRelease()));
      await poll(() => part("note")).toBe(null);
    }
    await poll(panDot).toBe(undefined);
  });
});
