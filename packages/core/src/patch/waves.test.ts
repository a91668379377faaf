import { expect, test } from "vitest";
import { amplitudeAt, patchOf, play } from "../../test/oscillators.js";
import { noise } from "../../test/signals.js";
import { compile } from "./compile.js";
import { graphOf } from "./graph.js";
import { checkWaves } from "./waves.js";

const waveIn = (patch) =>
  compile(patch, {})
    .steps.flatMap(({ options }) => options)
    .find(({ tables }) => tables);
const framesOf = (count, partials) => Array.from({ length: count }, (_, i) => [...noise(partials, i + 1)]);

test.each([1, 7, 11, 100])("where %i partials fit below Nyquist, three quarters of them sound", (fit) => {
  const [hz, n] = [24000 / (fit + 0.7), Math.ceil(0.75 * fit)];
  const output = play(patchOf({ type: "pulse", width: 0.1 }), hz);
  const levelOf = (partial) => (4 * Math.abs(Math.sin(Math.PI * partial * 0.55))) / (Math.PI * partial);
  expect(amplitudeAt(output, n * hz) / levelOf(n)).toBeCloseTo(1, 2);
  expect(amplitudeAt(output, (fit + 1) * hz)).toBeLessThan(1e-5);
});

test("equal frames are built once, and the smallest difference makes another wave", () => {
  const frames = framesOf(8, 16);
  const wave = waveIn(patchOf({ frames }));
  expect(waveIn(patchOf({ frames: structuredClone(frames), count: 2 }))).toBe(wave);
  const others = [frames.map((frame) => frame.map((level) => -level)), frames.toReversed(), [frames.flat()]];
  expect(new Set([wave, ...others.map((other) => waveIn(patchOf({ frames: other })))].map(({ key }) => key)).size).toBe(
    4,
  );
});

test("256 frames of 1024 partials are allowed whatever their levels, and a patch that needs much more is refused", () => {
  const big = { kind: "wavetable", frames: framesOf(256, 1024) };
  expect(() => checkWaves(graphOf(patchOf(big)))).not.toThrow();
  expect(() => compile(patchOf(big, { other: big }), {})).toThrow(
    /may take 128 MB; with modules.other.frames they need 2\d\d MB/,
  );
});
