import { of } from "rxjs";
import { describe, expect, test } from "vitest";
import { NODES } from "../../test/nodes.js";
import { collect } from "../../test/page.js";
import { RATE, render } from "../../test/render.js";
import { MonoSynth, PolySynth } from "../index.js";
import { fromTransport, modulate } from "./index.js";

const FILTER = {
  ...{ type: "notch", rolloff: -48, family: "ladder", shelfFamily: "elliptic", oversample: "4x" },
  ...{ ripple: 3, attenuation: 30, smoothing: 0.2, Q: 6, gain: 9, detune: 700, drive: 12, morph: 0.5, shelfQ: 2 },
};
const ENVELOPE = { attack: 0.3, decay: 0.01, sustain: 0.1, release: 0.01, attackCurve: "sine" };
const SPLIT = { rolloff: -24, Q: 0.6, smoothing: 0.2 };
const THREE_BANDS = { ...SPLIT, lowFrequency: 90, highFrequency: 5000 };
const each = (options, wrap = (x) => x) => Object.entries(options).map(([name, value]) => wrap({ [name]: value }));
const VOICE = [
  ...each({ volume: -20, detune: 500, portamento: 0.1, keyTracking: 2, velocityToCutoff: 4 }),
  ...each(FILTER, (filter) => ({ filter })),
  ...each(ENVELOPE, (envelope) => ({ envelope })),
  ...each({ ...ENVELOPE, baseFrequency: 3000, octaves: 1 }, (filterEnvelope) => ({ filterEnvelope })),
];
/** In a MonoSynth these are curves of native nodes, which have no timeline. They wait on a timer, and so need a live context. */
const CURVES = [
  { filterEnvelope: { exponent: 1 } },
  ...each({ type: "triangle", partialCount: 2, phase: 90 }, (oscillator) => ({ oscillator })),
];
const CHANGES = {
  Filter: each({ ...FILTER, frequency: 5000 }),
  FilterBank: [...each({ ...FILTER, frequency: 5000 }), ...each(FILTER, (voice) => ({ voices: [{}, voice] }))],
  BiquadFilter: each({ frequency: 5000, type: "notch", Q: 9, detune: 700 }),
  OnePoleFilter: each({ frequency: 100, type: "lowpass", detune: 1200 }),
  FeedbackCombFilter: each({ delayTime: 0.01, resonance: 0.5 }),
  LowpassCombFilter: each({ delayTime: 0.01, resonance: -0.5, dampening: 300, loopDampening: 100 }),
  PluckSynth: each({ volume: -20, resonance: 0.5, dampening: 300, loopDampening: 500 }),
  AutoFilter: [
    ...each({ frequency: 2, type: "square", depth: 0.1, baseFrequency: 16000, octaves: 1, wet: 0.1 }),
    ...each(FILTER, (filter) => ({ filter })),
  ],
  Phaser: each({ frequency: 9, type: "square", baseFrequency: 2000, octaves: 1, Q: 0.5, feedback: -0.8, wet: 0.1 }),
  AutoWah: [
    ...each({ baseFrequency: 900, octaves: 1, sensitivity: -30, follower: 0.01, Q: 9, gain: 12, wet: 0.1 }),
    ...each(FILTER, (filter) => ({ filter })),
  ],
  MultibandCompressor: [...each(THREE_BANDS), ...each({ threshold: -60, ratio: 20, knee: 0 }, (high) => ({ high }))],
  Crossover: each({ ...SPLIT, frequencies: [4000] }),
  MultibandSplit: each(THREE_BANDS),
  EQ3: each({ ...THREE_BANDS, low: 0, mid: -20, high: 6 }),
  ParametricEQ: [
    ...each({ oversample: "4x", preamp: -9, size: 0 }),
    ...each({ ...FILTER, oversample: undefined, bypass: true }, (band) => ({ bands: [band] })),
  ],
  DJFilter: each({ position: 0.5, Q: 9, lowest: 900, highest: 900, family: "elliptic", rolloff: -12 }),
  PeakLimiter: each({ ceiling: -20, gain: -20, release: 0.001, attack: 0.01, truePeak: true }),
  EnvelopeFollower: each({ attack: 0.001, release: 0.001, min: 0.5, max: 1 }),
  MonoSynth: VOICE,
  PolySynth: [...VOICE, ...CURVES, { maxPolyphony: 1 }],
  ModularSynth: [
    ...each({ volume: -20, detune: 500, velocityToGain: 0, maxPolyphony: 1, output: { gain: 0.2 } }),
    ...each(FILTER, (filter) => ({ modules: { filter } })),
    ...each({ saw: { stereoSpread: 1 }, sweep: null }, (modules) => ({ modules })),
    ...each({ "saw -> filter": 0.2, "filter -> output": null, "saw -> output": 1 }, (cables) => ({ cables })),
  ],
};

describe.each(NODES)("a timed value for $name", ({ name, Node, options, sound }) => {
  const TIME = 0.1;
  const play = (change) =>
    render(0.15, () => {
      const node = Node === PolySynth ? new PolySynth(MonoSynth, options) : new Node(options);
      sound(node).toDestination();
      if (change) modulate(node, of({ value: change, time: TIME }), { onError: expect.unreachable });
    });
  const gap = (a, b, from, to) =>
    a.subarray(from, to).reduce((most, x, i) => Math.max(most, Math.abs(x - b[from + i])), 0);

  test("leaves the sound alone until its time, for every option", async () => {
    const plain = await play();
    const [early, heard] = [[], []];
    for (const change of CHANGES[name]) {
      const changed = await play(change);
      // A change of shape starts with the block that holds its time.
      if (gap(changed, plain, 0, TIME * RATE - 128) > 1e-3) early.push(change);
      if (gap(changed, plain, TIME * RATE, plain.length) > 1e-3) heard.push(change);
    }
    expect(early).toEqual([]);
    expect(heard.length).toBeGreaterThan(CHANGES[name].length / 4);
  });
});

describe("fromTransport", () => {
  async function steps(interval, seconds, setUp) {
    let values;
    await render(seconds, ({ transport }) => {
      values = collect(fromTransport(interval));
      setUp(transport);
    });
    return values;
  }

  test.each([
    ["16n", 0.4, 8],
    ["32n", 1, 16],
    ["8t", 0.7, 6],
  ])("counts each %s under a swing of %s, at the times of Tone's own repeat", async (interval, swing, count) => {
    const times = [];
    const values = await steps(interval, 0.99, (transport) => {
      transport.scheduleRepeat((time) => times.push(time), interval, 0);
      transport.set({ swing }).start(0);
    });
    expect(values).toEqual(times.map((time, value) => ({ value, time: expect.closeTo(time, 4) })));
    expect(values).toHaveLength(count);
  });

  test("follows the position through an offset, a loop and a stop", async () => {
    const values = await steps("16n", 1.2, (transport) =>
      transport.set({ swing: 0.6, loop: true, loopEnd: "4n" }).start(0, 0.2).stop(0.7).start(1),
    );
    expect(values.map(({ value }) => value).join("")).toBe("23012301");
  });
});
