import fc from "fast-check";
import { expect, test } from "vitest";
import { liveFilter, wasmArena } from "../../test/engine.js";
import { maxDifference, noise, peak } from "../../test/signals.js";
import { CIRCUITS, forAll, specs } from "../../test/specs.js";
import { layOut } from "../design/layout.js";
import { FILTER_KERNELS } from "./filter-kernels.js";
import { CONTROL_NAMES, defaultLimits } from "./limits.js";
import { Processor } from "./processor.js";

test("WebAssembly is the default", () => {
  expect(new Processor({ frequency: 1000, sampleRate: 48000 }).kernel).toBe("wasm");
});

test("whole float32 chunks, which WebAssembly takes in bulk, give the same samples as any other block", () => {
  const chunks = 12;
  const holds = (value, x) => value * (1 + x);
  const patterns = {
    moving: (value) => noise(128, 3).map((x) => holds(value, x)),
    still: (value) => Array(128).fill(value),
    "one repeat": (value) =>
      noise(128, 4)
        .map((x) => holds(value, x))
        .copyWithin(61, 60, 61),
    "a NaN": (value) =>
      noise(128, 5)
        .map((x) => holds(value, x))
        .fill(NaN, 127),
    "past both clamps": (value) => noise(128, 6).map((x) => 1e3 * value * x),
  };
  const script = fc.array(fc.constantFrom(...Object.keys(patterns)), { minLength: chunks, maxLength: chunks });
  forAll(100, specs({ ratio: [0.01, 0.4] }), script, fc.constantFrom(0, 1e-4), (spec, steps, smoothing) => {
    const [bulk, plain] = [Float32Array, Float64Array].map((Block) => {
      const processor = new Processor({ ...spec, channels: 3, smoothing });
      const block = (values) => Block.from(values, Math.fround);
      return steps.flatMap((step, i) => {
        const audio = [1, 2, 3].map((seed) => block(noise(128, seed + i).map((x) => (i < 2 ? 0 : x))));
        if (i === 5) audio[1][77] = -Infinity;
        const controls = { frequency: block(patterns[step](spec.frequency)), Q: block(patterns[steps.at(-i)](2)) };
        processor.process(i === 7 ? audio.slice(0, 1) : audio, audio, controls);
        return audio.flatMap((channel) => [...Float32Array.from(channel)]);
      });
    });
    expect(peak(bulk)).toBeGreaterThan(0);
    expect(maxDifference(bulk, plain)).toBe(0);
  });
});

test("the two builds of the kernel agree to the last bit, whatever moves", () => {
  const running = fc.record({
    circuit: fc.constantFrom(undefined, undefined, ...CIRCUITS),
    factor: fc.constantFrom(1, 2, 4),
    moving: fc.subarray([...CONTROL_NAMES]),
    motion: fc.constantFrom(
      noise(333, 7),
      noise(333).map((_, i) => i / 5000),
    ),
  });
  forAll(250, specs({ ratio: [0.01, 0.49] }), running, (spec, { circuit, factor, moving, motion }) => {
    const { sampleRate } = spec;
    const values = { ...spec, detune: 100, drive: 12, morph: moving.length % 2 ? 0.4 : 0 };
    const controls = { ...values };
    for (const name of moving) controls[name] = motion.map((x) => values[name] * (1 + x / 2));
    const layout = layOut({ ...spec, family: circuit ?? spec.family });
    const config = { factor, filters: [{ layout, limits: defaultLimits(sampleRate), smoothing: 0.01 }] };
    const [wasm, script] = [wasmArena(), FILTER_KERNELS.inScript()].map((arena, i) => {
      expect(arena.kernel.isWasm).toBe(i === 0);
      const { play } = liveFilter(config, sampleRate, arena);
      const output = [0, 111, 222].flatMap((at) => play(controls, at, noise(333, 1), noise(333, 2), at, 111));
      arena.free();
      return output;
    });
    expect(peak(wasm)).toBeGreaterThan(0);
    expect(maxDifference(wasm, script)).toBe(0);
  });
});
