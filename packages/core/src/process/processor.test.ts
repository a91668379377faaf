import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fourier, maxDifference, noise, peak } from "../../test/signals.js";
import { forAll, specs } from "../../test/specs.js";
import { design, filter, frequencyResponse, Processor } from "../index.js";

const base = { frequency: 1000, sampleRate: 48000 };
const curve = (length, at) => Float64Array.from({ length }, (_, i) => at(i));

function run(options, input, controls) {
  const output = new Float64Array(input.length);
  new Processor({ ...base, ...options }).process([input], [output], controls);
  return output;
}

test("the running impulse response has the predicted spectrum", () => {
  forAll(80, specs({ maxOrder: 9, ratio: [0.03, 0.4], Q: [0.5, 3] }), (spec) => {
    const response = run(
      spec,
      curve(65536, (i) => Number(i === 0)),
    );
    const hz = [0.3, 0.95, 1.2].map((ratio) => ratio * spec.frequency);
    const { magnitude, phase } = frequencyResponse(design(spec), hz);
    hz.forEach((frequency, i) => {
      const { re, im } = fourier(response, frequency / spec.sampleRate);
      expect(Math.hypot(re - magnitude[i] * Math.cos(phase[i]), im - magnitude[i] * Math.sin(phase[i]))).toBeLessThan(
        1e-7,
      );
    });
  });
});

test("every design runs, also outside the range of the live controls", () => {
  forAll(150, specs({ ratio: [1e-6, 0.4999] }), (spec) => {
    expect(maxDifference(run(spec, noise(300)), filter(design(spec), noise(300)))).toBeLessThan(1e-20);
  });
});

test("the result does not depend on the blocks, or on working in place", () => {
  const length = 3000;
  const blockLengths = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 6 });
  forAll(
    80,
    specs({ maxOrder: 12, ratio: [0.01, 0.4] }),
    blockLengths,
    fc.integer({ min: 1, max: 5 }),
    (spec, cuts, channels) => {
      const controls = {
        frequency: curve(length, (i) =>
          i < 900 ? 500 + 300 * Math.floor(i / 128) : 2000 + 900 * Math.sin(Math.min(i, 1500) / 40),
        ),
        Q: curve(length, (i) => (i < 333 ? 1 : 4)),
        gain: curve(length, (i) => Math.min(i, 700) / 100),
      };
      const inputs = Array.from({ length: channels }, (_, channel) => noise(length, channel).fill(0, 1000, 2800));
      const whole = inputs.map(() => new Float64Array(length));
      new Processor({ ...spec, channels }).process(inputs, whole, controls);

      const processor = new Processor({ ...spec, channels });
      for (let at = 0, i = 0; at < length; at += cuts[i++ % cuts.length]) {
        const cut = (array) => array.subarray(at, at + cuts[i % cuts.length]);
        const block = inputs.map(cut);
        processor.process(block, block, {
          frequency: cut(controls.frequency),
          Q: cut(controls.Q),
          gain: cut(controls.gain),
        });
      }
      inputs.forEach((samples, channel) => expect(maxDifference(samples, whole[channel])).toBe(0));
    },
  );
});

test("channels stay apart, and a missing one is silence", () => {
  const inputs = [1, 2, 3].map((seed) => noise(500, seed));
  const outputs = [1, 2, 3, 4, 5].map(() => new Float64Array(500).fill(9));
  new Processor({ ...base, channels: 5 }).process(inputs, outputs);
  expect(outputs).toEqual([
    ...inputs.map((input) => filter(design(base), input)),
    new Float64Array(500),
    new Float64Array(500),
  ]);
});

