import { frequencyResponse } from "@buttertone/core";
import * as Tone from "tone";
import { expect, test } from "vitest";
import {
  decibels,
  energyAbove,
  levels,
  maxDifference,
  noise,
  PROBES,
  sliderSweep,
  worstGap,
} from "../../test/measure.js";
import { at, impulseThrough, render, sine, through } from "../../test/render.js";
import { Filter, ParametricEQ } from "../index.js";
import { modulate } from "../rx/index.js";

const BANDS = [
  { type: "highpass", frequency: 40, rolloff: -48 },
  { type: "lowshelf", frequency: 200, gain: 5, rolloff: -24, shelfFamily: "elliptic" },
  { type: "peaking", frequency: 900, Q: 2, gain: -7 },
  { type: "peaking", frequency: 3000, gain: 0 },
  { type: "notch", frequency: 6000, Q: 9, family: "bessel" },
  { type: "highshelf", frequency: 9000, gain: 4, shelfFamily: "chebyshev1" },
];

function separately(bands, move = () => undefined) {
  const filters = bands.map((band) => new Filter(band));
  Tone.connectSeries(...filters);
  move(filters);
  return { toDestination: () => (filters.at(-1).toDestination(), filters[0]) };
}

test.each([
  ["six bands", BANDS],
  [
    "sixteen",
    Array.from({ length: 16 }, (_, i) => ({ type: "peaking", frequency: 60 * 1.45 ** i, gain: i % 2 ? 3 : -4 })),
  ],
])("with %s it equals separate Filters, and its design says so", async (_, bands) => {
  let eq;
  const measured = levels(await impulseThrough(() => (eq = new ParametricEQ(bands)), 0.6));
  expect(worstGap(measured, levels(await impulseThrough(() => separately(bands), 0.6)))).toBeLessThan(0.01);
  expect(worstGap(measured, [...frequencyResponse(eq.design, PROBES).magnitude.map(decibels)])).toBeLessThan(0.01);
  const product = eq.bands.reduce(
    (sum, band) => band.getFrequencyResponse(32).map((x, i) => x * sum[i]),
    Array(32).fill(1),
  );
  expect(maxDifference(eq.getFrequencyResponse(32), product)).toBeLessThan(1e-5);
});

test("a band's Signals take an LFO and a stream, as a Filter's do", async () => {
  const move = (bands) => {
    new Tone.LFO(7, 400, 2000).connect(bands[2].frequency).start();
    modulate(bands[1].gain, [{ value: -9, time: 0.05 }]);
  };
  const moved = await through(noise(9600), () => {
    const eq = new ParametricEQ(BANDS);
    move(eq.bands);
    return eq;
  });
  expect(maxDifference(moved, await through(noise(9600), () => separately(BANDS, move)))).toBeLessThan(1e-5);
  expect(maxDifference(moved, await through(noise(9600), () => new ParametricEQ(BANDS)))).toBeGreaterThan(0.01);
});

test("bands that are bypassed or at 0 dB leave the samples as they are", async () => {
  const make = () =>
    new ParametricEQ([{ type: "lowpass", bypass: true }, {}, { type: "lowshelf", shelfFamily: "elliptic" }]);
  expect(await through(noise(2400), make)).toEqual(Float32Array.from(noise(2400)));
});

test.each([
  ["a bypass", (eq) => (eq.bands[2].bypass = true)],
  ["a change of shape", (eq) => (eq.bands[2].type = "lowpass")],
  ["a change of oversampling", (eq) => (eq.oversample = "4x")],
  ["a gain that leaves 0 dB", (eq) => (eq.bands[3].gain.value = 12)],
])("%s does not click, and ends on the new sound", async (_, change) => {
  const play = (when) =>
    through(sine(1000, 1), () => {
      const eq = new ParametricEQ(BANDS.slice(1).toSpliced(0, 0, { gain: 3 }));
      when(() => change(eq));
      return eq;
    });
  const changed = await play((action) => at(0.6, action));
  expect(energyAbove(changed, 3000)).toBeLessThan(-80);
  expect(maxDifference(changed.subarray(-2400), (await play((action) => action())).subarray(-2400))).toBeLessThan(1e-3);
  expect(maxDifference(changed.subarray(-2400), (await play(() => undefined)).subarray(-2400))).toBeGreaterThan(0.01);
});

