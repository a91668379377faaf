import { describe, expect, test } from "vitest";
import responses from "../../test/fixtures/responses.json";
import { decibels, directForm, maxDifference, noise, peak } from "../../test/signals.js";
import { FAMILIES, forAll, specs } from "../../test/specs.js";
import { design, filter, frequencyResponse, polesAndZeros } from "../index.js";

const base = { frequency: 1000, sampleRate: 48000 };
const levels = (spec, hz) => frequencyResponse(design({ ...base, ...spec }), hz).magnitude.map(decibels);
const ORDERS = Array.from({ length: 32 }, (_, i) => i + 1);

function errorOf({ spec, hz, re, im }) {
  const { magnitude, phase } = frequencyResponse(design(spec), hz);
  return Math.max(
    ...hz.map((_, i) =>
      Math.hypot(magnitude[i] * Math.cos(phase[i]) - re[i], magnitude[i] * Math.sin(phase[i]) - im[i]),
    ),
  );
}

describe("against scipy and the defining formulas", () => {
  test.each(FAMILIES)("%s is within 1e-7 over the whole grid", (family) => {
    const cases = responses.filter(({ spec }) => spec.family === family);
    expect(cases.length).toBeGreaterThan(100);
    const misses = cases.map((row) => ({ ...row.spec, error: errorOf(row) })).filter(({ error }) => !(error < 1e-7));
    expect(misses).toEqual([]);
  });

  test("the comparison notices a cutoff that is one part in a million off", () => {
    const [row] = responses;
    expect(errorOf({ ...row, spec: { ...row.spec, frequency: row.spec.frequency * 1.000001 } })).toBeGreaterThan(1e-7);
  });
});

describe("parameters", () => {
  test.each(ORDERS.slice(1))("a Butterworth of order %i has 0.7071 Q at its cutoff", (order) => {
    for (const type of ["lowpass", "highpass"]) {
      expect(levels({ type, order, Q: 5 }, [1000])[0]).toBeCloseTo(decibels(5 * Math.SQRT1_2), 9);
    }
  });

  test.each(FAMILIES)("halfPower puts %s at its level at every order", (family) => {
    const linkwitzRiley = family === "linkwitz-riley";
    for (const order of ORDERS.filter((order) => !linkwitzRiley || order % 2 === 0)) {
      for (const ripple of [0.1, 5]) {
        const spec = { family, order, ripple, attenuation: 90, halfPower: true };
        const edges = [
          ...levels(spec, [1000]),
          ...levels({ ...spec, type: "notch", frequency: [900, 3000] }, [900, 3000]),
        ];
        for (const level of edges) expect(level).toBeCloseTo(decibels(linkwitzRiley ? 0.5 : Math.SQRT1_2), 5);
      }
    }
  });

  test("a band by centre and Q is -3 dB where Q (x - 1/x) is ±1 on the warped axis", () => {
    const centre = Math.tan((Math.PI * 1000) / 48000);
    const edges = [-1, 1].map((side) => (Math.atan((centre * (side + Math.sqrt(101))) / 10) * 48000) / Math.PI);
    expect(maxDifference(levels({ type: "bandpass", Q: 5 }, [1000, ...edges]), [0, -3.0103, -3.0103])).toBeLessThan(
      1e-4,
    );
  });

  test("the defaults are a 4th-order Butterworth lowpass, also for options that are undefined", () => {
    expect(design({ ...base, order: undefined })).toEqual(
      design({ ...base, family: "butterworth", type: "lowpass", order: 4 }),
    );
  });

  test("a design survives JSON", () => {
    const original = design({ ...base, family: "elliptic", type: "bandpass", order: 5 });
    expect(filter(JSON.parse(JSON.stringify(original)), noise(50))).toEqual(filter(original, noise(50)));
  });
});