describe("controls", () => {
  // A settled low shelf multiplies DC by its gain, and at a high cutoff it settles at once.
  const shelf = { type: "lowshelf", order: 1, frequency: 12000 };
  const gainsOf = (options, gain) =>
    run(
      { ...shelf, ...options },
      curve(gain.length, () => 1),
      { gain },
    ).map((x) => 20 * Math.log10(x));

  test.each([0.01, 0.05])("a jump is 99%% done after a smoothing of %d s", (smoothing) => {
    const gains = gainsOf(
      { smoothing },
      curve(9000, (i) => Number(i >= 100)),
    );
    expect(Math.abs(gains.findIndex((gain, i) => i > 100 && gain >= 0.99) - 100 - smoothing * 48000)).toBeLessThan(3);
    expect(gains.at(-1)).toBeCloseTo(1, 7);
  });

  test("a ramp is followed with no lag", () => {
    const ramp = curve(600, (i) => i / 100);
    expect(maxDifference(gainsOf({}, ramp).slice(20), gainsOf({ smoothing: 0 }, ramp).slice(20))).toBeLessThan(1e-9);
  });

  test("the first value is taken as it is, a number or an array, and is then kept", () => {
    const expected = filter(design({ ...base, frequency: 3000, Q: 2 }), noise(400));
    const [samples, processor] = [noise(400), new Processor(base)];
    const halves = [samples.subarray(0, 200), samples.subarray(200)];
    processor.process([halves[0]], [halves[0]], { frequency: new Array(200).fill(3000), Q: 2 });
    processor.process([halves[1]], [halves[1]]);
    expect(samples).toEqual(expected);

    const again = noise(400);
    processor.reset();
    processor.process([again], [again], { frequency: 1000, Q: 1 });
    expect(again).toEqual(filter(design(base), noise(400)));
  });

  test("NaN is skipped, and values out of range are clamped", () => {
    expect(run({}, noise(200), { frequency: NaN, Q: NaN })).toEqual(run({}, noise(200)));
    expect(run({}, noise(200), { frequency: Infinity })).toEqual(run({ frequency: 0.49 * 48000 }, noise(200)));
    expect(run({}, noise(200), { frequency: -5 })).toEqual(run({ frequency: 0.1 }, noise(200)));
  });

  test.each([200, 3000])("a square sweep at %d Hz, which breaks a direct form, peaks under 1.5", (rate) => {
    const saw = curve(48000, (i) => (((i * 110) / 48000) % 1) - 0.5);
    const frequency = curve(48000, (i) => (Math.floor((2 * i * rate) / 48000) % 2 ? 10000 : 100));
    expect(peak(run({ smoothing: 0 }, saw, { frequency }))).toBeLessThan(1.5);
  });
});

describe("faults", () => {
  test("a sample that is not finite counts as 0", () => {
    const [broken, mended] = [noise(300), noise(300)];
    broken.set([NaN, Infinity, -Infinity], 100);
    expect(run({}, broken)).toEqual(run({}, mended.fill(0, 100, 103)));
  });

  test("an overflow clears itself", () => {
    const output = run({ Q: 100 }, noise(20000).fill(1.7e308, 0, 128));
    expect(maxDifference(output.slice(-100), run({ Q: 100 }, noise(20000)).slice(-100))).toBeLessThan(1e-6);
  });

  test("a tail ends in exact zeros", () => {
    const output = run({}, noise(4800).fill(0, 100));
    expect(peak(output.slice(200, 300))).toBeGreaterThan(1e-5);
    expect(peak(output.slice(2400))).toBe(0);
  });

  const block = (length = 8) => [new Float32Array(length)];
  test.each([
    [() => new Processor({ ...base, channels: 0 }), /channels must be a whole number from 1 .*got 0/],
    [() => new Processor({ ...base, smoothing: -1 }), /smoothing must be a number from 0 to 60; got -1/],
    [() => new Processor({ ...base, smooth: 1 }), /Unknown option "smooth"/],
    [
      () => new Processor(base).process(block(), block(9)),
      /inputs\[0\].length must be the block's length \(9\); got 8/,
    ],
    [
      () => new Processor(base).process(block()[0], block()),
      /inputs must be an array with one typed array per channel/,
    ],
    [() => new Processor(base).process([], [...block(), ...block(), ...block()]), /channels option \(2\); got 3/],
    [
      () => new Processor(base).process(block(), block(), { Q: [1, 2] }),
      /Q.length must be 1, or the block's length \(8\); got 2/,
    ],
  ])("misuse %# is refused", (call, message) => {
    expect(call).toThrow(message);
  });
});
