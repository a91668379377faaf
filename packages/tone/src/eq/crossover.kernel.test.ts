import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { butterworthLevels, decibels, energyAbove, levels, PROBES, rms, worstGap } from "../../test/measure.js";
import { watchWorkletNodes } from "../../test/processors.js";
import { at, impulseThrough, play, render, renderApart, signal, sine, through } from "../../test/render.js";
import { Crossover, EQ3, MultibandSplit } from "../index.js";

const FLAT = PROBES.map(() => 0);

/** A crossover with its bands summed, in the shape that `through` takes. */
function summed(crossover, bands = crossover.bands) {
  return {
    toDestination() {
      for (const band of bands) band.toDestination();
      return crossover;
    },
  };
}

describe.each([-12, -24, -48, -96])("at %i", (rolloff) => {
  test.each([
    ["one split", [1000]],
    ["close splits", [990, 1000, 1010]],
    ["high splits", [12000, 18000, 22000]],
    ["splits out of order", [5000, 300]],
    ["eight bands", [100, 200, 400, 800, 1600, 3200, 6400]],
  ])("the bands sum flat with %s", async (_, frequencies) => {
    const response = await impulseThrough(() => summed(new Crossover(frequencies, rolloff)), 0.4);
    expect(worstGap(levels(response), FLAT)).toBeLessThan(0.01);
  });

  test("each band is a squared Butterworth on each side", async () => {
    const bands = await renderApart(0.25, 3, () => {
      const crossover = new Crossover([600, 2500], rolloff);
      Tone.connect(play([[1]]), crossover);
      return crossover.bands;
    });
    const side = (type, hz) => butterworthLevels(type, rolloff / -12, hz).map((level) => 2 * level);
    const above = (levels) => levels.map((level, i) => level + side("highpass", 600)[i]);
    const expected = [side("lowpass", 600), above(side("lowpass", 2500)), above(side("highpass", 2500))];
    bands.forEach((band, i) => expect(worstGap(levels(band), expected[i])).toBeLessThan(0.01));
  });

  // A moving allpass shifts the pitch a little, and the level with it, so the sweep is a slow one.
  test("the sum stays flat while two splits sweep across each other", async () => {
    const output = await through(sine(2000, 4), () => {
      const crossover = new Crossover([1500, 2600], rolloff);
      crossover.frequencies[0].rampTo(2600, 4);
      crossover.frequencies[1].rampTo(1500, 4);
      return summed(crossover);
    });
    const windows = Array.from({ length: 15 }, (_, i) => rms(output, 0.25 * (i + 1), 0.25 * (i + 2)));
    expect(Math.max(...windows.map((level) => Math.abs(decibels(level * Math.SQRT2))))).toBeLessThan(0.01);
  });
});

test("a change of rolloff does not click, and the sum is flat after it", async () => {
  const output = await through(sine(1000, 1), () => {
    const crossover = new Crossover([800, 1500]);
    at(0.6, () => (crossover.rolloff = -12));
    return summed(crossover);
  });
  expect(energyAbove(output, 3000)).toBeLessThan(-80);
  expect(decibels(rms(output, 0.8) * Math.SQRT2)).toBeCloseTo(0, 2);
});

test.each([[[]], [[1, 2, 3, 4, 5, 6, 7, 8]], [500]])("splits of %o are refused", (frequencies) => {
  expect(() => new Crossover({ frequencies })).toThrow(/frequencies must be an array of 1 to 7 frequencies; got /);
});

test("MultibandSplit's three bands sum flat", async () => {
  const response = await impulseThrough(() => {
    const split = new MultibandSplit(300, 600);
    return summed(split, [split.low, split.mid, split.high]);
  });
  expect(worstGap(levels(response), FLAT)).toBeLessThan(0.01);
});

describe("EQ3", () => {
  test.each([{}, { lowFrequency: 300, highFrequency: 600 }])("is flat at rest with %o", async (splits) => {
    expect(worstGap(levels(await impulseThrough(() => new EQ3(splits))), FLAT)).toBeLessThan(0.01);
  });

  test("each level acts on its own band", async () => {
    const response = await impulseThrough(() => new EQ3({ low: 6, mid: -3, high: -12, rolloff: -96 }));
    expect(worstGap(levels(response, [50, 1000, 12000]), [6, -3, -12])).toBeLessThan(0.01);
  });

  test("a band at -Infinity is gone", async () => {
    const lowOnly = await impulseThrough(() => new EQ3(0, -Infinity, -Infinity));
    const expected = butterworthLevels("lowpass", 2, 400).map((level) => 2 * level);
    expect(worstGap(levels(lowOnly), expected, -100)).toBeLessThan(0.01);
    expect(rms(await through(signal(0.1, Math.cos), () => new EQ3(-Infinity, -Infinity, -Infinity)))).toBe(0);
  });
});

test.each([
  ["an eight-band Crossover", () => new Crossover([100, 200, 400, 800, 1600, 3200, 6400])],
  ["a MultibandSplit", () => new MultibandSplit()],
  ["an EQ3", () => new EQ3()],
])("%s runs all its filters in one processor", async (_, make) => {
  const made = [];
  const stop = watchWorkletNodes((name) => made.push(name));
  await render(0.01, () => void make());
  stop();
  expect(made.filter((name) => name.endsWith("-graph"))).toHaveLength(1);
});

test("the bands of an EQ3's input can be tapped, before their levels", async () => {
  const [tapped, split] = await renderApart(0.05, 2, () =>
    [new EQ3(-20, 3, 0).input, new MultibandSplit()].map((node) => (Tone.connect(play([[1]]), node), node.mid)),
  );
  expect(rms(split)).toBeGreaterThan(1e-3);
  expect(tapped).toEqual(split);
});
