import * as Tone from "tone";
import { expect, test } from "vitest";
import { distortionOf, truePeakLevel } from "../../../../tools/test/peaks.js";
import { limiterCases, worstShare } from "../../test/limiting.js";
import { decibels, energyAbove, maxDifference, noise, peak } from "../../test/measure.js";
import { at, play, RATE, render, renderApart, renderChannels, signal, sine, through } from "../../test/render.js";
import { Filter, PeakLimiter } from "../index.js";

const scaled = (samples, level) => samples.map((x) => x * Tone.dbToGain(level));

test("no sample exceeds the ceiling, whatever comes in", async () => {
  const shares = [];
  for (const each of limiterCases(30)) {
    shares.push(await worstShare(each));
    expect(shares.at(-1), JSON.stringify(each)).toBeLessThanOrEqual(1);
  }
  expect(shares.filter((share) => share > 0.9).length).toBeGreaterThan(15);
});

test("it is the gain that holds a sudden peak, and no clip", async () => {
  // A quiet offset in the other channel shows the gain that they share.
  const loud = noise(9600).map((x, i) => ((i >> 10) % 3 === 1 ? 1000 * x : 0));
  for (const options of [{}, { truePeak: false, attack: 0.0001, release: 0 }]) {
    let frames;
    const [left, right] = await renderChannels(
      0.2,
      () => {
        const limiter = new PeakLimiter(options).toDestination();
        frames = Math.round(limiter.latency * RATE);
        Tone.connect(play([loud, loud.map(() => 0.25)]), limiter);
      },
      2,
    );
    const expected = right.subarray(frames).map((x, i) => 4 * x * loud[i]);
    expect(maxDifference(left.subarray(frames), expected)).toBeLessThan(1e-5);
  }
});

test("a resonant filter's peak, which Tone's Limiter lets through, is held", async () => {
  const outputs = await renderApart(0.5, 2, () =>
    [new PeakLimiter(-6), new Tone.Limiter(-6)].map((limiter) => {
      const saw = new Tone.Oscillator({ frequency: 220, type: "sawtooth", volume: -6 }).start(0);
      saw.chain(new Filter({ frequency: 220, rolloff: -24, Q: 20 }), limiter);
      return limiter;
    }),
  );
  const [ours, theirs] = outputs.map((output) => decibels(peak(output)));
  expect(ours).toSatisfy((level) => level <= -6 && level > -6.2);
  expect(theirs).toBeGreaterThan(0);
});

test.each([44100, 48000])("at %i Hz, the peak between samples is within 0.3 dB of the ceiling", async (rate) => {
  const length = 8192;
  const seconds = length / rate;
  const burst = (at, width) => (t) => at(t) * Math.exp(-(((t - 0.06) / width) ** 2));
  const tone = (hz, phase) => (t) => Math.sin(2 * Math.PI * hz * (t - 0.06) + phase);
  const phases = noise(200, 5);
  const dense = (t) => phases.reduce((sum, x, i) => sum + tone(99 * i + 50 * x + 100, 1000 * x)(t) / 20, 0);
  const sounds = [
    ...[rate / 4, rate / 3, 0.4 * rate, 19900].flatMap((hz) =>
      [0.3, Math.PI / 4].map((x) => burst(tone(hz, x), 0.015)),
    ),
    ...[1000, 9000, 17000].map((hz) => burst(tone(hz, 1), 0.0004)),
    burst(dense, 0.015),
  ].map((sound) => signal(seconds, sound, rate));
  const cases = sounds.flatMap((samples) => [
    [samples, { gain: 12 }],
    [samples, { gain: 60, attack: 0, release: 0.01 }],
  ]);
  cases.push([sounds[1], { gain: 12, truePeak: false }]);
  const patch = () =>
    cases.map(([samples, options]) => {
      const limiter = new PeakLimiter(options);
      Tone.connect(play([samples]), limiter);
      return limiter;
    });
  const outputs = await renderApart(seconds + 0.001, cases.length, patch, rate);
  const overs = outputs.map((output) => truePeakLevel(output.subarray(0, length)) + 1);
  expect(overs.pop()).toBeGreaterThan(2.5);
  expect(overs.filter((over) => !(Math.abs(over) < 0.3))).toEqual([]);
});

test.each([
  [{}, 257],
  [{ attack: 0.07, truePeak: false }, 3360],
  [{ attack: 0, truePeak: false }, 0],
])("with %o, a sound under the ceiling comes out exactly, %i samples later", async (options, frames) => {
  const inputs = [1, 2, 3, 4, 5].map((seed) => Float32Array.from(noise(4800, seed), (x) => 0.35 * x));
  const patch = (context) => {
    const limiter = new PeakLimiter(options);
    expect(limiter.latency).toBe(frames / RATE);
    Tone.connect(play(inputs), limiter);
    Tone.connect(limiter, context.rawContext.destination);
  };
  (await renderChannels(0.2, patch, 5)).forEach((output, i) => {
    const expected = new Float32Array(9600);
    expected.set(inputs[i], frames);
    expect(maxDifference(output, expected)).toBe(0);
  });
});

test("all channels share one gain, which comes back with the release, to exactly 1", async () => {
  const steady = signal(0.8, () => 0.25);
  const spike = signal(0.8, () => 0).fill(2, 4800, 4801);
  const patch = (context) => {
    const limiter = new PeakLimiter({ ceiling: 0, release: 0.03, truePeak: false });
    Tone.connect(play([steady, steady, steady, steady, spike]), limiter);
    Tone.connect(limiter, context.rawContext.destination);
  };
  const [first] = await renderChannels(0.8, patch, 5);
  const cut = (time) => 1 - 4 * first[Math.round(time * RATE)];
  expect(cut(0.105)).toBeCloseTo(0.5, 5);
  expect(cut(0.18) / cut(0.15)).toBeCloseTo(1 / Math.E, 3);
  expect(cut(0.79)).toBe(0);
});

test.each([
  [1000, 48000, -90],
  [1000, 44100, -90],
  [997, 48000, -90],
  [50, 48000, -60],
  [20, 44100, -60],
])("%i Hz at %i Hz, 12 dB over, settles at the ceiling with distortion under %i dB", async (hz, rate, most) => {
  const output = (await through(scaled(sine(hz, 1.5, rate), 11), () => new PeakLimiter(), rate)).subarray(-rate);
  expect(distortionOf(output, hz / rate)).toBeLessThan(most);
  expect(decibels(peak(output))).toSatisfy((level) => level <= -1 && level > -1.2);
});

test("attack, truePeak and gain can change while it limits, with no click", async () => {
  const output = await through(scaled(sine(200, 1), 11), () => {
    const limiter = new PeakLimiter();
    for (let i = 0; i < 30; i++)
      at(0.3 + i / 60, () => limiter.set({ attack: 0.002 + 0.003 * (i % 7), truePeak: i % 4 < 2, gain: -(i % 2) }));
    return limiter;
  });
  expect(decibels(peak(output))).toBeLessThanOrEqual(-1);
  expect(energyAbove(output, 3000)).toBeLessThan(-80);
});

test("a sound that comes after a rest is held from its first sample", async () => {
  const output = await render(0.7, () => {
    const limiter = new PeakLimiter({ release: 0.001, truePeak: false }).toDestination();
    for (const when of [0, 0.5]) play([signal(0.05, () => 4)], undefined, limiter, when);
  });
  expect(peak(output.subarray(4800, 24000))).toBe(0);
  expect(maxDifference(output.subarray(24000, 28800), output.subarray(0, 4800))).toBeLessThan(1e-6);
});
