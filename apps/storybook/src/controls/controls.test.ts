import { expect, test } from "vitest";
import { format } from "./controls.js";

test.each([
  [1, "octaves", "1 octave"],
  [1.0000001, "semitones", "1 semitone"],
  [-1, "cents", "−1 cent"],
  [1.5, "octaves", "1.5 octaves"],
  [0, "cents", "0 cents"],
  [1, "s", "1 s"],
  [1, "ms", "1 ms"],
  [1, undefined, "1"],
])("%s in %s is shown as %s", (value, unit, text) => {
  expect(format({ min: -10, max: 10, unit }, value)).toBe(text);
});
