import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { decibels, energyAbove, errorLevel, maxDifference, noise, rms, sliderSweep } from "../../test/measure.js";
import { at, RATE, signal, sine, through } from "../../test/render.js";
import { Filter } from "../index.js";

const TONE = sine(1000, 1);

/** Renders `input` through a filter with these options, after `drive` has had its way with it. */
function driven(input, options, drive) {
  return through(input, () => {
    const filter = new Filter({ frequency: 1200, rolloff: -24, ...options });
    drive(filter);
    return filter;
  });
}

const firstDifference = (a, b) => a.findIndex((sample, i) => sample !== b[i]);

test("an LFO on the cutoff leaves under -110 dB above 1350 Hz", async () => {
  const output = await driven(TONE, {}, (filter) => new Tone.LFO(5, 500, 4000).connect(filter.frequency).start());
  expect(rms(output)).toBeGreaterThan(0.3);
  expect(energyAbove(output, 1350)).toBeLessThan(-110);
});

const CONTROLS = [
  ["frequency", "lowpass", 500, 4000],
  ["frequency", "highpass", 500, 4000],
  ["detune", "lowpass", 100, 2400],
  ["Q", "lowpass", 0.7, 8],
  ["Q", "bandpass", 0.7, 8],
  ["gain", "peaking", 1, 18],
  ["gain", "lowshelf", 1, 18],
];

describe.each(CONTROLS)("%s of a %s", (control, type, low, high) => {
  const slide = (filter) =>
    sliderSweep(low, high).forEach(({ value, time }) => at(time, () => (filter[control].value = value)));

  test("glides under a slider, where following the jumps would zipper", async () => {
    expect(energyAbove(await driven(TONE, { type }, slide), 3000)).toBeLessThan(-100);
    expect(energyAbove(await driven(TONE, { type, smoothing: 0 }, slide), 3000)).toBeGreaterThan(-90);
  });

  test.each([
    ["a 440 Hz LFO", (filter) => new Tone.LFO(440, low, high).connect(filter[control]).start()],
    [
      "a 2 ms attack",
      (filter) => {
        const envelope = new Tone.Envelope({ attack: 0.002, decay: 0.02, sustain: 0.3, release: 0.02 });
        envelope.chain(new Tone.Scale(low, high), filter[control]);
        for (const time of [0.02, 0.1013, 0.2]) envelope.triggerAttackRelease(0.03, time);
      },
    ],
  ])("follows %s with no lag", async (_, drive) => {
    const input = noise(RATE / 4);
    const exact = await driven(input, { type, smoothing: 0 }, drive);
    expect(errorLevel(await driven(input, { type }, drive), exact)).toBeLessThan(-60);
    expect(errorLevel(await driven(input, { type }, () => undefined), exact)).toBeGreaterThan(-30);
  });

  test("with smoothing 0, a step acts at its sample", async () => {
    const input = noise(2400);
    const step = (filter) => filter[control].setValueAtTime(high, 1000 / RATE - 1e-9);
    const still = await driven(input, { type }, () => undefined);
    expect(firstDifference(await driven(input, { type, smoothing: 0 }, step), still)).toBe(1000);
  });
});

describe.each([
  ["Q", 2, 10, { type: "bandpass", rolloff: -12 }],
  ["Q", 2, 10, { type: "notch", rolloff: -12 }],
  ["Q", 2, 10, { type: "notch", rolloff: -96, frequency: 1200 }],
  ["Q", 2, 10, { type: "allpass", rolloff: -12 }],
  ["Q", 2, 10, { type: "notch", family: "ladder" }],
  ["drive", 1, 24, { family: "ladder", Q: 4 }],
])("holding back the ring as %s goes from %d to %d and back, in %o,", (control, low, high, options) => {
  const input = sine(options.frequency ? 1000 : 100, 1).map((x) => x / 1e4);

  test.each([
    ["a slider", (param) => sliderSweep(low, high).forEach(({ value, time }) => param.setValueAtTime(value, time))],
    ["an LFO", (param) => new Tone.LFO(5, low, high).connect(param).start()],
  ])("leaves under -120 dB of zipper under %s", async (_, move) => {
    const output = await driven(input, { frequency: 120, ...options }, (filter) => move(filter[control]));
    expect(energyAbove(output, 4000)).toBeLessThan(-120);
  });
});

