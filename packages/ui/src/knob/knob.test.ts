import { expect, test } from "vitest";
import { inEachBrowser } from "../../test/page.js";

const KNOB = "<bt-knob></bt-knob>";

/** Turns a knob from 0 to 0.01 and back, and measures the steps in `wave`. */
async function leastStep(page, poll) {
  const steps = [];
  for (const [key, level] of [
    ["End", 0.01],
    ["Home", 0],
    ["End", 0.01],
    ["Home", 0],
  ]) {
    await page.locator("[role=slider]").press(key);
    await poll(() => wave.getValue().at(-1)).toBeCloseTo(level, 6);
    steps.push(
      await page.evaluate(() => Math.max(...wave.getValue().map((x, i, all) => Math.abs(x - (all[i - 1] ?? x))))),
    );
  }
  // On a busy machine, a move can reach the audio thread late, and so begin with a step. Without smoothing, all do.
  return Math.min(...steps.filter(Boolean));
}

inEachBrowser((open) => {
  test("its range, taper and unit come from the Param's units", async () => {
    const { page } = await open(KNOB, () => undefined);
    const scales = await page.evaluate(async () => {
      const params = [
        new Buttertone.Filter(800).frequency,
        new Tone.LFO(0.5).frequency,
        new Tone.Synth().volume,
        new Tone.Panner().pan,
        new Tone.Delay(0.25, 2).delayTime,
      ];
      const found = [];
      for (element.param of params) {
        await element.updateComplete;
        found.push(
          ["valuemin", "valuemax", "valuetext"].map((name) => part("dial").getAttribute(`aria-${name}`)).join(),
        );
      }
      return found;
    });
    expect(scales).toEqual(["20,20000,800 Hz", "0.02,40,0.5 Hz", "-60,6,0 dB", "-1,1,0", "0.001,2,250 ms"]);
  });

  test.each(["mouse", "finger"])("a %s turns it both ways, and another knob follows", async (by) => {
    const { drag, centreOf, poll, doubleClick } = await open(KNOB + KNOB, () => {
      globalThis.filter = new Buttertone.Filter(200);
      for (const knob of document.querySelectorAll("bt-knob")) knob.param = filter.frequency;
      document.body.style.paddingTop = "200px";
    });
    const dial = await centreOf("bt-knob:first-child [role=slider]");
    await drag(dial, 0, -100, by);
    await poll("events.at(-1)").toEqual({ type: "change", value: expect.closeTo(200 * 1000 ** 0.5, -2) });
    await drag(dial, 0, 300, by);
    await poll(() => part("value", element.nextElementSibling).textContent).toBe("20 Hz");
    await doubleClick(dial);
    await poll("filter.frequency.value").toBe(200);
  });

  test("turning one of Tone's own Params makes no step in the sound", async () => {
    const { page, poll } = await open(KNOB, async () => {
      await Tone.start();
      const gain = new Tone.Gain(0).toDestination();
      globalThis.wave = new Tone.Waveform(16384);
      new Tone.Signal(0.01).connect(gain.connect(wave).input);
      element.param = gain.gain;
    });
    expect(await leastStep(page, poll)).toBeLessThan(1e-4);
  });

  test("a plain option of Tone's moves without a step, and without the look-ahead", async () => {
    const { page, poll } = await open('<bt-knob option="min" min="0" max="0.01"></bt-knob>', async () => {
      await Tone.start();
      // A change that waited for this would outlast the test.
      Tone.getContext().lookAhead = 60;
      globalThis.wave = new Tone.Waveform(16384).toDestination();
      element.node = new Tone.Scale(0, 1).connect(wave);
    });
    expect(await leastStep(page, poll)).toBeLessThan(1e-4);
  });

  test("so does an option of a patch", async () => {
    const { page, poll } = await open('<bt-knob option="output.gain" min="0" max="0.01"></bt-knob>', async () => {
      await Tone.start();
      Tone.getContext().lookAhead = 60;
      globalThis.wave = new Tone.Waveform(16384).toDestination();
      const patch = { cables: { "velocity -> output": 1 }, envelope: { sustain: 1 }, output: { gain: 0 } };
      element.node = new Buttertone.ModularSynth(patch).connect(wave);
      await element.node.ready;
      element.node.triggerAttack("C4", Tone.immediate());
    });
    expect(await leastStep(page, poll)).toBeLessThan(1e-4);
  });

  test.each(["Buttertone", "Tone"])("it follows an LFO on a Signal of %s's, and is read-only", async (library) => {
    const { page, poll } = await open(KNOB, () => Tone.start());
    await page.evaluate((name) => {
      element.param = new globalThis[name].Filter().toDestination().frequency;
      new Tone.LFO(1, 200, 4000).connect(element.param).start();
    }, library);
    await poll("element.value").toBeGreaterThan(3000);
    await poll("element.value").toBeLessThan(1000);
    await page.locator("[role=slider][aria-readonly=true]").press("End");
    expect(await page.evaluate("events")).toEqual([]);
  });

  test("a value is typed by the keyboard alone, and steps add up with no look-ahead", async () => {
    const { page, poll } = await open('<bt-knob option="volume" step="1"></bt-knob>', async () => {
      await Tone.start();
      Tone.getContext().lookAhead = 0;
      element.node = new Tone.PolySynth();
    });
    for (const key of ["Tab", "-", "2", "0", "Enter", "ArrowUp", "ArrowUp"]) await page.keyboard.press(key);
    await poll(() => events.flatMap(({ type, value }) => (type === "change" ? Math.round(value) : []))).toEqual([
      -20, -19, -18,
    ]);
    await poll("element.node.get().volume").toBeCloseTo(-18);
  });

  test("a click on its label gives it the keys", async () => {
    const { page, poll } = await open('<bt-knob id="wet"></bt-knob><label for="wet">Wet</label>', () => undefined);
    await page.locator("label").click();
    await page.keyboard.press("End");
    await poll("element.value").toBe(1);
  });

  test("without a Param it is a plain input, with steps", async () => {
    const { page, poll } = await open(
      '<bt-knob min="1" max="5" step="2" value="1" unit="voices"></bt-knob>',
      () => undefined,
    );
    for (const key of ["Tab", "ArrowUp", "ArrowUp", "ArrowUp", "ArrowLeft"]) await page.keyboard.press(key);
    expect(await page.evaluate(() => events.flatMap(({ type, value }) => (type === "input" ? value : [])))).toEqual([
      3, 5, 3,
    ]);
    await poll(() => part("value").textContent).toBe("3 voices");
    await page.evaluate(() => void Object.assign(element, { taper: "log", min: 0 }));
    expect(await page.getByRole("alert").textContent()).toBe('min must be above 0 for the taper "log"; got 0');
  });
});
