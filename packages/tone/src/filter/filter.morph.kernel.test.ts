import * as Tone from "tone";
import { expect, test } from "vitest";
import {
  butterworthLevels,
  decibels,
  energyAbove,
  errorLevel,
  levels,
  noise,
  rms,
  sliderSweep,
  worstGap,
} from "../../test/measure.js";
import { at, impulseThrough, play, RATE, render, signal, sine, through } from "../../test/render.js";
import { Filter, FilterBank, MonoSynth, PolySynth } from "../index.js";

test("at 1 a lowpass is the Butterworth highpass, in the sound and in the drawing", async () => {
  const options = { frequency: 1000, rolloff: -30 };
  const response = await impulseThrough(() => {
    const filter = new Filter({ ...options, morph: 1 });
    expect(filter.getFrequencyResponse(32)).toEqual(
      new Filter({ ...options, type: "highpass" }).getFrequencyResponse(32),
    );
    return filter;
  });
  expect(worstGap(levels(response), butterworthLevels("highpass", 5, 1000))).toBeLessThan(0.01);
});

test("it follows an LFO sample by sample, as a mix of the browser's own three biquads does", async () => {
  const [input, morph] = [noise(RATE / 4), signal(0.25, (time) => 0.5 + 0.45 * Math.sin(2 * Math.PI * 200 * time))];
  const biquad = (type, Q) => through(input, () => new Tone.BiquadFilter({ type, Q, frequency: 1000 }));
  const [low, band, high] = [await biquad("lowpass", 0), await biquad("bandpass", 1), await biquad("highpass", 0)];
  const share = (m) => Math.max(0, 1 - 4 * m * m) ** 2;
  const expected = morph.map(
    (m, i) => share(m) * low[i] + Math.sqrt(1 - share(m) ** 2 - share(1 - m) ** 2) * band[i] + share(1 - m) * high[i],
  );
  const output = await through(input, () => {
    const filter = new Filter({ frequency: 1000, Q: Math.SQRT2 });
    Tone.connect(play([morph]), filter.morph);
    return filter;
  });
  expect(errorLevel(output.subarray(2400), expected.subarray(2400))).toBeLessThan(-70);
});

test.each(["butterworth", "ladder"])("a slider from end to end leaves no zipper in a %s", async (family) => {
  const output = await through(
    sine(500, 1).map((x) => x / 1000),
    () => {
      const filter = new Filter({ frequency: 900, rolloff: -24, Q: 3, family });
      for (const { value, time } of sliderSweep(1, 2)) at(time, () => (filter.morph.value = value - 1));
      return filter;
    },
  );
  expect(energyAbove(output, 3000)).toBeLessThan(-100);
});

test.each([
  [0, 1, 1],
  [0, 0.5, 0],
  [RATE / 2, 1, 0],
  [RATE / 2, 0.25, 0.5625],
])("at %d Hz and a morph of %d it is a gain of %d", async (frequency, morph, gain) => {
  const output = await through(sine(1000, 0.1), () => new Filter({ frequency, morph }));
  expect(Math.SQRT2 * rms(output, 0.05)).toBeCloseTo(gain, 3);
});

test("a bank's voice and the synths have it too", async () => {
  const bankOf = (options) => {
    const { voices } = new FilterBank({ size: 2, frequency: 1000, voices: [{}, options] });
    return voices[1];
  };
  const level = async (make) =>
    decibels(rms(await render(0.2, () => void make().toDestination().triggerAttack(110, 0))));
  const input = noise(4800);
  expect(
    errorLevel(
      await through(input, () => bankOf({ morph: 1 })),
      await through(input, () => bankOf({ type: "highpass" })),
    ),
  ).toBeLessThan(-120);
  for (const make of [(filter) => new MonoSynth({ filter }), (filter) => new PolySynth(MonoSynth, { filter })]) {
    expect(await level(() => make({ morph: 1 }))).toBeCloseTo(await level(() => make({ type: "highpass" })), 2);
  }
});
