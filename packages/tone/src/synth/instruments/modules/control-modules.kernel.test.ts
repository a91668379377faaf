import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { maxDifference, peak } from "../../../../test/measure.js";
import { hear, playing } from "../../../../test/modules.js";
import { at, RATE, signal } from "../../../../test/render.js";

const C4 = 261.6255653;
const sine = (cycles) => Math.sin(2 * Math.PI * cycles);
const sampleAt = (samples, time) => samples[Math.round(time * RATE)];

/** Straight lines through pairs of a time and a value. */
function lines(...points) {
  return (time) => {
    const next = points.findIndex((each, i) => i % 2 === 0 && each > time);
    if (next < 0) return points.at(-1);
    const [start, from, end, to] = points.slice(next - 2);
    return from + ((to - from) * (time - start)) / (end - start);
  };
}

/** Each case is a function that makes a node, and the function of time that it should play. */
function eachPlays(seconds, cases) {
  let heard;
  test.each(Object.entries(cases).map(([name, [, expected, error]], i) => [name, i, expected, error ?? 2e-5]))(
    "%s",
    async (_, i, expected, error) => {
      heard ??= hear(
        seconds,
        Object.values(cases).map(([make]) => make),
      );
      expect(maxDifference((await heard)[i], signal(seconds, expected))).toBeLessThan(error);
    },
  );
}

describe("an LFO", () => {
  const lfo = (options, more) => playing({ kind: "lfo", frequency: 10, ...options }, more);
  const ease = (x) => (x <= 0 ? 0 : x >= 1 ? 1 : x ** 3 * (10 - 15 * x + 6 * x * x));
  /** More than a vector holds, which end out of order, and then one after silence. */
  const comings = [0.08, 0.02, 0.1, 0.06, 0.11, 0.07].map((duration, i) => ({
    hz: 100 + 50 * i,
    time: i / 200,
    duration,
  }));
  comings.push({ hz: 100, time: 0.15, duration: 1 });
  const sounding = (time) =>
    comings.filter((note) => note.time <= time + 1e-9 && time + 1e-9 < note.time + note.duration);
  const gated = { notes: comings, envelope: { attack: 0, decay: 0, sustain: 1, release: 0 } };
  const edited = (synth) => {
    at(0.04, () => synth.set({ modules: { zero: { kind: "signal" } }, cables: { "zero -> output": 1 } }));
    return synth;
  };

  eachPlays(0.2, {
    "starts with each note, through lane moves and an edit": [
      () => edited(lfo({}, gated)),
      (time) => sounding(time).reduce((sum, note) => sum + sine(10 * (time - note.time)), 0),
    ],
    "has one phase when it is shared, through those and through silence": [
      () => edited(lfo({ shared: true }, gated)),
      (time) => sounding(time).length * sine(10 * time),
    ],
    "sets off from the shared phase at a note's own rate": [
      () =>
        lfo(
          { shared: true },
          { cables: { "velocity -> it.frequency": 10 }, notes: [{}, { hz: 99, time: 0.03, velocity: 0.5 }] },
        ),
      (time) => sine(20 * time) + (time < 0.03 ? 0 : sine(20 * 0.03 + 15 * (time - 0.03))),
    ],
    "waits for its delay, and then fades in": [
      () => lfo({ delay: 0.04, fadeIn: 0.1 }, { notes: [{ time: 0.01 }] }),
      (time) => ease((time - 0.05) / 0.1) * sine(10 * (time - 0.01)),
    ],
    "follows a cable into its phase": [
      () => lfo({}, { modules: { fast: { kind: "lfo", frequency: 100 } }, cables: { "fast -> it.phase": 90 } }),
      (time) => sine(10 * time - sine(100 * time) / 4),
    ],
    "follows a cable into its rate": [
      () => lfo({}, { modules: { fast: { kind: "lfo", frequency: 100 } }, cables: { "fast -> it.frequency": 10 } }),
      // The sum of the rate over whole frames lags its integral by half of one.
      (time) => sine(10 * time + (1 - Math.cos(200 * Math.PI * (time - 0.5 / RATE))) / (20 * Math.PI)),
    ],
    "tracks the key": [
      () => lfo({ keyTracking: 0.5, detune: 700 }, { notes: [{ hz: 880 }] }),
      (time) => sine(10 * Math.sqrt(880 / C4) * 2 ** (7 / 12) * time),
    ],
  });

  test("has the shapes and the phase of Tone's", async () => {
    const types = ["sine", "triangle", "square", "sawtooth"];
    const options = { frequency: 2, phase: 70 };
    const heard = await hear(0.6, [
      ...types.map((type) => () => lfo({ type, ...options })),
      ...types.map((type) => () => new Tone.LFO({ type, ...options, min: -1, max: 1 }).start(0)),
    ]);
    types.forEach((type, i) => {
      const [ours, tones] = [heard[i], heard[4 + i]].map((samples) =>
        [0.001, 0.05, 0.15, 0.25, 0.3, 0.4, 0.55].map((time) => sampleAt(samples, time)),
      );
      // Tone scales its square and its sawtooth down by their overshoot, and ours lag by their smoothing.
      const [scale, error] = i < 2 ? [1, 1e-3] : [peak(ours) / peak(tones), 0.04];
      expect(scale, type).toBeCloseTo(1.1, 0);
      expect(
        maxDifference(
          ours,
          tones.map((x) => scale * x),
        ),
        type,
      ).toBeLessThan(error);
    });
  });

  test("holds a random level for each cycle, or drifts through the same levels", async () => {
    const random = (type, options, more) => () => lfo({ type, frequency: 20, ...options }, more);
    const [held, drift, reseeded, shared, both] = await hear(1, [
      random("sample-and-hold"),
      random("drift"),
      random("sample-and-hold", {}, { seed: 2 }),
      random("drift", { shared: true }),
      random("drift", { shared: true }, { notes: [{}, { hz: 99 }] }),
    ]);
    const levels = (samples, share) =>
      Array.from({ length: 20 }, (_, cycle) => sampleAt(samples, (cycle + share) / 20));
    expect(maxDifference(levels(held, 0.5), levels(held, 0.99))).toBeLessThan(1e-4);
    expect(maxDifference(levels(held, 0.5), levels(drift, 0))).toBeLessThan(1e-4);
    expect(maxDifference(held, reseeded)).toBeGreaterThan(1);
    expect(Math.min(...levels(held, 0.5))).toBeLessThan(-0.5);
    expect(Math.max(...levels(held, 0.5))).toBeGreaterThan(0.5);
    expect(peak(held)).toBeLessThanOrEqual(1);
    expect(
      maxDifference(
        both,
        shared.map((x) => 2 * x),
      ),
    ).toBeLessThan(1e-6);
  });

  test("starts again with each note of a mono line", async () => {
    const [line] = await hear(0.2, [() => lfo({}, { mode: "mono", notes: [{}, { hz: 99, time: 0.13 }] })]);
    expect(sampleAt(line, 0.1301)).toBeCloseTo(sine(1.3), 1);
    expect(sampleAt(line, 0.19)).toBeCloseTo(sine(0.6), 4);
  });
});

