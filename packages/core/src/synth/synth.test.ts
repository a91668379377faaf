import fc from "fast-check";
import { expect, test } from "vitest";
import { fourier } from "../../test/signals.js";
import { forAll } from "../../test/specs.js";
import { buildWavetable, EventQueue, PARTIAL_LEVELS } from "./index.js";
import { tablesByFit } from "./wavetable.js";

test("the queue gives events in order of time, and of arrival", () => {
  forAll(100, fc.array(fc.integer({ min: 0, max: 20 }), { maxLength: 200, size: "max" }), (times) => {
    const [queue, events, taken] = [new EventQueue(), times.map((time, index) => ({ time, index })), []];
    events.forEach((event) => queue.add(event));
    for (; queue.next; queue.removeNext()) taken.push(queue.next);
    expect(taken).toEqual(events.toSorted((a, b) => a.time - b.time));
  });
});

test.each([1, 7, 11, 100])("the table for %i partials is their sum, with none above", (fit) => {
  const wave = buildWavetable(
    Array.from({ length: 1024 }, (_, i) => PARTIAL_LEVELS.sawtooth(i + 1)),
    false,
  );
  const cycle = tablesByFit(wave)[fit].subarray(0, -1);
  const partial = (n) => (-2 * fourier(cycle, n / cycle.length).im) / cycle.length;
  for (const n of [1, Math.ceil(0.75 * fit)]) expect(partial(n)).toBeCloseTo((2 * (-1) ** (n + 1)) / (Math.PI * n), 6);
  for (const n of [fit + 1, fit + 2]) expect(partial(n)).toBeCloseTo(0, 6);
});
