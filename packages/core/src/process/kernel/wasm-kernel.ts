import { WASM_BYTES } from "../../generated/wasm.js";
import type { Bulk, Kernel } from "./kernel.js";
import { CHUNK, SLOTS, STAGE_AT } from "./memory.js";

type Exports = Pick<Kernel, "prepare" | "run"> &
  Pick<Bulk, "load" | "store" | "scan"> & { memory: { buffer: ArrayBuffer } };

// Core is compiled without the DOM's or Node's types, which are where this global is declared.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** Throws where WebAssembly SIMD is missing, forbidden by a CSP, or has no memory left to give. */
export function createWasmKernel(): Kernel {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(WASM_BYTES)));
  const {
    memory: { buffer },
    prepare,
    run,
    load,
    store,
    scan,
  } = exports;
  const [left, right] = [0, 1].map((half) => new Float32Array(buffer, 8 * STAGE_AT + 4 * CHUNK * half, CHUNK));
  const bulk = { left, right, load, store, scan };
  return { name: "wasm", memory: new Float64Array(buffer, 0, SLOTS), bulk, prepare, run };
}