test.each([
  { type: "bandpass", Q: 20, rolloff: -12 },
  { type: "peaking", Q: 10, gain: 18, rolloff: -12 },
  { type: "lowpass", Q: 20 },
  { type: "highpass", Q: 20 },
])("dragged over two octaves in a second, %o rings within 1.5 dB of a ramp", async (options) => {
  const hear = (move) => driven(TONE, { ...options, frequency: 500 }, ({ frequency }) => move(frequency));
  const ramped = await hear((frequency) => frequency.exponentialRampTo(2000, 1, 0));
  const dragged = await hear((frequency) => {
    for (let i = 1; i < 60; i++) frequency.setValueAtTime(500 * 4 ** (i / 60), i / 60);
  });
  expect(Math.abs(decibels(rms(dragged) / rms(ramped)))).toBeLessThan(1.5);
});

test("gain.rampTo(-12) from 0 is a straight line in decibels", async () => {
  const output = await driven(
    signal(1.2, () => 1),
    { type: "lowshelf" },
    (filter) => {
      filter.gain.rampTo(-12, 1);
      expect(filter.gain.getValueAtTime(0.5)).toBeCloseTo(-6, 5);
    },
  );
  expect(decibels(output[RATE / 2])).toBeCloseTo(-6, 1);
  expect(decibels(output.at(-1))).toBeCloseTo(-12, 3);
});

test("thousands of events scheduled before the worklet loads all play", async () => {
  const curve = Array.from({ length: 1500 }, (_, i) => (i < 200 ? -12 : 0));
  const output = await driven(
    signal(0.5, () => 1),
    { type: "lowshelf" },
    (filter) => filter.gain.setValueCurveAtTime(curve, 0, 0.5),
  );
  expect(decibels(output[2000])).toBeCloseTo(-12, 2);
});

describe("a change of shape", () => {
  const CHANGES = [
    [{}, { type: "highpass" }],
    [{}, { rolloff: -96 }],
    [{}, { family: "biquad" }],
    [
      { frequency: 5000, Q: 10 },
      { family: "elliptic", rolloff: -48 },
    ],
    [{ family: "chebyshev1" }, { ripple: 6 }],
    [{ family: "chebyshev2" }, { attenuation: 20 }],
  ];

  test.each(CHANGES)("from %o to %o crossfades at its own time", async (from, to) => {
    let time;
    const changed = await driven(TONE, from, (filter) =>
      at(0.66, () => {
        time = filter.now();
        Object.assign(filter, to);
      }),
    );
    const [before, after] = [
      await driven(TONE, from, () => undefined),
      await driven(TONE, { ...from, ...to }, () => undefined),
    ];
    expect(energyAbove(changed, 3000)).toBeLessThan(-80);
    expect(firstDifference(changed, before) - time * RATE).toBeGreaterThanOrEqual(0);
    expect(firstDifference(changed, before) - time * RATE).toBeLessThan(24);
    expect(maxDifference(changed.subarray(-4800), after.subarray(-4800))).toBeLessThan(1e-4);
  });

  test.each([0.001, 0.007, 0.015])(
    "every %d s, faster than the fade, does not click and ends on the last",
    async (interval) => {
      const shapes = [
        { type: "highpass" },
        { rolloff: -48 },
        { type: "notch", family: "bessel" },
        { type: "allpass", rolloff: -6 },
      ];
      const last = { type: "lowpass", rolloff: -12, family: "legendre" };
      const output = await driven(TONE, {}, (filter) => {
        for (let i = 0; i * interval < 0.3; i++) at(0.5 + i * interval, () => filter.set(shapes[i % 4]));
        at(0.801, () => filter.set(last));
      });
      expect(energyAbove(output, 3000)).toBeLessThan(-80);
      const settled = await driven(TONE, last, () => undefined);
      expect(maxDifference(output.subarray(-4800), settled.subarray(-4800))).toBeLessThan(1e-5);
    },
  );

  test("before any sound needs no fade", async () => {
    const changed = await driven(noise(1000), {}, (filter) => (filter.type = "highpass"));
    expect(changed).toEqual(await driven(noise(1000), { type: "highpass" }, () => undefined));
  });

  test("of smoothing alone leaves the sound as it is, and governs the next jump", async () => {
    const jump = (filter) => filter.frequency.setValueAtTime(300, 0.05);
    const changed = await driven(noise(4800), {}, (filter) => at(0.02, () => jump(filter.set({ smoothing: 0 }))));
    expect(changed).toEqual(await driven(noise(4800), { smoothing: 0 }, jump));
  });

  test("is never lost to a race with an offline render", async () => {
    for (let round = 0; round < 20; round++) {
      const output = await through(
        signal(0.06, () => 1),
        async () => {
          const filter = new Filter(5000);
          await filter.ready;
          at(0.01, () => (filter.type = "highpass"));
          return filter;
        },
      );
      expect([output[400], output.at(-1)].map((x) => Math.abs(Math.round(x * 1000)))).toEqual([1000, 0]);
    }
  });
});
