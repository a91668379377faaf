// While an EQ goes from one curve to another, a sine is never more than 1 dB over the louder of the two.
import { frequencyResponse } from "@buttertone/core";
import fc from "fast-check";
import { of } from "rxjs";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { decibels, errorLevel, maxDifference, peak } from "../../test/measure.js";
import { oneOf } from "../../test/notation.js";
import { at, RATE, signal, sine, through } from "../../test/render.js";
import { forAllScores } from "../../test/side-by-side.js";
import { Filter, ParametricEQ, readPreset } from "../index.js";
import { modulate } from "../rx/index.js";

/** By then the first curve has settled, and by the end the last one has. */
const [CHANGE, END] = [0.5, 1.4];
/** A notch is infinitely deep, so what it lets through is held to this level. */
const FLOOR = -60;

const presetOf = (preamp, ...lines) =>
  readPreset([`Preamp: ${preamp} dB`, ...lines.map((line) => `Filter: ON ${line}`)].join("\n"));
const between = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
const levelOf = (...stretch) => decibels(peak(between(...stretch)));

function change(input, first, act) {
  return through(input, () => {
    const eq = new ParametricEQ(first);
    at(CHANGE, () => act(eq));
    return eq;
  });
}

const [LOW, HIGH] = [100, 8000].map((hz) => `PK Fc ${hz} Hz Gain 9 dB Q 2`);
test.each([
  ["two lines that swap places", presetOf(0, LOW, HIGH), presetOf(0, HIGH, LOW)],
  ["a preamp that goes with its peak", presetOf(-10, "PK Fc 1000 Hz Gain 10 dB Q 1"), presetOf(0)],
  ["a preamp that comes with its peak", presetOf(0), presetOf(-10, "PK Fc 1000 Hz Gain 10 dB Q 1")],
])("%s: the sound stays as it is", async (_, first, next) => {
  const [changed, steady] = [
    await change(sine(1000, 0.8), first, (eq) => eq.set(next)),
    await change(sine(1000, 0.8), first, () => undefined),
  ];
  expect(maxDifference(changed, steady)).toBeLessThan(1e-3);
});

test.each([
  ["a ladder is added after it", (eq) => eq.add({ type: "lowpass", family: "ladder", frequency: 5000 })],
  ["a highpass is added before it", (eq) => eq.add({ type: "highpass", frequency: 50 }, 0)],
  ["a band before it is removed", (eq) => eq.remove(0)],
  ["a band becomes a ladder", (eq) => eq.bands[0].set({ type: "lowpass", family: "ladder" })],
  ["the oversampling changes", (eq) => (eq.oversample = "2x")],
  ["a preset changes the preamp alone", (eq) => eq.set({ ...eq.get(), preamp: 6 })],
])("a 60 Hz notch holds while %s", async (_, act) => {
  const bands = [
    { frequency: 90, gain: 6 },
    { type: "notch", frequency: 60, Q: 8 },
  ];
  // It is too quiet for a ladder to distort.
  const hum = sine(60, END).map((x) => x / 100);
  expect(levelOf(await change(hum, bands, act), CHANGE, END) + 40).toBeLessThan(FLOOR);
});

const HZ = oneOf(100, 150, 1000, 8000);
const LINE = fc.oneof(
  fc
    .tuple(oneOf("PK", "PK", "LSC", "HSC"), HZ, oneOf(-15, -4, 0, 6, 12), oneOf(0.4, 1, 4))
    .map(([type, hz, gain, Q]) => `${type} Fc ${hz} Hz Gain ${gain} dB Q ${Q}`),
  fc
    .tuple(oneOf("LPQ", "HPQ", "NO", "BP", "AP"), HZ, oneOf(0.7, 4))
    .map(([type, hz, Q]) => `${type} Fc ${hz} Hz Q ${Q}`),
);
const PRESET = fc.tuple(oneOf(0, -12, 3), fc.array(LINE, { maxLength: 5 }));
const BAND = fc.record({
  type: oneOf("lowpass", "highpass", "notch", "peaking", "lowshelf"),
  frequency: HZ,
  gain: oneOf(-9, 9),
  rolloff: oneOf(-12, -48),
  smoothing: oneOf(0, 0.01, 0.3),
  bypass: oneOf(false, false, true),
});
const STEP = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(oneOf("preset"), PRESET) },
  fc.tuple(oneOf("saved"), fc.array(BAND, { maxLength: 3 })),
  fc.tuple(oneOf("add"), BAND, fc.nat(5)),
  fc.tuple(oneOf("remove"), fc.nat(5)),
);
const ACTIONS = {
  preset: (eq, [preamp, lines]) => eq.set(presetOf(preamp, ...lines)),
  saved(eq, bands) {
    const other = new ParametricEQ(bands);
    eq.set(JSON.parse(JSON.stringify(other.get())));
    other.dispose();
  },
  add: (eq, band, index) => eq.add(band, index % (eq.size + 1)),
  remove: (eq, index) => eq.size > 0 && eq.remove(index % eq.size),
};

