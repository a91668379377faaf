import { frequencyResponse } from "@buttertone/core";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { FAMILIES, TYPES } from "../../../core/test/specs.js";
import filteredUrl from "../../test/fixtures/speech-lowpass-800.wav?url";
import speechUrl from "../../test/fixtures/speech.wav?url";
import {
  butterworthLevels,
  decibels,
  levels,
  maxDifference,
  noise,
  peak,
  PROBES,
  worstGap,
} from "../../test/measure.js";
import { impulseThrough, play, RATE, render, renderChannels, signal, through } from "../../test/render.js";
import { Filter } from "../index.js";

const levelsOf = async (make, hz) => levels(await impulseThrough(make), hz);

/** Measured with steady sines: Chromium's biquads round their state to float32, which blurs an impulse's stopband. */
async function steadyLevelsOf(make) {
  const chord = signal(0.3, (time) => PROBES.reduce((sum, hz) => sum + Math.sin(2 * Math.PI * hz * time), 0));
  const period = (await through(chord, make)).subarray(-RATE / 10);
  return levels(period).map((level) => level - decibels(period.length / 2));
}

describe.each(["lowpass", "highpass"])("%s", (type) => {
  test.each([...Array.from({ length: 16 }, (_, i) => -6 * (i + 1)), -192])(
    "at %i is a Butterworth",
    async (rolloff) => {
      const measured = await levelsOf(() => new Filter(1000, type, rolloff));
      expect(worstGap(measured, butterworthLevels(type, rolloff / -6, 1000))).toBeLessThan(0.01);
    },
  );
});

test("speech, decoded and filtered in stereo, equals scipy's sosfilt", async () => {
  const decode = async (url) =>
    new OfflineAudioContext(2, 1, 22050).decodeAudioData(await (await fetch(url)).arrayBuffer());
  const [speech, expected] = await Promise.all([speechUrl, filteredUrl].map(decode));
  const patch = () => void new Tone.Player(speech).connect(new Filter(800, "lowpass", -24).toDestination()).start(0);
  const channels = await renderChannels(1, patch, 2, 22050);
  channels.forEach((samples, i) => {
    expect(peak(samples)).toBeGreaterThan(0.1);
    expect(maxDifference(samples, expected.getChannelData(i))).toBeLessThan(1e-5);
  });
});

describe.each(TYPES)("%s against Tone.Filter", (type) => {
  const options = { type, frequency: 900, detune: 100, Q: 2.5, gain: -5 };

  test.each([-12, -24, -48, -96])("the biquad family at %i", async (rolloff) => {
    const ours = await steadyLevelsOf(() => new Filter({ ...options, rolloff, family: "biquad" }));
    expect(worstGap(ours, await steadyLevelsOf(() => new Tone.Filter({ ...options, rolloff })))).toBeLessThan(0.01);
  });

  if (!type.match(/^(low|high|all)pass/)) {
    test("the default family at -12", async () => {
      const ours = await steadyLevelsOf(() => new Filter(options));
      expect(worstGap(ours, await steadyLevelsOf(() => new Tone.Filter(options)))).toBeLessThan(0.01);
    });
  }
});

test.each([-6, -12, -24, -96, -192])("a +6 dB shelf is +6 dB at %i, whatever the family", async (rolloff) => {
  const make = () => new Filter({ type: "lowshelf", frequency: 1000, gain: 6, rolloff, family: "elliptic" });
  expect(worstGap(await levelsOf(make, [1, 1000, 23900]), [6, 3, 0])).toBeLessThan(0.01);
});

test.each(FAMILIES)("%s keeps the cutoff's level, and sounds as its design says", async (family) => {
  let design;
  const measured = await levelsOf(() => {
    const filter = new Filter({ family, frequency: 1000, rolloff: -36 });
    design = filter.design;
    return filter;
  });
  expect(measured[PROBES.indexOf(1000)]).toBeCloseTo(family === "linkwitz-riley" ? -6.0206 : -3.0103, 3);
  expect(worstGap(measured, [...frequencyResponse(design, PROBES).magnitude.map(decibels)])).toBeLessThan(0.01);
});

test.each([
  [{ type: "bandpass", rolloff: -18 }, 2],
  [{ type: "notch", rolloff: -6 }, 1],
  [{ family: "linkwitz-riley", rolloff: -18 }, 4],
  [{ family: "biquad", rolloff: -30 }, 6],
  [{ family: "biquad", rolloff: -192 }, 8],
])("%o rounds up to order %i", async (options, order) => {
  await render(0.01, () => expect(new Filter(options).design.order).toBe(order));
});

test("Q 0 is a gentle filter, with the resonance of Q 0.5", async () => {
  const [level] = await levelsOf(() => new Filter({ frequency: 1000, Q: 0 }), [1000]);
  expect(level).toBeCloseTo(decibels(0.5 * Math.SQRT1_2), 3);
});

test("a design's sos runs in IIRFilterNodes, row by row", async () => {
  const input = noise(4800);
  let design;
  const ours = await through(input, () => {
    const filter = new Filter({ family: "elliptic", frequency: 3000, rolloff: -42 });
    design = filter.design;
    return filter;
  });
  const native = await render(0.1, (context) => {
    const rows = design.sos.map((row) => context.createIIRFilter(row.slice(0, 3), row.slice(3)));
    Tone.connectSeries(play([input]), ...rows, context.destination);
  });
  expect(maxDifference(ours, native)).toBeLessThan(1e-4);
});

test("getFrequencyResponse equals Tone's, and counts detune", async () => {
  await render(0.01, () => {
    const options = { type: "peaking", Q: 2, gain: 9 };
    const ours = new Filter({ ...options, frequency: 500, detune: 1200 }).getFrequencyResponse(64);
    expect(ours).toBeInstanceOf(Float32Array);
    expect(maxDifference(ours, new Tone.Filter({ ...options, frequency: 1000 }).getFrequencyResponse(64))).toBeLessThan(
      1e-4,
    );
    expect(new Filter().getFrequencyResponse()).toHaveLength(128);
  });
});

test("where a modulator cannot be read, the drawn response keeps the cutoff that it took over", async () => {
  await render(0.01, () => {
    const filter = new Filter(700);
    new Tone.LFO(5, 500, 4000).connect(filter.frequency);
    expect([filter.frequency.value, filter.design.frequency, filter.design.sampleRate]).toEqual([0, 700, RATE]);
  });
});
