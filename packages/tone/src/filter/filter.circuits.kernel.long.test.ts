import fc from "fast-check";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { aliasLevel, analogGain, harmonicLevel, pitchOf } from "../../../core/test/circuits.js";
import { CIRCUITS } from "../../../core/test/specs.js";
import {
  decibels,
  energyAbove,
  levels,
  maxDifference,
  noise,
  peak,
  rms,
  sliderSweep,
  worstGap,
} from "../../test/measure.js";
import { at, impulseThrough, play, render, renderApart, signal, sine, through } from "../../test/render.js";
import { AutoFilter, Filter, FilterBank, MonoSynth } from "../index.js";

const scaled = (samples, level) => samples.map((x) => x * level);

describe.each(CIRCUITS)("%s", (family) => {
  /** Each of a list of filters plays the same input into a channel of its own. */
  const hear = (seconds, rate, input, list) =>
    renderApart(
      seconds,
      list.length,
      () =>
        list.map((options) => {
          const filter = new Filter({ family, rolloff: -24, channels: 1, ...options });
          if (input) Tone.connect(play([input]), filter);
          return filter;
        }),
      rate,
    );

  describe.each([44100, 48000, 96000])("at %i Hz", (rate) => {
    test("sings in tune at Q 25, alike in every render", async () => {
      const list = [55, 440, 2000, 7000].flatMap((frequency) =>
        [-12, -24].map((rolloff) => ({ frequency, rolloff, Q: 25 })),
      );
      const outputs = await hear(2, rate, undefined, list);
      list.forEach(({ frequency }, i) => {
        const end = frequency === 440 ? outputs[i].subarray(0.5 * rate, rate) : outputs[i].subarray(1.5 * rate);
        expect(peak(end)).toBeGreaterThan(0.1);
        expect(peak(outputs[i])).toBeLessThan(1);
        expect(Math.abs(1200 * Math.log2(pitchOf(end, rate) / frequency))).toBeLessThan(family === "ladder" ? 2 : 10);
      });
      expect(maxDifference((await hear(2, rate, undefined, [list[2]]))[0], outputs[2])).toBe(0);
    });

    test("dies away at Q 15", async () => {
      const [output] = await hear(0.6, rate, scaled(noise(4800), 0.5), [{ frequency: 440, Q: 15 }]);
      expect(peak(output.subarray(4900, 5400))).toBeGreaterThan(0.01);
      expect(peak(output.subarray(-2400))).toBeLessThan(1e-6);
    });

    test("gives a quiet signal the bilinear transform of its analog transfer function", async () => {
      const hz = [50, 300, 1500, 2000, 2600, 6000, 15000];
      const types = { ladder: ["lowpass", "highpass"], diode: ["lowpass"], "sallen-key": ["lowpass", "highpass"] }[
        family
      ];
      const list = types.flatMap((type) => [1, 4, 15].map((Q) => ({ type, Q, frequency: 2000 })));
      const outputs = await hear(0.1, rate, [1e-3], list);
      list.forEach(({ type, Q }, i) => {
        const slow = family === "ladder" || (family === "sallen-key" && type === "lowpass" && rate !== 44100);
        const warp = (f) => Math.tan((Math.PI * f) / (rate < 88200 ? rate : rate / 2) / (slow ? 2 : 4));
        const expected = hz.map((f) => decibels(analogGain(family, type, Q, warp(f) / warp(2000))));
        expect(worstGap(levels(scaled(outputs[i], 1e3), hz, rate), expected, -90)).toBeLessThan(0.1);
      });
    });

    test("keeps its passband's level from Q 1 to 12", async () => {
      const outputs = await hear(
        0.3,
        rate,
        scaled(sine(100, 0.3, rate), 0.25),
        [1, 2, 6, 12].map((Q) => ({ Q, frequency: 4000 })),
      );
      for (const output of outputs)
        expect(Math.abs(decibels(peak(output.subarray(-rate / 10)) / 0.25))).toBeLessThan(0.5);
    });

    test("saturates under drive, at much the same level and with no offset", async () => {
      const list = [1, 8].flatMap((Q) => [0, 18].map((drive) => ({ frequency: 8000, Q, drive })));
      const outputs = (await hear(0.2, rate, scaled(sine(200, 0.2, rate), 0.5), list)).map((all) =>
        all.subarray(-rate / 10),
      );
      expect(harmonicLevel(outputs[0], 200, 3, rate)).toBeLessThan(-40);
      expect(harmonicLevel(outputs[1], 200, 3, rate)).toBeGreaterThan(-25);
      for (const [clean, driven] of [outputs.slice(0, 2), outputs.slice(2)]) {
        expect(Math.abs(decibels(rms(driven) / rms(clean)))).toBeLessThan(6);
        expect(Math.abs(driven.reduce((sum, x) => sum + x) / driven.length)).toBeLessThan(1e-5);
      }
    });

    test("keeps its aliases under -100 dB by default, and under -120 dB at 4x", async () => {
      const list = ["auto", "4x"].flatMap((oversample) => [-12, -24].map((rolloff) => ({ oversample, rolloff })));
      const options = list.map((own) => ({ frequency: 12000, Q: 2, drive: 18, ...own }));
      const outputs = await hear(0.5, rate, scaled(sine(5000, 0.5, rate), 0.5), options);
      const aliases = outputs.map((output) => aliasLevel(output, 5000, rate));
      list.forEach(({ oversample }, i) => expect(aliases[i]).toBeLessThan(oversample === "4x" ? -120 : -100));
      if (family !== "ladder" || rate !== 48000) return;
      // The figures of docs/performance.md.
      expect(Math.round(aliases[1])).toBeLessThanOrEqual(-110);
      expect(Math.round(aliases[3])).toBeLessThanOrEqual(-143);
    });
  });

  test.each([
    ["frequency", 500, 4000],
    ["Q", 1, 12],
    ["drive", 1, 24],
  ])("does not zipper under a slider on %s", async (control, low, high) => {
    const output = await through(scaled(sine(1000, 1), 1e-4), () => {
      const filter = new Filter({ family, frequency: 1200, rolloff: -24, Q: 2 });
      for (const { value, time } of sliderSweep(low, high)) filter[control].setValueAtTime(value, time);
      return filter;
    });
    expect(energyAbove(output, 3000)).toBeLessThan(-100);
  });

  test("stays finite and under 4 under any controls, and recovers", async () => {
    const options = fc.record({
      type: fc.constantFrom("lowpass", "highpass", "bandpass", "notch"),
      rolloff: fc.constantFrom(-6, -12, -18, -24),
      oversample: fc.constantFrom("auto", "none", "4x"),
      smoothing: fc.constantFrom(0, 0.01),
    });
    const motion = fc.record({ hold: fc.constantFrom(1, 7, 100, 2400), spoilt: fc.constantFrom(0, NaN, Infinity) });
    const cases = fc.sample(fc.tuple(options, motion, motion, motion), { seed: 15, numRuns: 32 });
    const input = signal(0.6, (time) => ((time * 330) % 1 < 0.5 ? 0.5 : -0.5));
    const patch = (wild) => () =>
      cases.map(([own, ...motions], i) => {
        const filter = new Filter({ family, frequency: 2000, Q: 3, channels: 1, ...own });
        Tone.connect(play([input]), filter);
        Object.entries(wild ? { frequency: 50000, Q: 200, drive: 100 } : {}).forEach(([name, depth], j) => {
          const { hold, spoilt } = motions[j];
          const values = noise(14400, 3 * i + j).map((_, k, all) => depth * all[k - (k % hold)]);
          Tone.connect(play([values.fill(spoilt, 5000, 5100)]), filter[name]);
        });
        return filter;
      });
    const [outputs, calm] = [await renderApart(0.6, 32, patch(true)), await renderApart(0.6, 32, patch(false))];
    expect(cases.filter((_, i) => !(peak(outputs[i]) < 4))).toEqual([]);
    expect(
      cases.filter((_, i) => !(maxDifference(outputs[i].subarray(-2400), calm[i].subarray(-2400)) < 1e-4)),
    ).toEqual([]);
  });

  test.each(["butterworth", ...CIRCUITS.filter((other) => other !== family)])(
    "crossfades to and from %s",
    async (other) => {
      const input = scaled(sine(1000, 1), 0.01);
      const output = await through(input, () => {
        const filter = new Filter({ family, frequency: 1500, Q: 3 });
        at(0.5, () => (filter.family = other));
        at(0.7, () => (filter.family = family));
        return filter;
      });
      const steady = await through(input, () => new Filter({ family, frequency: 1500, Q: 3 }));
      expect(energyAbove(output, 3500)).toBeLessThan(-80);
      expect(maxDifference(output.subarray(30000, 33000), steady.subarray(30000, 33000))).toBeGreaterThan(1e-4);
      expect(maxDifference(output.subarray(-4800), steady.subarray(-4800))).toBeLessThan(1e-7);
    },
  );
});

