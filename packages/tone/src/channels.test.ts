import { createFilter } from "@buttertone/web-audio";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { decibels, errorLevel, rms } from "../test/measure.js";
import { at, play, render, renderChannels, sine } from "../test/render.js";
import * as Switched from "./compat/index.js";
import * as Buttertone from "./index.js";

const WIDTH = 8;
const tones = (channels, seconds) => Array.from({ length: channels }, (_, i) => sine(200 + 100 * i, seconds));

/** Every channel that a node puts out, unmixed, and silence for those that it lacks. */
const channelsOf = (seconds, patch) =>
  renderChannels(
    seconds,
    async (context) => {
      const spread = context.createGain();
      Object.assign(spread, { channelCount: WIDTH, channelCountMode: "explicit", channelInterpretation: "discrete" });
      Tone.connectSeries(await patch(context), spread, context.rawContext.destination);
    },
    WIDTH,
  );
const levelsOf = (channels, from, to) => channels.map((samples) => Math.max(decibels(rms(samples, from, to)), -100));

function fed(count, node, output = node, seconds = 0.2) {
  Tone.connect(play(tones(count, seconds)), node);
  return output;
}

const split = (band) => (library, count) => {
  const node = new library.MultibandSplit(400, 600);
  return fed(count, node, node[band]);
};
const insert =
  (name, ...args) =>
  (library, count) =>
    fed(count, new library[name](...structuredClone(args)));

describe.each([1, 2, 6, 8])("from %i channels", (count) => {
  test.each([
    ["Filter", insert("Filter", 500, "lowpass", -24)],
    ["BiquadFilter", insert("BiquadFilter", 500)],
    ["EQ3", insert("EQ3", 3, -3, 0)],
    ["AutoFilter", insert("AutoFilter", { baseFrequency: 500, octaves: 0, wet: 0.5 })],
    ["MultibandSplit's low band", split("low")],
    ["MultibandSplit's high band", split("high")],
    ["FeedbackCombFilter", insert("FeedbackCombFilter", 0.01, 0)],
    ["Phaser", insert("Phaser", { wet: 0 })],
  ])("a %s gives each channel the level that Tone's does", async (_, patch) => {
    const [ours, theirs] = [
      await channelsOf(0.2, () => patch(Switched, count)),
      await channelsOf(0.2, () => patch(Tone, count)),
    ];
    const expected = levelsOf(theirs, 0.1);
    expect(expected[0]).toBeGreaterThan(-30);
    expect(levelsOf(ours, 0.1).filter((level, i) => Math.abs(level - expected[i]) > 0.1)).toEqual([]);
  });

  test("every other node has as many channels", async () => {
    const makers = [
      () => [new Buttertone.OnePoleFilter(2000)],
      () => [new Buttertone.AutoWah(2000, 1)],
      () => [new Buttertone.ParametricEQ()],
      () => [new Buttertone.FilterBank({ size: 2, frequency: 2000 }).voices[1]],
      (_, node = new Buttertone.Crossover([2000])) => [node, node.bands[0]],
      async ({ rawContext }) => [await createFilter(rawContext, { frequency: 2000 })],
    ];
    for (const make of makers) {
      const heard = levelsOf(await channelsOf(0.05, async (context) => fed(count, ...(await make(context)))));
      expect(heard.map((level) => level > -20)).toEqual(heard.map((_, i) => i < count));
    }
  });
});

test.each(["MonoSynth", "PluckSynth", "PolySynth"])("a %s has as many channels as Tone's", async (name) => {
  const count = async (library) => {
    const channels = await channelsOf(0.1, () => new library[name]().triggerAttack("A3", 0));
    return levelsOf(channels).filter((level) => level > -100).length;
  };
  expect(await count(Buttertone)).toBe(await count(Tone));
});

test.each([
  ["Filter", (options) => [new Buttertone.Filter({ frequency: 250, Q: 100, ...options })]],
  [
    "band",
    (options, node = new Buttertone.Crossover({ frequencies: [250], Q: 100, rolloff: -12, ...options })) => [
      node,
      node.bands[0],
    ],
  ],
])("the tail of a stereo sound through a %s stays stereo", async (_, make) => {
  const hear = (options) =>
    channelsOf(0.3, () => {
      const [node, output] = make(options);
      return fed(2, node, output, 0.02);
    });
  const [followed, fixed] = [await hear({}), await hear({ channels: 2 })];
  expect(rms(fixed[1], 0.025, 0.04)).toBeGreaterThan(0.01);
  expect(followed).toEqual(fixed);
});

test("a number of channels mixes any input to that many, from the constructor or from set", async () => {
  for (const make of [
    () => new Buttertone.Filter({ channels: 2 }),
    () => new Buttertone.Filter().set({ channels: 2 }),
  ]) {
    const [left, right, third] = await channelsOf(0.05, () => fed(1, make()));
    expect([rms(left) > 0.1, right, rms(third)]).toEqual([true, left, 0]);
  }
});

test("channels that come later get the changes that are still due", async () => {
  const late = (channels) =>
    channelsOf(0.3, (context) => {
      const filter = new Buttertone.Filter({ frequency: 500, channels });
      at(0.02, () => (filter.rolloff = -24));
      at(0.2, () => (filter.type = "highpass"));
      Tone.connect(play(tones(4, 0.2), context, undefined, 0.1), filter);
      return filter;
    });
  expect(errorLevel((await late("auto"))[3], (await late(4))[3])).toBeLessThan(-100);
});

test("a mono sound is not silent through a StereoWidener, as it is not after Tone's Filter", async () => {
  const level = async ({ Filter }) =>
    rms(await render(0.1, () => void fed(1, new Filter(5000)).chain(new Tone.StereoWidener(1), Tone.getDestination())));
  expect(await level(Switched)).toBeCloseTo(await level(Tone), 3);
});
