import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { butterworthLevels, energyAbove, levels, worstGap } from "../../test/measure.js";
import { at, impulseThrough, render, sine, through } from "../../test/render.js";
import { BiquadFilter, OnePoleFilter } from "../index.js";

/** The energy above 4 kHz while a slider moves sixty times a second under a 500 Hz sine. */
async function zipperOf(make, move) {
  const output = await through(sine(500, 1.5), () => {
    const filter = make();
    for (let step = 0; step < 90; step++) at(step / 60, () => move(filter, 900 * 2 ** (2 * Math.sin(step / 6))));
    return filter;
  });
  return energyAbove(output, 4000);
}

describe("BiquadFilter", () => {
  const TYPES = ["lowpass", "highpass", "bandpass", "notch", "allpass", "lowshelf", "highshelf", "peaking"];

  test.each([...TYPES.map((type) => [type, 3]), ["lowpass", -9], ["highpass", -3]])(
    "a %s at a Q of %d has Tone's curve",
    async (type, Q) => {
      const options = { type, Q, frequency: 1100, gain: -7, detune: 300 };
      const ours = await impulseThrough(() => new BiquadFilter(options));
      const theirs = await impulseThrough(() => new Tone.BiquadFilter(options));
      expect(worstGap(levels(ours), levels(theirs))).toBeLessThan(0.01);
    },
  );

  test("draws Tone's response after a change of type", () =>
    render(0.01, () => {
      const [ours, theirs] = [BiquadFilter, Tone.BiquadFilter].map((Node) =>
        new Node(2000).set({ type: "peaking", gain: 9 }).getFrequencyResponse(32),
      );
      ours.forEach((gain, i) => expect(gain).toBeCloseTo(theirs[i], 3));
    }));

  test("does not zipper under a slider, where Tone's does", async () => {
    const move = (filter, hz) => (filter.frequency.value = hz);
    const ours = await zipperOf(() => new BiquadFilter(900), move);
    expect(ours).toBeLessThan(-100);
    expect(await zipperOf(() => new Tone.BiquadFilter(900), move)).toBeGreaterThan(ours + 30);
  });
});

describe("OnePoleFilter", () => {
  test.each(["lowpass", "highpass"].flatMap((type) => [100, 8000, 18000].map((hz) => [type, hz])))(
    "a %s at %d Hz is a first-order Butterworth",
    async (type, hz) => {
      const response = await impulseThrough(() => new OnePoleFilter(hz, type));
      expect(levels(response, [hz])[0]).toBeCloseTo(-3.01, 2);
      expect(worstGap(levels(response), butterworthLevels(type, 1, hz))).toBeLessThan(0.01);
    },
  );

  test("detune takes a modulator", async () => {
    const response = await impulseThrough(() => {
      const filter = new OnePoleFilter("A4");
      new Tone.Signal(1200).connect(filter.detune);
      return filter;
    });
    expect(levels(response, [880])[0]).toBeCloseTo(-3.01, 2);
  });

  test("does not zipper under a slider", async () => {
    expect(
      await zipperOf(
        () => new OnePoleFilter(900),
        (filter, hz) => (filter.frequency = hz),
      ),
    ).toBeLessThan(-90);
  });
});
