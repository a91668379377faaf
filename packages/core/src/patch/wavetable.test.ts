import { expect, test } from "vitest";
import { fourier } from "../../test/signals.js";
import { buildWavetable, PARTIAL_LEVELS, tablesByFit } from "./wavetable.js";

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
