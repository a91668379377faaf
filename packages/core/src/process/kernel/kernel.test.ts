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
