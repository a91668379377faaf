import { expect, test } from "vitest";
import { FILTER_CODE } from "../generated/filter-kernel.js";
import { Kernels } from "./arena.js";
import { OutOfMemory } from "./index.js";

const newKernels = () => new Kernels(FILTER_CODE, Float64Array);
/** More than a kernel's WebAssembly may have. */
const TOO_MANY_BYTES = 2 ** 29;

test("an arena that has no room says so, and can be used again", () => {
  const arena = newKernels().build((made) => made);
  expect(() => arena.make((dsp) => dsp.allocate(TOO_MANY_BYTES))).toThrow(OutOfMemory);
  expect(arena.make((dsp) => dsp.allocate(16))).toBeGreaterThan(0);
});

test.each([
  ["a mistake in JavaScript", TypeError, (dsp) => dsp.missing()],
  ["another trap in the kernel", WebAssembly.RuntimeError, (dsp) => dsp.samplesOf(TOO_MANY_BYTES)],
])("%s is thrown as it is, and is not tried again in the JavaScript build", (_, Kind, create) => {
  const tried = [];
  const make = (arena) => {
    tried.push(arena.kernel.isWasm);
    return arena.make(create);
  };
  expect(() => newKernels().build(make)).toThrow(Kind);
  expect(tried).toEqual([true]);
});