test.each([
  [{ family: "diode", type: "highpass" }, { family: "ladder" }],
  [{ family: "sallen-key", type: "notch" }, { family: "ladder" }],
  [{ family: "ladder", type: "allpass" }, { family: "butterworth" }],
  [{ family: "diode", type: "peaking", gain: 6 }, { family: "butterworth" }],
  [{ family: "ladder", rolloff: -96 }, { rolloff: -24 }],
  [{ family: "bessel", drive: 30 }, { drive: 0 }],
])("%o is %o", async (options, same) => {
  const hear = (own) => through(noise(1000), () => new Filter({ frequency: 1000, Q: 3, ...own }));
  expect(await hear(options)).toEqual(await hear({ ...options, ...same }));
});

test("a circuit plays alike in a Filter, a FilterBank, an AutoFilter and a MonoSynth", async () => {
  const filter = { family: "diode", Q: 9, drive: 12 };
  const saw = (make) =>
    render(0.1, () => void new Tone.Oscillator(375, "sawtooth").connect(make().toDestination()).start(0));
  const expected = await saw(() => new Filter({ ...filter, frequency: 800 }));
  expect(maxDifference(await saw(() => new FilterBank({ ...filter, frequency: 800 }).voices[3]), expected)).toBe(0);
  expect(
    maxDifference(await saw(() => new AutoFilter({ filter, baseFrequency: 800, octaves: 0 })), expected),
  ).toBeLessThan(1e-5);
  const parts = { envelope: { attack: 0, sustain: 1 }, filterEnvelope: { baseFrequency: 800, octaves: 0 } };
  const note = await render(0.1, () => void new MonoSynth({ filter, ...parts }).toDestination().triggerAttack(375, 0));
  // A synth's circuit is coupled, by a pole at 4.4 Hz on each side.
  const coupled = await render(0.1, (context) => {
    const k = Math.tan((Math.PI * 4.4) / context.sampleRate);
    const coupling = () => context.createIIRFilter([1, -1], [1 + k, k - 1]);
    const circuit = new Filter({ ...filter, frequency: 800 });
    new Tone.Oscillator(375, "sawtooth").start(0).chain(coupling(), circuit, coupling(), context.destination);
  });
  expect(maxDifference(note, coupled)).toBeLessThan(1e-3);
});

test.each(
  [44100, 48000].flatMap((rate) => [
    ["2x", rate, 3.2],
    ["4x", rate, 4.8],
  ]),
)("oversampling by %s at %i Hz is flat to 20 kHz, and delays by %d samples", async (oversample, rate, delay) => {
  const response = await impulseThrough(() => new Filter({ type: "peaking", oversample }), 0.05, rate);
  const hz = [20, 1000, 10000, 18000, 20000];
  expect(
    worstGap(
      levels(response, hz, rate),
      hz.map(() => 0),
    ),
  ).toBeLessThan(0.05);
  expect(response.reduce((sum, x, i) => sum + x * (i - 256), 0)).toBeCloseTo(delay, 1);
});
