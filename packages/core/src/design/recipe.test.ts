import { describe, expect, test } from "vitest";
import { decibels, directForm, maxDifference, noise } from "../../test/signals.js";
import { design, filter, frequencyResponse, Processor } from "../index.js";

const sampleRate = 48000;

function recipe(type, frequency, damping) {
  const K = Math.tan((Math.PI * frequency) / sampleRate);
  return [2 * Math.cos((3 * Math.PI) / 8), 2 * Math.cos(Math.PI / 8)].map((c) => {
    const d = damping * c * K;
    const numerator = type === "lowpass" ? [K * K, 2 * K * K, K * K] : [1, -2, 1];
    return [...numerator, K * K + d + 1, 2 * (K * K - 1), K * K - d + 1];
  });
}

function recipeShelf(K, G) {
  const L = K * G ** (1 / 8);
  return [0, 1, 2, 3].map((i) => {
    const c = Math.cos((Math.PI * (2 * i + 1)) / 16);
    return [L, K].flatMap((x) => [1 + 2 * c * x + x * x, 2 * (x * x - 1), 1 - 2 * c * x + x * x]);
  });
}

describe("the founding recipe", () => {
  test.each([
    [{ type: "lowpass", Q: 1 }, [0, -0.0168, -3.0103, -24.2483, -48.9219]],
    [{ type: "lowpass", Q: 4 }, [0.1301, 3.3197, 9.0309, -20.9338, -48.1368]],
    [{ type: "lowpass", Q: 0.25 }, [-0.4932, -6.5869, -15.0515, -30.7924, -51.3325]],
    [{ type: "highpass", Q: 1 }, [-80.0492, -24.1364, -3.0103, -0.0164, -0.0001]],
    [{ type: "lowshelf", order: 8, gain: 12 }, [12, 11.9998, 6, 0.0002, 0]],
  ])("check values of %o", (spec, expected) => {
    const { magnitude } = frequencyResponse(
      design({ ...spec, frequency: 1000, sampleRate }),
      [100, 500, 1000, 2000, 4000],
    );
    expect(maxDifference(magnitude.map(decibels), expected)).toBeLessThan(0.51e-4);
  });

  describe.each(["lowpass", "highpass"])("%s", (type) => {
    test.each([0.25, 0.5, 1, 2])("agrees with the direct form at damping %d", (damping) => {
      for (const frequency of [40, 1000, 10000, 23000]) {
        const spec = { type, frequency, sampleRate, Q: 1 / damping ** 2 };
        const input = noise(4000);
        const expected = directForm(recipe(type, frequency, damping), input);
        expect(maxDifference(filter(design(spec), input), expected)).toBeLessThan(1e-9);
        new Processor(spec).process([input], [input]);
        expect(maxDifference(input, expected)).toBeLessThan(1e-9);
      }
    });
  });

  test.each([-24, 6, 12])("the 8th-order shelf agrees with the direct form at %d dB", (gain) => {
    const [K, G] = [Math.tan((Math.PI * 1000) / sampleRate), 10 ** (gain / 20)];
    const frequency = (Math.atan(K * G ** (1 / 16)) * sampleRate) / Math.PI;
    const shelf = design({ type: "lowshelf", order: 8, gain, frequency, sampleRate });
    expect(maxDifference(filter(shelf, noise(4000)), directForm(recipeShelf(K, G), noise(4000)))).toBeLessThan(1e-9);
  });
});
