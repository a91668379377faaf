// What every element must do.
import { expect, test } from "vitest";
import { inEachBrowser } from "../test/page.js";

const ALL = `<bt-response editable label="Filter"></bt-response><bt-eq></bt-eq><bt-knob></bt-knob><bt-scope></bt-scope><bt-keyboard></bt-keyboard><bt-envelope></bt-envelope><bt-select option="filter.type"></bt-select><bt-select option="filter.bypass"></bt-select><bt-knob option="filterEnvelope.baseFrequency"></bt-knob>`;

async function bindAll() {
  await Tone.start();
  globalThis.elements = [...document.querySelector("main").children];
  globalThis.bind = () => {
    const synth = new Buttertone.PolySynth(Tone.MonoSynth, { volume: -30 });
    const [filter, eq] = [new Buttertone.Filter(), new Buttertone.ParametricEQ([{ gain: 6 }, { type: "lowshelf" }])];
    synth.chain(filter, eq, Tone.getDestination());
    const parts = [{ node: filter }, { node: eq }, { param: filter.Q }, { node: eq }, { instrument: synth }];
    elements.forEach((each, i) => Object.assign(each, parts[i] ?? { node: synth }));
    return (globalThis.nodes = [synth, filter, eq]);
  };
  bind();
}

const TALL = { viewport: { width: 390, height: 1700 } };
const isDrawingSound = () => part("spectrum").getAttribute("d").length > 0;

/** The frames and the timers that are asked for in half a second. */
async function activity() {
  const counts = { requestAnimationFrame: 0, setTimeout: 0 };
  const originals = { requestAnimationFrame, setTimeout };
  const done = new Promise((resolve) => setTimeout(resolve, 500));
  for (const name in counts) globalThis[name] = (...args) => (counts[name]++, originals[name].apply(window, args));
  await done;
  Object.assign(globalThis, originals);
  return Object.values(counts);
}

inEachBrowser((open, browser) => {
  // Firefox's driver sends touches that scroll nothing.
  test.runIf(browser === "chromium").each(["<bt-knob></bt-knob>", "<bt-response editable></bt-response>"])(
    "a swipe on %s scrolls the page, unless it goes sideways or rests first",
    async (html) => {
      const { page, poll, fingers, centreOf } = await open(html, () => {
        const filter = new Buttertone.Filter(300);
        Object.assign(element, { param: filter.frequency, node: filter });
        document.body.style.padding = "400px 0 2000px";
      });
      const changes = "events.filter(({ type }) => type === 'change').length";
      await fingers.swipe(await centreOf("[role=slider]"), 80, -10);
      await poll(changes).toBe(1);
      await fingers.swipe(await centreOf("[role=slider]"), 0, 80, 0.4);
      await poll(changes).toBe(2);
      await fingers.swipe(await centreOf("[role=slider]"), 0, -80, 0.4);
      await poll(changes).toBe(3);
      expect(await page.evaluate("events.length = 0; scrollY")).toBe(0);
      await fingers.swipe(await centreOf("[role=slider]"), 10, -120);
      await poll("scrollY").toBeGreaterThan(50);
      expect(await page.evaluate("events")).toEqual([]);
    },
  );

  test.each(["light", "dark"])("they fit a phone, and are accessible in the %s", async (scheme) => {
    const { page } = await open(ALL, bindAll, TALL);
    await page.evaluate(() => void (navigator.requestMIDIAccess = () => new Promise(() => undefined)));
    await page.addStyleTag({ content: `main > * { color-scheme: ${scheme} }` });
    await page.getByLabel("Select band 2").click();
    await page.getByText("Presets").click();
    await page.evaluate(() => void (elements.at(-1).midi = { controller: 74 }));
    await page.getByRole("slider", { name: "Cutoff" }).press("Enter");
    const violations = await page.evaluate(async () => (await axe.run("main")).violations);
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(390);
    const background = await page.evaluate("getComputedStyle(element).backgroundColor");
    expect(background).toBe(scheme === "dark" ? "rgb(26, 24, 20)" : "rgb(255, 253, 248)");
  });

  test("a node that is disposed of, missing or replaced is no error", async () => {
    const { page, poll } = await open(ALL, bindAll, TALL);
    await page.evaluate("nodes[0].triggerAttack('C3'); 0");
    await poll(isDrawingSound).toBe(true);
    await page.evaluate("nodes.forEach((node) => node.dispose())");
    await poll(() => part("main-curve").getAttribute("d")).toBe("");
    await page.getByRole("slider").first().press("ArrowUp");
    await page.keyboard.press("a");
    await page.evaluate(() =>
      elements.forEach((each) => Object.assign(each, { node: null, param: null, instrument: null })),
    );
    await page.evaluate("bind(); 0");
    await page.keyboard.down("a");
    await poll(isDrawingSound).toBe(true);
  });

  test("a bad value is refused by name, and the old one stays", async () => {
    const { page } = await open(ALL, bindAll);
    const refusals = await page.evaluate(() =>
      [
        ["node", 3],
        ["node", nodes[1]],
        ["taper", "steep"],
        ["duration", 5],
        ["from", "H2"],
      ].map(([name, value], i) => {
        const before = elements[i][name];
        try {
          elements[i][name] = value;
        } catch ({ message }) {
          return elements[i][name] === before && message;
        }
      }),
    );
    const expected = [
      /^node must be .*got 3/,
      /^node must be a ParametricEQ/,
      /^taper .*"log"; got "steep"/,
      /^duration .*0.1; got 5/,
      /^from .*got "H2"/,
    ];
    expect(refusals).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test("they ask for no frames when still, and leave nothing behind when off screen or removed", async () => {
    const { page, poll } = await open(
      ALL,
      async () => {
        const { connect, disconnect } = AudioNode.prototype;
        // Each tap has one splitter.
        globalThis.taps = new Set();
        AudioNode.prototype.connect = function (target, ...rest) {
          if (target instanceof ChannelSplitterNode) taps.add(this);
          return connect.call(this, target, ...rest);
        };
        AudioNode.prototype.disconnect = function (...args) {
          taps.delete(this);
          return disconnect.apply(this, args);
        };
      },
      TALL,
    );
    await page.evaluate(bindAll);
    await poll(activity).toEqual([0, expect.any(Number)]);
    await page.evaluate("nodes[0].triggerAttack('C3'); 0");
    await poll("taps.size").toBe(3);
    for (const script of [
      "document.body.style.paddingTop = '3000px'",
      "document.body.style = ''; elements.forEach((each) => each.remove())",
    ]) {
      await page.evaluate(script);
      await poll(activity).toEqual([0, 0]);
      expect(await page.evaluate("taps.size")).toBe(0);
    }
    await page.evaluate("document.body.append(...elements)");
    await poll(isDrawingSound).toBe(true);
  });
});
