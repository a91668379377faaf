import { createScriptKernel, createWasmKernel } from "./create-kernel.js";
import type { Kernel } from "./kernel.js";

let kernel: Kernel | undefined;

/** The one kernel of this thread. Chromium allows only about 125 WebAssembly memories at a time. */
export function sharedKernel(): Kernel {
  try {
    return (kernel ??= createWasmKernel());
  } catch {
    return (kernel = createScriptKernel());
  }
}
