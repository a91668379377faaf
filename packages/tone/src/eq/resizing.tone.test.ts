import { frequencyResponse } from "@buttertone/core";
import fc from "fast-check";
import { of } from "rxjs";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { decibels, energyAbove, errorLevel, levels, noise, PROBES, worstGap } from "../../test/measure.js";
import { oneOf } from "../../test/notation.js";
import { at, RATE, render, signal, sine, through } from "../../test/render.js";
import { forAllScores } from "../../test/side-by-side.js";
import { ParametricEQ, readPreset } from "../index.js";
import { modulate } from "../rx/index.js";

const LINE = oneOf(
  "PK Fc 200 Hz Gain 12 dB Q 2",
  "PK Fc 3000 Hz Gain -9 dB Q 1",
  "LP Fc 900 Hz",
  "HP1 Fc 300 Hz",
  "LSC Fc 400 Hz Gain 5 dB Q 1.3",
  "AP Fc 700 Hz Q 0.2",
);
const PRESET = fc
  .tuple(oneOf(0, -6), fc.array(fc.tuple(oneOf("ON", "ON", "OFF"), LINE), { maxLength: 4 }))
  .map(([preamp, lines]) =>
    readPreset([`Preamp: ${preamp} dB`, ...lines.map((line) => `Filter: ${line.join(" ")}`)].join("\n")),
  );
const BAND = fc.record(
  {
    type: oneOf("lowpass", "highshelf", "notch"),
    frequency: oneOf(500, 4000),
    rolloff: oneOf(-24, -48),
    family: oneOf("bessel", "biquad"),
    gain: oneOf(-8, 5),
    detune: oneOf(700),
    bypass: fc.boolean(),
  },
  { requiredKeys: [] },
);
const SAVED = fc.array(BAND, { maxLength: 4 }).map((bands) => {
  const eq = new ParametricEQ({ bands, context: new Tone.OfflineContext(1, 0.01, RATE) });
  return JSON.parse(JSON.stringify(eq.get()));
});
const curveOf = (eq) => [...frequencyResponse(eq.design, PROBES).magnitude].map(decibels);

/** The level at each probe, from an impulse half a second in. */
async function responseOf(make) {
  const output = await through(signal(0.8, () => 0).fill(1, RATE / 2, RATE / 2 + 1), make);
  return levels(output.subarray(RATE / 2));
}

test("any preset or saved get(), set over any other, gives the response of a new EQ", () => {
  const options = fc.oneof(PRESET, SAVED);
  return forAllScores(25, fc.tuple(options, options, options), async ([first, second, third]) => {
    let fresh;
    const expected = await responseOf(() => (fresh = new ParametricEQ(third)));
    const actual = await responseOf(() => {
      const eq = new ParametricEQ(first);
      at(0.1, () => eq.set(second));
      at(0.11, () => eq.set(third));
      at(0.3, () => expect([eq.size, curveOf(eq)]).toEqual([third.size, curveOf(fresh)]));
      return eq;
    });
    expect(worstGap(actual, expected)).toBeLessThan(0.05);
  });
});

test("modulate takes presets of any size", async () => {
  const [one, three] = [1, 3].map((count) => readPreset(`Filter: ON PK Fc ${count} kHz Gain 4 dB Q 2\n`.repeat(count)));
  for (const [first, next] of [
    [one, three],
    [three, one],
  ]) {
    const actual = await responseOf(() => {
      const eq = new ParametricEQ(first);
      at(0.1, () => modulate(eq, of(next)));
      return eq;
    });
    expect(worstGap(actual, await responseOf(() => new ParametricEQ(next)))).toBeLessThan(0.05);
  }
});

describe.each(["none", "4x"])("in mid-sound, with an oversample of %s", (oversample) => {
  const bands = [
    { frequency: 200, gain: 12 },
    { frequency: 500, gain: -6, Q: 3 },
  ];
  test.each([
    ["adding a band", (eq) => eq.add({ type: "highpass", frequency: 600, rolloff: -24 }, 1)],
    ["removing one", (eq) => eq.remove(0)],
    ["removing all, and adding one", (eq) => (eq.set({ size: 0 }), at(0.01, () => eq.add({ gain: 9 })))],
    [
      "a preset",
      (eq) =>
        eq.set(readPreset("Preamp: -6 dB\nFilter: ON LP Fc 900 Hz\nFilter: ON HP Fc 90 Hz\nFilter: ON NO Fc 450 Hz")),
    ],
  ])("%s leaves under -100 dB of click", async (_, act) => {
    const output = await through(sine(300, 1), () => {
      const eq = new ParametricEQ({ bands, oversample });
      at(0.65, () => act(eq));
      return eq;
    });
    expect(energyAbove(output, 3000)).toBeLessThan(-100);
    expect(errorLevel(output.subarray(-4800), output.subarray(19200, 24000))).toBeGreaterThan(-20);
  });
});

test("the other bands keep their identity, their state and their modulators", async () => {
  const play = (act) =>
    through(noise(RATE / 2), () => {
      const eq = new ParametricEQ([{ gain: 0 }, { frequency: 100, gain: 20, Q: 30 }]);
      const [, kept] = eq.bands;
      new Tone.LFO(3, 90, 110).connect(kept.frequency).start(0);
      act(eq, kept);
      return eq;
    });
  const edited = await play((eq, kept) => {
    at(0.1, () => eq.remove(0));
    at(0.2, () => expect([eq.add({ gain: 0 }), kept].reverse()).toEqual(eq.bands));
  });
  const afterFades = (samples) => samples.subarray(0.23 * RATE);
  expect(errorLevel(afterFades(edited), afterFades(await play(() => undefined)))).toBeLessThan(-100);
});

test("a band that is removed is disposed of, and a bad call changes nothing", () =>
  render(0.01, () => {
    const eq = new ParametricEQ({ size: 3 });
    const [first, second, third] = eq.bands;
    eq.remove(second);
    expect([second.disposed, second.gain.disposed, third.disposed]).toEqual([true, true, false]);
    expect(() => eq.remove(second)).toThrow(/must be one of this EQ's 2 bands/);
    expect(() => eq.add({ Q: -1 }, 1)).toThrow(/bands\[1\].Q must be/);
    expect(() => eq.add({}, 3)).toThrow(/index must be a whole number from 0 to 2; got 3/);
    expect(() => eq.set({ size: 65 })).toThrow(/size must be a whole number from 0 to 64; got 65/);
    expect(() => eq.set({ size: 3, bands: [{ gain: 3 }, {}, { type: "low" }] })).toThrow(/bands\[2\].type/);
    expect(() => (third.gain.value = "loud")).toThrow(/bands\[1\].gain must be/);
    expect([eq.bands[0] === first, eq.size, first.gain.value]).toEqual([true, 2, 0]);
    expect(() => eq.set({ size: 64 }).add()).toThrow(/at most 64/);
    expect(new ParametricEQ({ size: 0 }).bands).toEqual([]);
  }));
