import { CHUNK } from "../constants.js";
import type { SharedDsp } from "../generated/exports.js";
import { textToBytes } from "./byte-text.js";
import type { CoefficientComputer } from "./coefficient-computer.js";

/** One channel of audio, or a control's values. */
export type Samples = Float32Array | Float64Array;

/** The two builds of a kernel. They do the same operations, so they agree to the last bit. */
export interface KernelCode {
  /** As byte-text.ts writes it. */
  wasm: string;
  /** The WebAssembly's exports have numbers. This gives them the names that the script's have. */
  name(exports: object): object;
  script(imports: object): object;
}

// Core is compiled without the DOM's or Node's types, which are where this global is declared.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: object };
};

export class OutOfMemory extends Error {}

function throwOutOfMemory(): never {
  throw new OutOfMemory("The filters' memory is full.");
}

/** A running build of the code in dsp/, with views of its memory. */
export class Kernel<Dsp extends SharedDsp> {
  readonly dsp: Dsp;
  /** All of the memory, as the kernel's samples. */
  samples!: Samples;
  /** Where a whole chunk of float32s is put on its way in, and found on its way out. */
  left!: Float32Array;
  right!: Float32Array;
  /** By the address of the request that each fills in. */
  readonly computers = new Map<number, CoefficientComputer>();
  private doubles!: Float64Array;

  /** Throws if WebAssembly SIMD is asked for, and is missing, forbidden by a CSP, or has no memory left to give. */
  constructor(
    code: KernelCode,
    readonly isWasm: boolean,
    private readonly View: Float32ArrayConstructor | Float64ArrayConstructor,
  ) {
    const computeCoefficients = (request: number) =>
      this.computers.get(request)?.computeCoefficients(this.doubles, request >> 3);
    const imports = { math: Math, heap: { throwOutOfMemory }, "coefficient-request": { computeCoefficients } };
    const exports = isWasm
      ? code.name(new WebAssembly.Instance(new WebAssembly.Module(textToBytes(code.wasm)), imports).exports)
      : code.script(imports);
    this.dsp = exports as Dsp;
    this.renewViews();
  }

  /** Growing the memory detaches its views. */
  renewViews(): void {
    const { buffer } = this.dsp.memory;
    if (buffer === this.samples?.buffer) return;
    this.doubles = new Float64Array(buffer);
    this.samples = new this.View(buffer);
    [this.left, this.right] = [0, 1].map(
      (half) => new Float32Array(buffer, this.dsp.floats() + 4 * CHUNK * half, CHUNK),
    );
  }
}

export function isWholeChunk(samples: Samples, frames: number): boolean {
  return frames === CHUNK && samples.length === CHUNK && samples instanceof Float32Array;
}