describe("an envelope", () => {
  const straight = {
    attack: 0.01,
    decay: 0.02,
    sustain: 0.5,
    release: 0.02,
    decayCurve: "linear",
    releaseCurve: "linear",
  };
  const envelope = (options, more) =>
    playing({ kind: "envelope", ...straight, ...options }, { notes: [{ duration: 0.05, velocity: 0.5 }], ...more });
  const plain = lines(0, 0, 0.01, 1, 0.03, 0.5, 0.05, 0.5, 0.07, 0);

  eachPlays(0.1, {
    "waits for its delay": [
      () => envelope({ delay: 0.01 }),
      lines(0, 0, 0.01, 0, 0.02, 1, 0.04, 0.5, 0.05, 0.5, 0.07, 0),
    ],
    "halves its times for each step of speed": [
      () => envelope({ delay: 0.01 }, { cables: { "key -> it.speed": 1 }, notes: [{ hz: "C5", duration: 0.05 }] }),
      lines(0, 0, 0.005, 0, 0.01, 1, 0.02, 0.5, 0.05, 0.5, 0.06, 0),
    ],
    "finishes its decay if it is a one-shot": [
      () => envelope({ decay: 0.06, oneShot: true }),
      lines(0, 0, 0.01, 1, 0.07, 0.5, 0.09, 0),
    ],
    "raises its shape to its exponent, and not the velocity": [
      () => envelope({ exponent: 3, velocityToGain: 1 }),
      (time) => 0.5 * plain(time) ** 3,
    ],
    "reads each time as its segment starts": [
      () => {
        const synth = envelope({ decay: 1, release: 1 });
        const { attack, decay, release } = synth.modules.it;
        attack.setValueAtTime(1, 0.005);
        decay.setValueAtTime(0.02, 0.005).setValueAtTime(1, 0.015);
        release.setValueAtTime(0.02, 0.045).setValueAtTime(1, 0.055);
        return synth;
      },
      plain,
    ],
    "takes its times from the new note of a mono line": [
      () => {
        const notes = [{ velocity: 0.25 }, { hz: "C5", time: 0.05 }];
        const cables = { "velocity -> it.attack": 0.02, "key -> it.attack": -0.01 };
        return envelope({ attack: 0, sustain: 0 }, { mode: "mono", cables, notes });
      },
      lines(0, 0, 0.005, 1, 0.025, 0, 0.05, 0, 0.06, 1, 0.08, 0),
    ],
    "follows its sustain through the decay and after, also from 1": [
      () => {
        const more = {
          modules: { lfo: { kind: "lfo", frequency: 20 } },
          cables: { "lfo -> it.sustain": 0.5 },
          notes: [{}],
        };
        return envelope({ decay: 0.07, sustain: 1 }, more);
      },
      (time) => lines(0, 0, 0.01, 1)(time) + Math.min(sine(20 * time) / 2, 0) * lines(0, 0, 0.01, 0, 0.08, 1)(time),
      // Within a block, the decay is taken to have come as far as it does by the end.
      2e-3,
    ],
    "is a source that peaks at 1, and sets the level with the velocity": [
      () =>
        playing(undefined, {
          cables: { "envelope -> output": 1 },
          envelope: straight,
          velocityToGain: 0.5,
          notes: [{ duration: 0.05, velocity: 0.5 }],
        }),
      (time) => 0.75 * plain(time) ** 2,
    ],
  });

  test("has the curves of Tone's", async () => {
    const shapes = [
      {},
      { attackCurve: "exponential", decayCurve: "linear" },
      { attackCurve: "sine", releaseCurve: "bounce" },
      { attack: 0.2 },
    ].map((shape) => ({ attack: 0.03, decay: 0.04, sustain: 0.4, release: 0.05, ...shape }));
    const heard = await hear(0.2, [
      ...shapes.map((shape) => () => playing({ kind: "envelope", ...shape }, { notes: [{ duration: 0.1 }] })),
      ...shapes.map((shape) => () => new Tone.Envelope(shape).triggerAttackRelease(0.1, 0)),
    ]);
    shapes.forEach((shape, i) =>
      expect(maxDifference(heard[i], heard[4 + i]), JSON.stringify(shape)).toBeLessThan(2e-3),
    );
  });
});

