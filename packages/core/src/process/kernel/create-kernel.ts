import { instantiateScalar, WASM_TEXT } from "../../generated/kernel.js";
import { decodeBytes } from "./byte-text.js";
import type { Bulk, Kernel, Loops } from "./kernel.js";
import { AUDIO_AT, CHUNK, FRAMES_AT, LANE, MAX_FACTOR, SLOTS, STAGE_AT } from "./memory.js";

declare type Exports = Loops & { memory: { buffer: ArrayBuffer } };

// Core is compiled without the DOM's or Node's types, which are where this global is declared.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports & Pick<Bulk, "load" | "store" | "scan"> };
};

function kernelOf(exports: Exports, bulk?: Bulk): Kernel {
  const memory = new Float64Array(exports.memory.buffer, 0, SLOTS);
  for (let frame = 0; frame < LANE; frame++) memory[FRAMES_AT + frame] = frame;
  const audio = Array.from({ length: MAX_FACTOR + 1 }, (_, factor) =>
    memory.subarray(AUDIO_AT, AUDIO_AT + 2 * CHUNK * factor),
  );
  return { ...exports, memory, audio, bulk };
}

/** Throws where WebAssembly SIMD is missing, forbidden by a CSP, or has no memory left to give. */
export function createWasmKernel(): Kernel {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(decodeBytes(WASM_TEXT)));
  const [left, right] = [0, 1].map(
    (half) => new Float32Array(exports.memory.buffer, 8 * STAGE_AT + 4 * CHUNK * half, CHUNK),
  );
  return kernelOf(exports, { ...exports, left, right });
}

/** The same source without SIMD, translated to JavaScript by the build. */
export function createScriptKernel(): Kernel {
  return kernelOf(instantiateScalar() as Exports);
}
