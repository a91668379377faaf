import type { SynthDsp } from "../generated/exports.js";
import type { Program, Step, StepOption } from "../patch/program.js";
import type { Arena } from "../process/arena.js";
import { serveCoefficients } from "../process/filter-parts.js";
import type { Pointer } from "../process/pointer.js";
import { ProgramControls, type Drive } from "./program-controls.js";
import type { Tables } from "./tables.js";

/** What the programs of one synth have in common. */
export interface SynthResources {
  arena: Arena<SynthDsp>;
  sampleRate: number;
  tables: Tables;
  mix: Pointer<"Mix">;
  driveOf(path: string): Drive;
}

/** A program in a kernel, with the VoicePool of dsp/voices/voice-pool.ts that plays it. It is freed once nothing holds it. */
export class LoadedProgram {
  readonly pool: Pointer<"VoicePool">;
  readonly controls: ProgramControls;
  /** The index of each named step. */
  readonly stepsByName = new Map<string | undefined, number>();
  /** How many voices play in it. */
  size = 0;
  /** Whether another patch has been loaded since, so that its notes stay on it and its values stand still. */
  ringsOut = false;
  freed = false;
  private holders = 0;
  private readonly arena: Arena<SynthDsp>;
  private readonly waves: string[] = [];

  /** @throws OutOfMemory. */
  constructor(
    private readonly resources: SynthResources,
    readonly program: Program,
    readonly capacity: number,
  ) {
    const { controls, buffers, steps, passiveSteps } = program;
    const arena = (this.arena = resources.arena.child());
    this.controls = new ProgramControls(arena, resources.sampleRate, controls, resources.driveOf);
    const { context } = this.controls;
    this.pool = arena.make((dsp) => dsp.createVoicePool(context, buffers.length, steps.length, capacity));
    const pointers = steps.map((step, index) => this.createStep(step, index));
    buffers.forEach((buffer, output) => arena.kernel.dsp.setBuffer(this.pool, output, buffer));
    arena.make((dsp) => dsp.makeGroups(this.pool, Math.max(...buffers) + 1, passiveSteps));
    steps.forEach(({ name, filter }, index) => {
      if (name) this.stepsByName.set(name, index);
      if (filter) serveCoefficients(arena.child(), arena.kernel.dsp.requestOfStep(pointers[index]), filter);
    });
  }

  hold(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders > 0) return;
    for (const key of this.waves) this.resources.tables.release(key);
    this.arena.free();
    this.freed = true;
  }

  private createStep({ kind, inputs, outputs, options }: Step, index: number) {
    const { arena, pool, resources } = this;
    const { dsp } = arena.kernel;
    const step = arena.make(() =>
      dsp.createStep(pool, index, kind, resources.mix, inputs.length, outputs.length, options.length),
    );
    [...inputs, ...outputs].forEach((signal, i) => dsp.setSignal(step, i, signal));
    options.forEach((option, i) => dsp.setOption(step, i, this.numberOf(option)));
    return step;
  }

  private numberOf(option: StepOption): number {
    const { dsp } = this.arena.kernel;
    if (typeof option === "number") return option;
    if ("control" in option) return dsp.smootherOf(this.controls.context, option.control);
    if (!Array.isArray(option)) {
      this.waves.push(option.key);
      return this.resources.tables.acquire(option);
    }
    const list = this.arena.make(() => dsp.createList(option.length));
    option.forEach((item, i) => dsp.setItem(list, i, this.numberOf(item)));
    return list;
  }
}
