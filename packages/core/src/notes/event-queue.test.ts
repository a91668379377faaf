import fc from "fast-check";
import { expect, test } from "vitest";
import { forAll } from "../../test/specs.js";
import { EventQueue } from "./index.js";

test("the queue gives events in order of time, and of arrival", () => {
  forAll(100, fc.array(fc.integer({ min: 0, max: 20 }), { maxLength: 200, size: "max" }), (times) => {
    const [queue, events, taken] = [new EventQueue(), times.map((time, index) => ({ time, index })), []];
    events.forEach((event) => queue.add(event));
    for (; queue.next; queue.removeNext()) taken.push(queue.next);
    expect(taken).toEqual(events.toSorted((a, b) => a.time - b.time));
  });
});
