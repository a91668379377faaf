import type { SharedDsp } from "../generated/exports.js";
import { Kernel, OutOfMemory, type KernelCode } from "./kernel.js";

export { OutOfMemory };

/** Owns some of a kernel's units, and frees them together. */
export class Arena<Dsp extends SharedDsp> {
  /** Undoes what its owner keeps outside the kernel. */
  onFree: (() => void) | undefined;
  private chain: number = 0;
  private readonly children = new Set<Arena<Dsp>>();

  constructor(
    readonly kernel: Kernel<Dsp>,
    private readonly parent?: Arena<Dsp>,
  ) {
    parent?.children.add(this);
  }

  /** One that can be freed sooner, and is freed with this one at the latest. */
  child(): Arena<Dsp> {
    return new Arena(this.kernel, this);
  }

  /**
   * Owns what `create` makes, which must use no other arena.
   *
   * @throws OutOfMemory, if the kernel has no room for it.
   */
  make<T>(create: (dsp: Dsp) => T): T {
    const { kernel } = this;
    try {
      return create(kernel.dsp);
    } finally {
      this.chain = kernel.dsp.claim(this.chain);
      kernel.renewViews();
    }
  }

  free(): void {
    for (const child of this.children) child.free();
    this.kernel.dsp.free(this.chain);
    this.chain = 0;
    this.onFree?.();
    this.onFree = undefined;
    this.parent?.children.delete(this);
  }
}

/** A thread's two builds of one kernel. Chromium allows only about 125 WebAssembly memories at a time, so all its units share one. */
export class Kernels<Dsp extends SharedDsp> {
  /**
   * Null if it cannot run. Only its arenas keep it alive: Chromium never collects the scope of an offline context's
   * worklet, and the memory must not stay with it.
   */
  private wasm: WeakRef<Kernel<Dsp>> | null | undefined;
  private script: Kernel<Dsp> | undefined;

  constructor(
    private readonly code: KernelCode,
    private readonly View: Float32ArrayConstructor | Float64ArrayConstructor,
  ) {}

  /** Builds something in a new arena: in WebAssembly if that runs and has room, and else in JavaScript. */
  build<T>(make: (arena: Arena<Dsp>) => T): T {
    const kernel = this.wasmKernel();
    const arena = kernel && new Arena(kernel);
    try {
      if (arena) return make(arena);
    } catch (error) {
      arena?.free();
      if (!(error instanceof OutOfMemory)) throw error;
    }
    return make(this.inScript());
  }

  /** A new arena of the JavaScript build. */
  inScript(): Arena<Dsp> {
    return new Arena((this.script ??= new Kernel<Dsp>(this.code, false, this.View)));
  }

  private wasmKernel(): Kernel<Dsp> | null {
    if (this.wasm === null) return null;
    try {
      const kernel = this.wasm?.deref() ?? new Kernel<Dsp>(this.code, true, this.View);
      this.wasm = new WeakRef(kernel);
      return kernel;
    } catch {
      return (this.wasm = null);
    }
  }
}
