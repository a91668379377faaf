import type { Arena } from "../process/arena.js";
import type { SynthDsp } from "../generated/exports.js";
import { tablesByFit, type Wavetable } from "./wavetable.js";

/** The wavetables in a kernel's memory. Each is copied there once, and stays while anything uses it. */
export class Tables {
  private readonly uploads = new Map<Wavetable, { arena: Arena<SynthDsp>; address: number; users: number }>();

  constructor(private readonly arena: Arena<SynthDsp>) {}

  acquire(wave: Wavetable): number {
    const upload = this.uploads.get(wave) ?? this.upload(wave);
    upload.users++;
    return upload.address;
  }

  release(wave: Wavetable): void {
    const upload = this.uploads.get(wave);
    if (!upload || --upload.users > 0) return;
    upload.arena.free();
    this.uploads.delete(wave);
  }

  private upload(wave: Wavetable) {
    const arena = this.arena.child();
    const { kernel } = arena;
    const addresses = new Map<Float32Array, number>();
    for (const cycle of wave) {
      const table = arena.make((dsp) => dsp.createTable(cycle.length - 1));
      kernel.samples.set(cycle, table / 4);
      addresses.set(cycle, table);
    }
    const byFit = tablesByFit(wave);
    const address = arena.make((dsp) => dsp.createTables(byFit.length));
    byFit.forEach((cycle, partials) => kernel.dsp.setTable(address, partials, addresses.get(cycle) ?? 0));
    const upload = { arena, address, users: 0 };
    this.uploads.set(wave, upload);
    return upload;
  }
}
