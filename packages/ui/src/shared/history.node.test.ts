import { expect, onTestFinished, test, vi } from "vitest";
import { directionOf, History } from "./history.js";

/** Every state on the way, from the state `now`. */
function walk(history, direction, now) {
  const step = history.travel(direction, () => now);
  return step === undefined ? [] : [step, ...walk(history, direction, step)];
}

test("steps are undone and redone in order, and a new one ends what could be redone", () => {
  const history = new History();
  for (const state of [0, 1, 2]) history.record(state);
  expect(walk(history, "undo", 3)).toEqual([2, 1, 0]);
  expect([history.canUndo, history.canRedo]).toEqual([false, true]);
  expect(walk(history, "redo", 0)).toEqual([1, 2, 3]);
  history.travel("undo", () => 3);
  history.record(2);
  expect(history.canRedo).toBe(false);
});

test("a gesture is one step, until a pause or another gesture", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const history = new History();
  for (const [state, gesture] of ["Q", "Q", "gain", "gain"].entries()) history.record(state, gesture);
  vi.advanceTimersByTime(1000);
  history.record(4, "gain");
  expect(walk(history, "undo", 5)).toEqual([4, 2, 0]);
});

test.each([
  ["Ctrl+Z", { key: "z", code: "KeyZ", ctrlKey: true }, "undo"],
  ["Cmd+Shift+Z", { key: "Z", code: "KeyZ", metaKey: true, shiftKey: true }, "redo"],
  ["Ctrl+Y", { key: "y", code: "KeyY", ctrlKey: true }, "redo"],
  ["Ctrl+Z on QWERTZ", { key: "z", code: "KeyY", ctrlKey: true }, "undo"],
  ["Ctrl+Z in Russian", { key: "я", code: "KeyZ", ctrlKey: true }, "undo"],
  ["Ctrl+Y in Greek", { key: "υ", code: "KeyY", ctrlKey: true }, "redo"],
  ["Ctrl+W on AZERTY", { key: "w", code: "KeyZ", ctrlKey: true }, undefined],
  ["Ctrl+; on Dvorak", { key: ";", code: "KeyZ", ctrlKey: true }, undefined],
  ["AltGr+Z in Polish", { key: "ż", code: "KeyZ", ctrlKey: true, altKey: true }, undefined],
  ["Z alone", { key: "z", code: "KeyZ" }, undefined],
])("%s", (_, event, direction) => expect(directionOf(event)).toBe(direction));
