import { describe, expect, test } from "vitest";
import shelves from "../../test/fixtures/shelves.json";
import { decibels, maxDifference, noise } from "../../test/signals.js";
import { design, filter, frequencyResponse, polesAndZeros, Processor } from "../index.js";

const HZ = Array.from({ length: 600 }, (_, i) => 2 * 11990 ** (i / 599));
const levels = (spec, hz = HZ) => frequencyResponse(design(spec), hz).magnitude.map(decibels);

describe.each(["chebyshev1", "chebyshev2", "elliptic"])("%s", (family) => {
  const cases = shelves.filter(({ spec }) => spec.family === family);
  const specs = cases.map(({ spec }) => spec);

  test("is within 1e-7 of the magnitude formula, for orders 1 to 16 and gains to ±40 dB", () => {
    const errors = cases.map(({ spec, hz, magnitude }) =>
      maxDifference(frequencyResponse(design(spec), hz).magnitude, magnitude),
    );
    expect(errors).toHaveLength(96);
    expect(specs.filter((_, i) => !(errors[i] < 1e-7))).toEqual([]);
  });

  test("is minimum phase, and a cut undoes the same boost", () => {
    for (const spec of specs) {
      const { poles, zeros } = polesAndZeros(design(spec));
      expect(Math.max(...[...poles, ...zeros].map(({ re, im }) => Math.hypot(re, im)))).toBeLessThan(1);
      const undone = levels({ ...spec, gain: -spec.gain }).map((level) => -level);
      expect(maxDifference(levels(spec), undone)).toBeLessThan(1e-6);
    }
  });

  test("has half its gain at the midpoint, and plateaus that stray by the ripple at most", () => {
    for (const order of [2, 5, 8]) {
      for (const gain of [-20, 0, 0.3, 12]) {
        const spec = { family, type: "lowshelf", order, gain, ripple: 0.5, frequency: 1000, sampleRate: 48000 };
        expect(levels(spec, [1000])[0]).toBeCloseTo(gain / 2, 6);
        const strays = [...levels(spec)].flatMap((level, i) =>
          HZ[i] < 300 ? level - gain : HZ[i] > 3300 ? level : [],
        );
        expect(Math.max(...strays.map(Math.abs))).toBeLessThan(Math.min(0.5, Math.abs(gain) / 5) + 1e-9);
        if (order === 8 && Math.abs(gain) > 5) expect(Math.max(...strays.map(Math.abs))).toBeCloseTo(0.5, 2);
      }
    }
  });

  test("runs in a Processor as it is designed", () => {
    for (const spec of specs) {
      const output = noise(300);
      new Processor(spec).process([output], [output]);
      expect(maxDifference(output, filter(design(spec), noise(300)))).toBeLessThan(1e-20);
    }
  });
});