test("any presets, saved options, additions and removals, however quickly they follow each other", () => {
  const steps = fc.array(fc.tuple(oneOf(0, 0.003, 0.01, 0.04), STEP), { minLength: 1, maxLength: 7 });
  const tone = oneOf(100, 125, 150, 900, 1000, 7000);
  return forAllScores(30, fc.tuple(tone, PRESET, steps), async ([hz, [preamp, lines], script]) => {
    const levels = [];
    const note = (eq) => levels.push(decibels(frequencyResponse(eq.design, [hz]).magnitude[0]));
    const output = await change(sine(hz, 2), presetOf(preamp, ...lines), (eq) => {
      let time = 0;
      note(eq);
      for (const [gap, [name, ...args]] of script)
        at((time += gap + 1e-6), () => note((ACTIONS[name](eq, ...args), eq)));
    });
    expect(levelOf(output, CHANGE, 2)).toBeLessThan(Math.max(FLOOR, ...levels) + 1);
    expect(Math.max(FLOOR, levelOf(output, 1.95, 2))).toBeCloseTo(Math.max(FLOOR, levels.at(-1)), 1);
  });
});

test("a sound that starts with the change is not heard through a mixture of the two curves", async () => {
  const input = signal(
    END,
    (time) => (time < CHANGE - 0.05 || time > CHANGE + 0.004) * Math.sin(2000 * Math.PI * time),
  );
  const output = await change(input, presetOf(-20, "PK Fc 100 Hz Gain 3 dB Q 8"), (eq) =>
    eq.set(presetOf(0, "LPQ Fc 100 Hz Q 0.7")),
  );
  expect(levelOf(output, CHANGE, END)).toBeLessThan(-19);
});

test("presets that never stop coming are heard meanwhile", async () => {
  const output = await change(sine(100, 1), presetOf(0, LOW), (eq) => {
    for (let i = 0; i < 30; i++) at(i / 60, () => eq.set(presetOf(-20 - i / 100, LOW)));
  });
  expect(levelOf(output, CHANGE + 0.15, 1)).toBeLessThan(-10.9);
});

test("one band that is set alone glides, as a Filter does", async () => {
  const [from, to] = [
    { type: "peaking", frequency: 100, gain: 3, Q: 4 },
    { frequency: 300, gain: -9 },
  ];
  const filtered = await through(sine(200, 0.7), () => {
    const filter = new Filter(from);
    at(CHANGE, () => filter.set(to));
    return filter;
  });
  expect(errorLevel(await change(sine(200, 0.7), [from], (eq) => eq.set({ bands: [to] })), filtered)).toBeLessThan(
    -100,
  );
});

test("a band keeps its identity through a preset, and its LFO never stops", async () => {
  const play = (next) =>
    through(sine(1000, 0.8), () => {
      const eq = new ParametricEQ(presetOf(0, LOW, HIGH));
      const [band] = eq.bands;
      new Tone.LFO(7, -6, 6).connect(eq.preamp).start(0);
      new Tone.LFO(5, 0, 4000).connect(band.detune).start(0);
      if (next) at(CHANGE, () => expect(eq.set(next).bands[0]).toBe(band));
      return eq;
    });
  const next = presetOf(0, LOW.replace("Q 2", "Q 2.0001"), HIGH);
  expect(errorLevel(await play(next), await play())).toBeLessThan(-60);
});

test("modulate crossfades a preset's preamp with its bands", async () => {
  const first = presetOf(-10, "PK Fc 1000 Hz Gain 10 dB Q 1");
  const output = await change(sine(1000, 0.8), first, (eq) => modulate(eq, of(presetOf(0))));
  expect(levelOf(output, CHANGE, 0.8)).toBeLessThan(0.1);
});
