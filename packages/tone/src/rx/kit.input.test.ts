import { of } from "rxjs";
import * as Tone from "tone";
import { afterEach, describe, expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { collect, mount } from "../../test/page.js";
import { render } from "../../test/render.js";
import { fromInput, fromMidiCC, fromPointer, fromTransport, mapRange, modulate } from "./index.js";

afterEach(() => document.body.replaceChildren());

describe("fromInput", () => {
  test("gives a slider's value, then each move", async () => {
    const slider = mount('<input type="range" min="0" max="1" step="0.25" value="0.5">');
    const values = collect(fromInput(slider));
    slider.focus();
    await userEvent.keyboard("{ArrowRight}{ArrowRight}{Home}");
    expect(values).toEqual([0.5, 0.75, 1, 0]);
  });

  test("skips text that is no number, and reads a checkbox as 0 or 1", async () => {
    const field = mount("<input>");
    const typed = collect(fromInput(field));
    await userEvent.type(field, "-12x");
    expect(typed).toEqual([-1, -12]);
    const box = mount('<input type="checkbox">');
    const ticks = collect(fromInput(box));
    box.focus();
    await userEvent.keyboard(" ");
    expect(ticks).toEqual([0, 1]);
  });

  test.each(["light", "shadow"])("in %s DOM, follows a radio group and its form's reset", async (tree) => {
    const host = mount("<div></div>");
    const root = tree === "shadow" ? host.attachShadow({ mode: "open" }) : host;
    const radio = (value, checked = "") => `<input type="radio" name="wave" value="${value}" ${checked}>`;
    root.innerHTML = `<form>${radio(1)}${radio(2, "checked")}${radio(3)}<input value="7"><button type="reset"></button></form>`;
    const [first, second, , field, reset] = root.firstChild.elements;
    const [chosen, typed] = [collect(fromInput(first)), collect(fromInput(field))];
    second.focus();
    await userEvent.keyboard("{ArrowUp}{ArrowDown}{ArrowDown}");
    field.focus();
    await userEvent.keyboard("{End}5");
    reset.focus();
    await userEvent.keyboard("{Enter}");
    await expect.poll(() => typed).toEqual([7, 75, 7]);
    expect(chosen).toEqual([2, 1, 2, 3, 2]);
  });
});

test("fromPointer gives the position from the bottom left, and stops at the edges", async () => {
  const pad = mount('<div style="width: 200px; height: 200px; margin: 20px"></div>');
  const positions = collect(fromPointer(pad));
  const { left, top } = pad.getBoundingClientRect();
  for (const offset of [50, 900]) {
    pad.dispatchEvent(new PointerEvent("pointermove", { clientX: left + offset, clientY: top + offset, buttons: 1 }));
  }
  expect(positions).toEqual([
    { x: 0.25, y: 0.75, pressed: true },
    { x: 1, y: 0, pressed: true },
  ]);
});

test("fromMidiCC picks one controller, on one channel or all", () => {
  const port = new EventTarget();
  const [all, second] = [collect(fromMidiCC(port, 74)), collect(fromMidiCC(port, 74, 2))];
  for (const bytes of [[0xb0, 74, 127], [0xb1, 74, 0], [0xb1, 71, 9], [0x91, 74, 9], [0xf8]]) {
    port.dispatchEvent(new MIDIMessageEvent("midimessage", { data: Uint8Array.from(bytes) }));
  }
  expect([all, second]).toEqual([[1, 0], [0]]);
});

test("fromTransport's steps carry their audio time, and act at it", async () => {
  const output = await render(0.5, ({ transport }) => {
    modulate(new Tone.Signal(-1).toDestination(), fromTransport("16n"), { glide: 0 });
    transport.start(0.0625);
  });
  [3000, 9000, 15000, 21000].forEach((frame, step) =>
    expect(Math.abs(output.indexOf(step) - frame)).toBeLessThanOrEqual(1),
  );
});

test("mapRange is linear or exponential, clamps, and keeps a value's time", () => {
  expect(collect(of(-1, 0.25, 2).pipe(mapRange(10, -10)))).toEqual([10, 5, -10]);
  expect(collect(of(0, 0.5, { value: 1, time: 3 }).pipe(mapRange(100, 10000, "exponential")))).toEqual([
    100,
    1000,
    { value: 10000, time: 3 },
  ]);
});

test.each([
  [() => fromInput(null), /input must be an <input> element; got null/],
  [() => fromPointer("#pad"), /element must be an element, a document or a window; got "#pad"/],
  [() => fromMidiCC(new EventTarget(), 128), /controller must be a whole number from 0 to 127; got 128/],
  [() => fromMidiCC(new EventTarget(), 1, 0), /channel must be a whole number from 1 to 16; got 0/],
  [() => fromTransport("soon"), /interval must be a time of at least one tick.*got "soon"/],
  [() => mapRange(0, 1, "exponential"), /from must be a finite number other than 0; got 0/],
  [() => mapRange(1, 2, "log"), /curve must be one of "linear", "exponential"; got "log"/],
])("bad argument %# is refused", (call, message) => {
  expect(call).toThrow(message);
});
