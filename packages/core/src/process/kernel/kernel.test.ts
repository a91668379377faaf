import fc from "fast-check";
import { expect, test } from "vitest";
import { maxDifference, noise, peak } from "../../../test/signals.js";
import { forAll, specs } from "../../../test/specs.js";
import { layOut } from "../../design/layout.js";
import { Engine } from "../engine.js";
import { defaultLimits } from "../limits.js";
import { Processor } from "../processor.js";
import { createTypeScriptKernel } from "./typescript-kernel.js";
import { createWasmKernel } from "./wasm-kernel.js";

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

test("the two kernels agree to the last bit, whatever moves", () => {
  const kernels = [createWasmKernel(), createTypeScriptKernel()];
  const frames = 333;
  forAll(150, specs({ ratio: [0.01, 0.49] }), fc.subarray(["frequency", "detune", "Q", "gain"]), (spec, moving) => {
    const control = (name, value) =>
      moving.includes(name) ? noise(frames, 7).map((x) => value * (1 + x / 2)) : Float64Array.of(value);
    const controls = Object.fromEntries(
      ["frequency", "detune", "Q", "gain"].map((name) => [name, control(name, spec[name] ?? 100)]),
    );
    const [wasm, script] = kernels.map((kernel) => {
      const { sampleRate } = spec;
      const audio = [1, 2, 3].map((seed) => noise(frames, seed));
      const options = {
        layout: layOut(spec),
        limits: defaultLimits(sampleRate),
        sampleRate,
        channels: 3,
        smoothing: 0.01,
        kernel,
      };
      new Engine(options).process(audio, audio, controls, 0, frames);
      return audio.flatMap((channel) => [...channel]);
    });
    expect(peak(wasm)).toBeGreaterThan(0);
    expect(maxDifference(wasm, script)).toBe(0);
  });
});
