// The figures of docs/from-tone.md. The verbose reporter prints them.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { energyAbove, levels, peak, sliderSweep } from "../../test/measure.js";
import { impulseThrough, render, sine, through } from "../../test/render.js";
import * as Buttertone from "../index.js";

const HZ = Array.from({ length: 400 }, (_, i) => 20 * 1000 ** (i / 399));
const response = async (make, hz = HZ) => levels(await impulseThrough(make), hz);
const zipper = async (make, hz) => energyAbove(await through(sine(1000, 1), make), hz);

function slid(filter) {
  for (const { value, time } of sliderSweep(500, 4000)) filter.frequency.setValueAtTime(value, time);
  return filter;
}

function swept(filter) {
  new Tone.LFO(5, 500, 4000).connect(filter.frequency).start();
  return filter;
}

async function shaken({ Filter }) {
  const output = await render(1, () => {
    const filter = new Filter({ frequency: 1000, rolloff: -24, Q: 10 }).toDestination();
    new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -6.02 }).connect(filter).start();
    new Tone.LFO(4000, -3600, 3600).connect(filter.detune).start();
  });
  return output.every(Number.isFinite) ? peak(output) : Infinity;
}

const SWEEP = { frequency: 5, baseFrequency: 500, octaves: 3, filter: { rolloff: -24 } };

// Each limit is the manual's figure, with a small margin. Last comes the mark of the browsers in which Tone comes close.
test.for([
  [
    "bump of a -24 lowpass",
    0.01,
    async ({ Filter }) => Math.max(...(await response(() => new Filter(1000, "lowpass", -24)))),
  ],
  [
    "bump of a -96 lowpass",
    0.01,
    async ({ Filter }) => Math.max(...(await response(() => new Filter(1000, "lowpass", -96)))),
  ],
  [
    "-96 an octave up",
    -96.8,
    async ({ Filter }) => (await response(() => new Filter(1000, "lowpass", -96), [2000]))[0],
  ],
  [
    "+6 dB shelf at -96",
    6.01,
    async ({ Filter }) => (await response(() => new Filter({ type: "lowshelf", gain: 6, rolloff: -96 }), [1]))[0],
  ],
  ["slider on a lowpass", -130, ({ Filter }) => zipper(() => slid(new Filter(500, "lowpass", -24)), 3000)],
  ["slider on a highpass", -124, ({ Filter }) => zipper(() => slid(new Filter(500, "highpass", -24)), 3000)],
  ["LFO", -137, ({ Filter }) => zipper(() => swept(new Filter(500, "lowpass", -24)), 1350), "AppleWebKit"],
  ["AutoFilter", -137, ({ AutoFilter }) => zipper(() => new AutoFilter(SWEEP).start(), 1350), "AppleWebKit"],
  ["peak under fast modulation", 1.35, shaken],
  ["dip of EQ3", 0.01, async ({ EQ3 }) => Math.max(...(await response(() => new EQ3())).map(Math.abs))],
])("%s is under %d, where Tone's is not", async ([, limit, measure, fine], { annotate }) => {
  const [ours, theirs] = [await measure(Buttertone), await measure(Tone)];
  await annotate(`Buttertone ${ours.toFixed(2)}, Tone ${theirs.toFixed(2)}`);
  expect(ours).toBeLessThan(limit);
  if (navigator.userAgent.includes(fine)) expect(theirs).toBeLessThan(-110);
  else expect(theirs).toBeGreaterThan(limit);
});
