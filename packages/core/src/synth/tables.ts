import type { SynthDsp } from "../generated/exports.js";
import type { Wave } from "../patch/program.js";
import type { Arena } from "../process/arena.js";

/** The waves in a kernel's memory. Each is copied there once, and stays while anything uses it. */
export class Tables {
  private readonly uploads = new Map<string, { arena: Arena<SynthDsp>; address: number; users: number }>();

  constructor(private readonly arena: Arena<SynthDsp>) {}

  acquire(wave: Wave): number {
    const upload = this.uploads.get(wave.key) ?? this.upload(wave);
    upload.users++;
    return upload.address;
  }

  release(key: string): void {
    const upload = this.uploads.get(key);
    if (!upload || --upload.users > 0) return;
    upload.arena.free();
    this.uploads.delete(key);
  }

  private upload({ key, tables }: Wave) {
    const arena = this.arena.child();
    const address = arena.make((dsp) => dsp.createWave(tables.byteLength));
    arena.kernel.samples.set(tables, address / 4);
    const upload = { arena, address, users: 0 };
    this.uploads.set(key, upload);
    return upload;
  }
}