describe("over random specs", () => {
  test("every pole is inside the unit circle", () => {
    forAll(500, specs(), (spec) => {
      const { poles } = polesAndZeros(design(spec));
      expect(poles).toHaveLength(spec.order * (/bandpass|notch|peaking/.test(spec.type) ? 2 : 1));
      expect(Math.max(...poles.map(({ re, im }) => Math.hypot(re, im)))).toBeLessThan(1);
    });
  });

  test("sos, run as a difference equation, is the same filter", () => {
    forAll(200, specs({ maxOrder: 16, ratio: [0.005, 0.45] }), (spec) => {
      const made = design(spec);
      const expected = directForm(made.sos, noise(500));
      expect(made.sos.every((row) => row.length === 6 && row[3] === 1)).toBe(true);
      expect(maxDifference(filter(made, noise(500)), expected)).toBeLessThan(1e-8 * Math.max(1, peak(expected)));
    });
  });

  test("gain is spread: every row of a lowpass has the same gain at DC", () => {
    for (const [b0, b1, b2, , a1, a2] of design({ ...base, family: "chebyshev1", order: 32 }).sos) {
      expect(decibels((b0 + b1 + b2) / (1 + a1 + a2))).toBeCloseTo(-1 / 16, 8);
    }
  });
});

describe("a bad spec", () => {
  test.each([
    [{ frequency: 24000 }, /frequency must be above 0 and below Nyquist \(24000 Hz\); got 24000/],
    [{ frequency: NaN }, /frequency must be .*got NaN/],
    [{ frequency: "1000" }, /frequency must be .*got "1000"/],
    [{ frequency: undefined }, /frequency must be .*got undefined/],
    [{ type: "bandpass", frequency: [2000, 1000] }, /low below high; got \[2000, 1000\]/],
    [{ type: "bandpass", frequency: [1000, 30000] }, /frequency\[1\] must be .*got 30000/],
    [{ type: "bandpass", frequency: [1, 2, 3] }, /two edges/],
    [{ type: "notch", frequency: [1000, 2000], Q: 3 }, /Q must be left out.*got 3/],
    [{ frequency: [1000, 2000] }, /one number for a lowpass/],
    [{ order: 2.5 }, /order must be a whole number from 1 to 32; got 2.5/],
    [{ order: 33 }, /order must be .*got 33/],
    [{ family: "elliptic", ripple: 3, attenuation: 2 }, /attenuation must be above ripple \(3 dB\); got 2/],
    [{ family: "linkwitz-riley", order: 3 }, /order must be even for linkwitz-riley; got 3/],
    [{ family: "buterworth" }, /family must be one of "butterworth", .*got "buterworth"/],
    [{ family: "constructor" }, /family must be one of/],
    [{ family: "bessel", type: "peaking" }, /family of a peaking filter must be one of "butterworth", .*got "bessel"/],
    [{ type: "bandstop" }, /type must be one of .*"notch".*got "bandstop"/],
    [{ cutoff: 5 }, /Unknown option "cutoff" \(set to 5\); allowed are family, type/],
    [{ Q: 0 }, /Q must be a finite number above 0; got 0/],
    [{ gain: Infinity }, /gain must be .*got Infinity/],
    [{ sampleRate: -1 }, /sampleRate must be .*got -1/],
    [{ halfPower: 1 }, /halfPower must be one of true, false; got 1/],
  ])("%o is refused", (spec, message) => {
    expect(() => design({ ...base, ...spec })).toThrow(message);
  });

  test.each([
    { family: "elliptic", order: 32, ripple: 3, attenuation: 40 },
    { family: "elliptic", order: 32, ripple: 3, attenuation: 3.0001 },
    { family: "elliptic", attenuation: 1e4 },
    { family: "chebyshev1", ripple: 1e4 },
    { family: "chebyshev2", attenuation: 1e4, halfPower: true },
    { frequency: 1e-9 },
    { Q: 1e300 },
    { type: "lowshelf", gain: 1e5 },
  ])("%o, which float64 cannot realise, is refused", (spec) => {
    expect(() => design({ ...base, ...spec })).toThrow(/float64 cannot realise/);
  });
});
