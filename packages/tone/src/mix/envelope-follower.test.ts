import * as Tone from "tone";
import { expect, test } from "vitest";
import { decibels, peak, rms } from "../../test/measure.js";
import { play, RATE, render, renderApart, renderChannels, signal, sine, through } from "../../test/render.js";
import { EnvelopeFollower, Filter } from "../index.js";

function following(channels, options) {
  const follower = new EnvelopeFollower(options);
  Tone.connect(play(channels), follower);
  return follower;
}

test("reads a steady sine within 1 dB, from 0 to -100 dBFS", async () => {
  const cases = [0, -6, -60, -100].flatMap((level) => [25, 40, 100, 1000, 15001].map((hz) => ({ level, hz })));
  const outputs = await renderApart(0.4, cases.length, () =>
    cases.map(({ level, hz }) => following([sine(hz, 0.4).map((x) => x * Tone.dbToGain(level))])),
  );
  // Between the peaks of 25 Hz the default release falls by more than that, so there the mean is what counts.
  const readings = outputs.map((output, i) => (cases[i].hz < 40 ? [rms(output, 0.2)] : output.subarray(9600)));
  const gaps = readings.map((values, i) => peak(values.map((x) => decibels(x) - cases[i].level)));
  expect(Math.max(...gaps)).toBeLessThan(1);
});

test.each([
  [0.005, 0.1],
  [0.05, 0.05],
  [0.002, 0.5],
  [0.08, 0.02],
])("an attack of %d and a release of %d are time constants, to a twentieth", async (attack, release) => {
  const burst = signal(1.3, (time) => (time < 0.7 ? 0.5 * Math.cos(2 * Math.PI * 3000 * time) : 0));
  const output = await through(burst, () => new EnvelopeFollower({ attack, release }));
  const risen = output.findIndex((x) => x > 0.5 * (1 - 1 / Math.E)) / RATE;
  const fallen = output.findLastIndex((x) => x > 0.5 / Math.E) / RATE - 0.7;
  expect(Math.abs(risen / attack - 1)).toBeLessThan(0.05);
  expect(Math.abs(fallen / release - 1)).toBeLessThan(0.05);
});

test("gives the loudest channel's level as one channel, even where the channels cancel", async () => {
  const inputs = [0.1, -0.1, 0, 0.2, -0.5].map((size) => signal(0.1, () => size));
  const patch = (context) => {
    const splitter = context.createChannelSplitter(2);
    const merger = context.createChannelMerger(2);
    Tone.connect(following(inputs), splitter);
    for (const channel of [0, 1]) splitter.connect(merger, channel, channel);
    merger.connect(context.rawContext.destination);
  };
  expect((await renderChannels(0.1, patch, 2)).map((output) => output.at(-1))).toEqual([expect.closeTo(0.5, 5), 0]);
});

test("takes over a gain, a volume or a cutoff, from min in silence to max at full scale and above", async () => {
  const key = signal(0.3, (time) => (time < 0.1 ? 0 : time < 0.2 ? 0.5 : 3));
  const outputs = await renderApart(0.3, 3, () => {
    const [gain, volume, filter] = [new Tone.Gain(), new Tone.Volume(), new Filter(5000)];
    following([key], { min: 1, max: 0.2 }).connect(gain.gain);
    following([key], { min: 0, max: -20 }).connect(volume.volume);
    following([key], { min: 200, max: 1800 }).connect(filter.frequency);
    for (const node of [gain, volume]) Tone.connect(play([key.map(() => 1)]), node);
    Tone.connect(play([sine(1000, 0.3)]), filter);
    return [gain, volume, filter];
  });
  const levels = outputs.map((output) => [1, 2, 3].map((i) => peak(output.subarray(4800 * i - 960, 4800 * i))));
  const butterworth = [200, 1000, 1800].map((hz) => (1 + (1000 / hz) ** 4) ** -0.5);
  const expected = [[1, 0.6, 0.2], [1, 0.316, 0.1], butterworth];
  expect(levels).toEqual(expected.map((row) => row.map((level) => expect.closeTo(level, 2))));
});

const ones = signal(0.1, () => 1);

/** An offset of 1 through each node, at the end of a tenth of a second. */
async function gainsOf(count, build) {
  const feed = (node) => (Tone.connect(play([ones]), node), node);
  return (await renderApart(0.1, count, () => build().map(feed))).map((output) => output.at(-1));
}

test("each of several targets gets the value in its own units", async () => {
  const gains = await gainsOf(3, () => {
    const [volume, shelf, gain] = [new Tone.Volume(), new Filter(2000, "lowshelf"), new Tone.Gain()];
    following([ones], { min: 0, max: -12 }).fan(shelf.gain, volume.volume, gain.gain);
    return [volume, shelf, gain];
  });
  expect(gains).toEqual([10 ** -0.6, 10 ** -0.6, -12].map((gain) => expect.closeTo(gain, 3)));
});

test("a target that is disconnected has its own value again", async () => {
  const gains = await gainsOf(4, () => {
    const nodes = [new Tone.Volume(-20), new Tone.Gain(0.5), new Filter(2000, "lowshelf"), new Tone.Volume()];
    const [volume, gain, shelf, kept] = nodes;
    following([ones], { max: -40 }).fan(volume.volume, kept.volume).disconnect(volume.volume);
    following([ones], { max: 3 }).fan(gain.gain, shelf.gain).disconnect().disconnect();
    shelf.gain.setValueAtTime(20, 0.01);
    return nodes;
  });
  expect(gains).toEqual([0.1, 0.5, 10, 0.01].map((gain) => expect.closeTo(gain, 2)));
});

test("gives min with nothing connected to it, and recovers from NaN", async () => {
  expect((await render(0.05, () => void new EnvelopeFollower({ min: 0.75 }).toDestination())).at(-1)).toBe(0.75);
  const faulty = signal(0.1, () => 0.5).fill(NaN, 100, 400);
  expect((await through(faulty, () => new EnvelopeFollower())).at(-1)).toBeCloseTo(0.5, 5);
});
