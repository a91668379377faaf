import { WASM_BYTES } from "../../generated/wasm.js";
import type { Kernel } from "./kernel.js";
import { SLOTS } from "./memory.js";

type Exports = Pick<Kernel, "prepare" | "run"> & { memory: { buffer: ArrayBuffer } };

// Core is compiled without the DOM's or Node's types, which are where this global is declared.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** Throws where WebAssembly SIMD is missing, forbidden by a CSP, or has no memory left to give. */
export function createWasmKernel(): Kernel {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(WASM_BYTES)));
  const memory = new Float64Array(exports.memory.buffer, 0, SLOTS);
  return { name: "wasm", memory, prepare: exports.prepare, run: exports.run };
}
