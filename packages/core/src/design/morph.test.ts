import fc from "fast-check";
import { expect, test } from "vitest";
import { decibels, fourier, maxDifference, noise } from "../../test/signals.js";
import { forAll } from "../../test/specs.js";
import { design, frequencyResponse, Processor } from "../index.js";

const HZ = [50, 300, 1000, 3000, 15000];
const BASE = { frequency: 1000, sampleRate: 48000, oversample: "none" };
const SPECS = fc
  .record({
    family: fc.constantFrom("butterworth", "linkwitz-riley", "ladder"),
    type: fc.constantFrom("lowpass", "highpass"),
    order: fc.integer({ min: 1, max: 8 }),
    Q: fc.constantFrom(1, 2, 8),
  })
  .map((spec) => ({ ...BASE, ...spec, order: spec.family === "linkwitz-riley" ? 2 * spec.order : spec.order }));
const MORPHS = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100);

const levels = (spec, hz = HZ) => [...frequencyResponse(design(spec), hz).magnitude].map(decibels);
const opposite = (spec) => ({ ...spec, type: spec.type === "lowpass" ? "highpass" : "lowpass" });

function run(spec, input, controls) {
  const output = input.slice();
  new Processor({ ...spec, channels: 1 }).process([output], [output], controls);
  return output;
}

test("at 1 it is the opposite type", () => {
  forAll(100, SPECS, (spec) => {
    expect(maxDifference(levels({ ...spec, morph: 1 }), levels(opposite(spec)))).toBeLessThan(1e-6);
  });
});

test("halfway, two poles are the bandpass s / (s² + √2 s + 1)", () => {
  const expected = HZ.map((hz) => Math.tan((Math.PI * hz) / 48000) / Math.tan(Math.PI / 48)).map((w) =>
    decibels(w / Math.hypot(1 - w * w, Math.SQRT2 * w)),
  );
  expect(maxDifference(levels({ ...BASE, order: 2, morph: 0.5 }), expected)).toBeLessThan(1e-9);
});

test("the level at the cutoff never dips under the lower end's", () => {
  forAll(200, SPECS, MORPHS, (spec, morph) => {
    const [start, end, between] = [spec, opposite(spec), { ...spec, morph }].map((each) => levels(each, [1000])[0]);
    expect(between).toBeGreaterThan(Math.min(start, end) - 1e-9);
  });
});

test("a Processor plays what the design says, from the option or from the control", () => {
  const impulse = new Float64Array(8192).fill(1e-6, 0, 1);
  forAll(60, SPECS, MORPHS, (spec, morph) => {
    const response = run({ ...spec, morph }, impulse);
    expect(run(spec, impulse, { morph })).toEqual(response);
    const measured = HZ.map((hz) => 1e6 * Math.hypot(...Object.values(fourier(response, hz / 48000))));
    expect(maxDifference(measured, [...frequencyResponse(design({ ...spec, morph }), HZ).magnitude])).toBeLessThan(
      1e-4,
    );
  });
});

test.each([{ family: "bessel" }, { family: "diode" }, { family: "diode", type: "highpass" }, { type: "notch" }])(
  "%o ignores it",
  (own) => {
    expect(design({ ...BASE, ...own, morph: 0.7 })).toEqual(design({ ...BASE, ...own }));
    expect(run({ ...BASE, ...own }, noise(300), { morph: noise(300, 2) })).toEqual(
      run({ ...BASE, ...own }, noise(300)),
    );
  },
);

test("a morph outside 0 to 1 is refused", () => {
  expect(() => design({ ...BASE, morph: 2 })).toThrow("morph must be a number from 0 to 1; got 2");
});
