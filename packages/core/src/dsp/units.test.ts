import { beforeAll, expect, test } from "vitest";
import { compile } from "../../../../tools/build/assemblyscript.js";
import { analogGain } from "../../test/circuits.js";
import { decibels, directForm, fourier, maxDifference, noise } from "../../test/signals.js";
import { layOut } from "../design/layout.js";
import { CIRCUIT_ROW } from "../design/rows.js";
import { computeCoefficients } from "../design/coefficients.js";

let units;

beforeAll(async () => {
  const bytes = await compile("dsp/units.fixture.ts", [], ["--enable", "simd"]);
  units = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
    math: Math,
    heap: { throwOutOfMemory: expect.unreachable },
  }).exports;
}, 120_000);

/** Puts a signal through the left channel, a chunk at a time. `run` leaves `factor` frames for each. */
function through(samples, run, factor = 1) {
  const output = [];
  for (let at = 0; at < samples.length; at += 128) {
    const audio = new Float64Array(units.memory.buffer, units.AUDIO.value, 1024).fill(0);
    for (let i = 0; i < 128; i++) audio[2 * i] = samples[at + i];
    run();
    for (let i = 0; i < 128 * factor; i++) output.push(audio[2 * i]);
  }
  return output;
}

function fieldsOf(values) {
  const list = units.fields(values.length);
  values.forEach((value, i) => units.setField(list, i, value));
  return list;
}

const impulse = (size) => new Float64Array(4096).fill(size, 0, 1);
const gainAt = (response, cycles) => Math.hypot(...Object.values(fourier(response, cycles)));

test("the tangent and the exponential are as close as they say", () => {
  for (let x = 1e-6; x < 1.5707; x *= 1.05) expect(Math.abs(Math.atan(units.tan(x)) - x)).toBeLessThan(3e-15);
  for (let x = -13.8; x < 13.8; x += 0.1) expect(Math.abs(units.exp(x) / Math.exp(x) - 1)).toBeLessThan(2e-8);
});

test.each([false, true])("a smoother (logarithmic: %s) is 99%% done after its duration", (logarithmic) => {
  const source = units.constant(100);
  const smoother = units.createSmoother(source, logarithmic, 1280);
  expect(units.follow(smoother, 128)).toBe(100);
  units.hold(source, 1000);
  const value = Array.from({ length: 10 }, () => units.follow(smoother, 128)).at(-1);
  expect(logarithmic ? Math.log10(value / 100) : (value - 100) / 900).toBeCloseTo(0.99, 3);
});

test("a section of a cascade is the Audio EQ Cookbook's lowpass", () => {
  const [angle, Q] = [0.3, 2];
  const [cos, alpha] = [Math.cos(angle), Math.sin(angle) / (2 * Q)];
  const biquad = [(1 - cos) / 2, 1 - cos, (1 - cos) / 2, 1 + alpha, -2 * cos, 1 - alpha];
  const parts = [units.createCascade(1), units.constant(Math.tan(angle / 2)), fieldsOf([1, 1 / Q, 0, 0, 1])];
  const output = through(noise(512), () => units.runCascade(...parts));
  expect(maxDifference(output, directForm([biquad], noise(512)))).toBeLessThan(1e-13);
});

test("to a quiet signal, the circuit is the textbook's ladder", () => {
  const row = new Float64Array(CIRCUIT_ROW);
  computeCoefficients(
    layOut({ family: "ladder", type: "lowpass", order: 4 }),
    { Q: 4, gain: 0, drive: 0, morph: 0 },
    row,
  );
  const parts = [units.createCircuit(), units.constant(0.1), fieldsOf([...row])];
  const response = through(impulse(1e-6), () => units.runCircuit(...parts));
  for (const w of [0.1, 1, 3]) {
    expect(1e6 * gainAt(response, Math.atan(0.1 * w) / Math.PI)).toBeCloseTo(analogGain("ladder", "lowpass", 4, w), 6);
  }
});

test("the halfband passes 20 kHz at 44.1 kHz, and keeps its image 104 dB down", () => {
  const halfband = units.createHalfband();
  const response = through(impulse(0.5), () => units.upsample(halfband), 2);
  expect(gainAt(response, 20000 / 88200)).toBeCloseTo(1, 6);
  for (const hz of [24100, 26000, 35000]) expect(decibels(gainAt(response, hz / 88200))).toBeLessThan(-103.5);
});

test("the heap's blocks are aligned and apart, and freed ones are used again", () => {
  const sizes = [1, 16, 17, 100, 1056, 70000];
  units.claim(0);
  const blocks = sizes.map((size) => units.allocate(size));
  expect(blocks.filter((at, i) => at % 16 !== 0 || at + sizes[i] > blocks[i + 1] - 16)).toEqual([]);
  units.free(units.claim(0));
  expect(sizes.map((size) => units.allocate(size)).sort()).toEqual(blocks.sort());
});