describe("from a note's first sample,", () => {
  const notes = [{ hz: 880, time: 0.001, velocity: 0.3 }];
  const source = (name) => () => playing(undefined, { cables: { [`${name} -> output`]: 1 }, notes });
  const from = (value) => (time) => (time < 0.001 ? 0 : value);

  eachPlays(0.02, {
    "velocity holds": [source("velocity"), from(0.3)],
    "key holds": [source("key"), from(Math.log2(880 / C4))],
    "a signal holds its value, and its cables": [
      () => playing({ kind: "signal", value: 2 }, { cables: { "velocity * velocity -> it.value": -10 }, notes }),
      from(1.1),
    ],
  });

  test("random holds, and differs from note to note", async () => {
    const hits = Array.from({ length: 20 }, (_, i) => ({ time: i / 20, duration: 0.04 }));
    const envelope = { attack: 0, decay: 0, sustain: 1, release: 0 };
    const [heard] = await hear(1, [
      () => playing(undefined, { cables: { "random -> output": 1 }, notes: hits, envelope }),
    ]);
    const [first, last] = [0, 0.039].map((age) => hits.map(({ time }) => sampleAt(heard, time + age)));
    expect(first).toEqual(last);
    expect(new Set(first).size).toBe(20);
    expect(Math.min(...first)).toBeLessThan(-0.5);
    expect(Math.max(...first)).toBeGreaterThan(0.5);
  });
});
