import type { SynthDsp } from "../generated/exports.js";
import { SYNTH_DETUNE, type Control } from "../patch/program.js";
import type { Arena } from "../process/arena.js";
import { ControlFeed } from "../process/control-feed.js";
import type { Samples } from "../process/kernel.js";
import type { Pointer } from "../process/pointer.js";

/** While `samples` is there, it takes the place of a control's value: one number that is held, or one for each frame. */
export interface Drive {
  samples: Samples | undefined;
}

interface FedControl {
  path: string;
  control: Control;
  smoother: Pointer<"Smoother">;
  feed: ControlFeed;
  drive: Drive | undefined;
  /** Its value in the latest `set`. */
  held: Float32Array;
  /** Whether the kernel has that value, and need not be fed it again. Most controls are at rest in most blocks. */
  atRest: boolean;
}

/** The controls of one loaded program, from the values and drives that feed them to their smoothers in the kernel. */
export class ProgramControls {
  readonly context: Pointer<"UnitContext">;
  private readonly dsp: SynthDsp;
  private readonly fed: FedControl[] = [];
  private readonly byPath = new Map<string, FedControl>();

  constructor(
    arena: Arena<SynthDsp>,
    private readonly sampleRate: number,
    controls: Control[],
    driveOf: (path: string) => Drive,
  ) {
    const dsp = (this.dsp = arena.kernel.dsp);
    const context = (this.context = arena.make(() => dsp.createContext(sampleRate, true, controls.length, 0)));
    controls.forEach((control, index) => {
      const { path, min, max, initial, smoothing } = control;
      const feed = path ? new ControlFeed(arena) : undefined;
      if (feed) dsp.setInput(context, index, feed.pointer);
      arena.make(() => dsp.setRange(context, index, min, max, initial, smoothing));
      if (!path || !feed) return;
      const smoother = dsp.smootherOf(context, index);
      const held = Float32Array.of(initial);
      const fed = { path, control, smoother, feed, drive: driveOf(path), held, atRest: false };
      this.fed.push(fed);
      this.byPath.set(path, fed);
    });
  }

  /** One that has no value among them has left the patch, and stays where it is while its notes fade out. */
  set(values: Record<string, number>, smoothing: number): void {
    for (let i = 0; i < this.fed.length; i++) {
      const { path, control, smoother, held } = this.fed[i];
      this.fed[i].atRest = false;
      if (path in values) held[0] = values[path];
      else this.stay(this.fed[i]);
      this.dsp.setDuration(smoother, (control.seconds ?? smoothing) * this.sampleRate);
    }
  }

  /** Each carries on the smoothing of the control with its path in another program. */
  continueFrom(other: ProgramControls): void {
    for (let i = 0; i < this.fed.length; i++) {
      const before = other.byPath.get(this.fed[i].path);
      if (before) this.dsp.continueSmoother(this.fed[i].smoother, before.smoother);
    }
  }

  /** The next values are taken as they are, since there is nothing to smooth from. */
  reset(): void {
    this.dsp.resetParameters(this.context);
  }

  /** From now on they stay where they are, all but the synth's own detune. */
  freeze(): void {
    for (let i = 0; i < this.fed.length; i++) this.stay(this.fed[i]);
  }

  /** @param from - Where the block starts in the drives' samples. */
  feed(from: number, frames: number): void {
    const all = this.fed;
    for (let i = 0; i < all.length; i++) {
      const fed = all[i];
      const samples = fed.drive?.samples;
      if (samples === undefined && fed.atRest) continue;
      fed.feed.feed(samples ?? fed.held, from, frames);
      fed.atRest = samples === undefined;
    }
  }

  private stay(fed: FedControl): void {
    if (fed.path === SYNTH_DETUNE || !fed.drive) return;
    fed.held[0] = this.dsp.smoothedValue(fed.smoother);
    fed.drive = undefined;
    fed.atRest = false;
  }
}