test.each(
  ["chebyshev1", "chebyshev2", "elliptic"].flatMap((family) =>
    ["lowshelf", "highshelf", "peaking"].map((type) => [family, type]),
  ),
)("the gain of a %s %s sweeps through 0 with zipper under -100 dB", async (shelfFamily, type) => {
  const drivers = [
    (gain) => new Tone.LFO(3, -12, 12).connect(gain).start(),
    (gain) => sliderSweep(1, 25).forEach(({ value, time }) => gain.setValueAtTime(value - 13, time)),
  ];
  for (const rolloff of [-12, -48]) {
    const options = { type, shelfFamily, rolloff, frequency: 1200 };
    for (const drive of drivers) {
      const output = await through(sine(1000, 1), () => {
        const node = rolloff === -12 ? new ParametricEQ([options]) : new Filter(options);
        drive((node.bands?.[0] ?? node).gain);
        return node;
      });
      expect(energyAbove(output, 3000)).toBeLessThan(-100);
    }
  }
});

test("at 4x a +12 dB peak at 16 kHz keeps its analog shape, and the design tells the truth", async () => {
  const hz = Array.from({ length: 20 }, (_, i) => 1000 * (i + 1));
  const lift = 10 ** (12 / 40);
  const analog = hz
    .map((f) => f / 16000)
    .map((x) => decibels(Math.hypot(1 - x * x, x * lift) / Math.hypot(1 - x * x, x / lift)));
  const band = { type: "peaking", frequency: 16000, gain: 12 };
  for (const make of [
    (oversample) => new ParametricEQ({ bands: [band], oversample }),
    (oversample) => new Filter({ ...band, oversample }),
  ]) {
    let node;
    const measured = levels(await impulseThrough(() => (node = make("4x"))), hz);
    expect(worstGap(measured, analog)).toBeLessThan(0.3);
    expect(worstGap(measured, [...frequencyResponse(node.design, hz).magnitude.map(decibels)])).toBeLessThan(0.001);
    const drawnAt = Array.from({ length: 8 }, (_, i) => 20 + 19980 * (i / 8) ** 2);
    expect(maxDifference(node.getFrequencyResponse(8), frequencyResponse(node.design, drawnAt).magnitude)).toBeLessThan(
      1e-5,
    );
    expect(worstGap(levels(await impulseThrough(() => make("none")), hz), analog)).toBeGreaterThan(3);
  }
});

test("a bad band's error names its index, and changes nothing", () =>
  render(0.01, () => {
    const eq = new ParametricEQ(BANDS);
    const before = eq.get();
    const clash = { type: "lowpass", family: "elliptic", ripple: 70 };
    expect(() => new ParametricEQ([{}, { type: "bell" }])).toThrow(/bands\[1\].type must be one of .*got "bell"/);
    expect(() => new ParametricEQ([{}, {}, clash])).toThrow(/bands\[2\]: attenuation must be above ripple/);
    expect(() => new ParametricEQ([{}, null])).toThrow(/bands\[1\] must be an object/);
    expect(() => eq.set({ bands: [{ gain: 3 }, clash] })).toThrow(/bands\[1\]: attenuation/);
    expect(() => (eq.bands[4].bypass = "yes")).toThrow(/bands\[4\].bypass must be one of true, false; got "yes"/);
    expect(() => (eq.bands[3].frequency.value = "high")).toThrow(/bands\[3\].frequency must be/);
    expect(() => eq.set({ bands: Array(7).fill({}) })).toThrow(/bands.length must be at most 6/);
    expect(() => new ParametricEQ(Array(65).fill({}))).toThrow(/bands must be an array of 0 to 64 bands/);
    expect(eq.get()).toEqual(before);
  }));
