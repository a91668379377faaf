import fc from "fast-check";
import { expect, test } from "vitest";
import orders from "../../test/fixtures/orders.json";
import { decibels } from "../../test/signals.js";
import { FAMILIES, forAll, logBetween } from "../../test/specs.js";
import { design, frequencyResponse, minimumOrder } from "../index.js";

const sampleRate = 48000;
const warp = (hz) => Math.tan((Math.PI * hz) / sampleRate);
const unwarp = (x) => (Math.atan(x) * sampleRate) / Math.PI;

/** The ranges between a band's edges, or outside them. */
function ranges(edges, startsAtZero) {
  const points = [...(startsAtZero ? [0] : []), ...[edges].flat(), sampleRate / 2];
  return points.flatMap((from, i) => (i % 2 === 0 && i + 1 < points.length ? [[from, points[i + 1]]] : []));
}

function meets(spec, { passband, stopband, ripple, attenuation }) {
  const passesDC = spec.type === "lowpass" || spec.type === "notch";
  const levels = (edges, startsAtZero) => {
    const hz = ranges(edges, startsAtZero).flatMap(([from, to]) =>
      Array.from({ length: 25 }, (_, i) => from + ((to - from) * i) / 24),
    );
    return frequencyResponse(design(spec), hz).magnitude.map(decibels);
  };
  return (
    Math.min(...levels(passband, passesDC)) > -ripple - 1e-6 &&
    Math.max(...levels(stopband, !passesDC)) < -attenuation + 1e-6
  );
}

/** The same filter with its cutoff, or the width of its band, scaled on the warped axis. */
function scaled(spec, factor) {
  if (!Array.isArray(spec.frequency)) return { ...spec, frequency: unwarp(warp(spec.frequency) * factor) };
  const [low, high] = spec.frequency.map(warp);
  return { ...spec, frequency: unwarp(Math.sqrt(low * high)), Q: Math.sqrt(low * high) / (high - low) / factor };
}

const demands = fc
  .record({
    family: fc.constantFrom(...FAMILIES),
    shape: fc.integer({ min: 0, max: 3 }),
    edge: logBetween(200, 3000),
    below: logBetween(1.5, 3),
    above: logBetween(1.5, 3),
    ripple: logBetween(0.1, 3),
    attenuation: logBetween(20, 60),
  })
  .map(({ shape, edge, below, above, ...rest }) => {
    // A Bessel's slope hardly steepens with order, so it needs room.
    const room = rest.family === "bessel" ? 20 : 1;
    const [lower, upper] = [edge / below / room, unwarp(warp(edge * 1.5) * above * room)];
    const pair =
      shape < 2
        ? [edge, upper]
        : [
            [edge, edge * 1.5],
            [lower, upper],
          ];
    const [passband, stopband] = shape % 2 ? pair.reverse() : pair;
    return { ...rest, passband, stopband, sampleRate };
  });

test("its design meets the spec, and one order less does not at any cutoff", () => {
  forAll(120, demands, (demand) => {
    const spec = minimumOrder(demand);
    expect(meets(spec, demand)).toBe(true);
    const order = spec.order - (spec.family === "linkwitz-riley" ? 2 : 1);
    if (order < 1) return;
    for (let step = -20; step <= 20; step++)
      expect(meets(scaled({ ...spec, order }, 1.02 ** step), demand)).toBe(false);
  });
});

test.each(orders)("$spec.family from $spec.passband to $spec.stopband has scipy's order $order", ({ spec, order }) => {
  expect(minimumOrder(spec).order).toBe(order);
});

test.each([
  [{ stopband: 1001 }, /stopband must be further from passband: no butterworth filter up to order 32.*got 1001/],
  [{ stopband: 1000 }, /stopband must be above or below passband/],
  [{ stopband: 30000 }, /stopband must be above 0 and below Nyquist/],
  [{ passband: [500, 900] }, /stopband must be two edges/],
  [{ passband: [500, 900], stopband: [700, 1200] }, /wholly inside or outside/],
  [{ attenuation: 0.5 }, /attenuation must be above ripple/],
  [{ order: 4 }, /Unknown option "order"/],
])("%o is refused", (spec, message) => {
  expect(() => minimumOrder({ passband: 1000, stopband: 2000, sampleRate, ...spec })).toThrow(message);
});
