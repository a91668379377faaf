// In Tone each band of a MultibandSplit is a node of its own. Ours share a worklet, and must be patched all the same.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { rms } from "../../test/measure.js";
import { play, render, sine } from "../../test/render.js";
import * as Buttertone from "../index.js";

/** The amplitudes that ours and Tone's end on. */
async function levels(patch) {
  const heard = [];
  for (const { MultibandSplit } of [Buttertone, Tone]) {
    const output = await render(0.4, () => void patch(new MultibandSplit(400, 2500)).toDestination());
    heard.push(Math.round(10 * Math.SQRT2 * rms(output, 0.3)) / 10);
  }
  return heard;
}

const feed = (node, hz) => (Tone.connect(play([sine(hz, 0.4)]), node), node);

test.each([
  ["low", 50, 1],
  ["low", 8000, 0],
  ["mid", 50, 1],
  ["mid", 18000, 0],
  ["high", 18000, 1],
  ["high", 50, 0],
])("the input of %s takes %i Hz through that band's own filter", async (band, hz, level) => {
  expect(await levels((split) => feed(split[band], hz))).toEqual([level, level]);
});

test("a band's own input adds to the split's", async () => {
  expect(await levels((split) => feed(feed(split, 20000).high, 20000))).toEqual([2, 2]);
});

test("one band may feed another", async () => {
  expect(await levels((split) => (feed(split.mid, 50).connect(split.low), split.low))).toEqual([1, 1]);
});

test("a band may drive the other split", async () => {
  const patch = (split) => {
    feed(feed(split, 50), 6000).low.chain(new Tone.Follower(0.05), new Tone.Scale(100, 1000), split.highFrequency);
    return split.high;
  };
  expect(await levels(patch)).toEqual([1, 1]);
});
