// What the keyboard, a wheel and a screen reader do to the controls.
import { Filter, ParametricEQ } from "@buttertone/tone";
import * as Tone from "tone";
import { describe, expect, onTestFinished, test } from "vitest";
import { made, part, press, show } from "../test/in-page.js";
import { Letters } from "./keyboard/letters.js";

const changesIn = (events) => events.filter(({ type }) => type === "change");

function scroll(handle, times, options) {
  const { x, y, width, height } = handle.getBoundingClientRect();
  const at = { clientX: x + width / 2, clientY: y + height / 2, bubbles: true, cancelable: true };
  for (let i = 0; i < times; i++) handle.dispatchEvent(new WheelEvent("wheel", { ...at, ...options }));
}

describe("a handle", () => {
  test.each([
    ["forty of a trackpad's events", 40, { deltaY: -3 }],
    ["one notch in pixels", 1, { deltaY: -120 }],
    ["lines", 3, { deltaY: -1.2, deltaMode: 1 }],
  ])("is sharpened by the distance of %s, as one step", async (_, times, options) => {
    const eq = made(new ParametricEQ([{ frequency: 1000, gain: 6 }]));
    const { element, events } = await show("<bt-eq></bt-eq>", { node: eq });
    scroll(part(element, "handle"), times, options);
    await expect.poll(() => changesIn(events)).toEqual([{ type: "change", action: "edit" }]);
    expect(eq.bands[0].Q.value).toBeCloseTo(1.1 ** 1.2, 2);
    press(part(element, "handle"), "я", { code: "KeyZ", ctrlKey: true });
    expect(eq.bands[0].Q.value).toBe(1);
  });

  const GESTURES = {
    wheel: (handle) => scroll(handle, 5, { deltaY: -100 }),
    plus: (handle) => press(handle, "+"),
    up: (handle) => press(handle, "ArrowUp"),
    End: (handle) => press(handle, "End"),
    "a key that loses the focus": (handle) => {
      handle.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
      handle.dispatchEvent(new FocusEvent("blur"));
    },
  };
  test.each(Object.keys(GESTURES))(
    "tells in one change event all that %s did, for each kind of filter",
    async (name) => {
      const trials = ["lowpass", "peaking", "lowshelf"].map(async (type) => {
        const node = made(new Filter({ type, frequency: 700, gain: 11 }));
        const { element, events } = await show("<bt-response editable></bt-response>", { node });
        const before = node.get();
        GESTURES[name](part(element, "handle"));
        const changed = Object.entries(node.get()).filter(([option, value]) => value !== before[option]);
        expect(changed).toHaveLength(1);
        await expect.poll(() => changesIn(events)).toEqual([{ type: "change", ...Object.fromEntries(changed) }]);
      });
      await Promise.all(trials);
    },
  );

  test("goes to the ends for Home and End", async () => {
    const node = made(new Filter(777));
    const { element } = await show("<bt-response editable></bt-response>", { node });
    const after = (key) => (press(part(element, "handle"), key), node.frequency.value);
    expect(["Home", "End"].map(after)).toEqual([20, 20000]);
  });
});

describe("a knob", () => {
  test.each([
    ['step="10"', {}, 1010],
    ['step="10"', { shiftKey: true }, 1010],
    ["", {}, 1200],
    ["", { shiftKey: true }, 1020],
  ])("with '%s' goes by an arrow with %o from 1000 to %d", async (step, modifiers, expected) => {
    const { element } = await show(`<bt-knob min="20" max="20000" value="1000" ${step}></bt-knob>`);
    press(part(element, "dial"), "ArrowUp", modifiers);
    expect(element.value).toBe(expected);
  });

  test("leaves Alt+Left to the browser", async () => {
    const { element } = await show('<bt-knob value="0.5"></bt-knob>');
    expect([press(part(element, "dial"), "ArrowLeft", { altKey: true }), element.value]).toEqual([true, 0.5]);
  });

  test("on a synced rate follows the tempo, and is read-only until the sync ends", async () => {
    const lfo = made(new Tone.LFO("8n").sync());
    const { element, events } = await show("<bt-knob></bt-knob>", { param: lfo.frequency });
    const dial = part(element, "dial");
    expect([dial.ariaValueText, dial.ariaValueMax, dial.ariaReadOnly]).toEqual(["4 Hz", "40", "true"]);
    press(dial, "End");
    expect([events, lfo.frequency.value]).toEqual([[], 0]);
    onTestFinished(() => void (Tone.getTransport().bpm.value = 120));
    Tone.getTransport().bpm.value = 90;
    await expect.poll(() => dial.ariaValueText).toBe("3 Hz");
    lfo.unsync();
    await expect.poll(() => dial.ariaReadOnly).toBe("false");
  });

  test.each([
    '<bt-knob aria-label="Wet"></bt-knob>',
    '<bt-knob aria-labelledby="name"></bt-knob><b id="name">Wet</b>',
    '<bt-knob id="knob"></bt-knob><label for="knob">Wet</label>',
  ])("is named by %s", async (html) => {
    const { element } = await show(html);
    await expect.poll(() => part(element, "dial").ariaLabel).toBe("Wet");
  });
});

describe("the keyboard", () => {
  test("plays a key that is clicked with no pointer", async () => {
    const { element, events } = await show("<bt-keyboard></bt-keyboard>");
    part(element, "key").click();
    await expect
      .poll(() => events.map(({ type, on, note }) => `${type} ${note} ${on}`))
      .toEqual(["input 48 true", "input 48 false", "change 48 false"]);
  });

  test("names the keys of AZERTY", async () => {
    const { element, events } = await show("<bt-keyboard></bt-keyboard>");
    // The browser may know this computer's layout, and the user then switches.
    await navigator.keyboard?.getLayoutMap().catch(() => undefined);
    await new Promise((resolve) => setTimeout(resolve));
    press(document.body, "q", { code: "KeyA" });
    await element.updateComplete;
    const letters = [...part(element, "keys").children].map(({ dataset }) => dataset.letter);
    expect([events[0].note, letters.join("")]).toEqual([48, "QZSEDFTGYHUJKOLP"]);
  });

  test("shows no letter that a common layout has elsewhere, until it knows", () => {
    const letters = new Letters();
    const shown = () => ["KeyA", "KeyW", "KeyS", "KeyY", "KeyZ"].map((code) => letters.on(code) || "-").join("");
    expect(shown()).toBe("--S--");
    letters.learn("KeyA", "a");
    expect(shown()).toBe("AWS--");
    letters.learn("KeyZ", "y");
    expect(shown()).toBe("AWSZY");
  });
});
