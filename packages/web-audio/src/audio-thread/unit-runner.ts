import {
  clearAudio,
  createContext,
  UNITS,
  type Block,
  type EffectDsp,
  type Pointer,
  type UnitLayout,
} from "@buttertone/core/process";
import type { UnitStage } from "../protocol.js";
import type { Bus, GraphResources, Runner } from "./runner.js";

/** Runs any unit of core's table. */
export class UnitRunner implements Runner {
  private readonly context: Pointer<"UnitContext">;
  private readonly unit: Pointer<"Unit">;
  private readonly source: Bus;
  private readonly smoothingNow: () => number;
  private smoothing = NaN;
  private resting = true;

  constructor(
    { unit, source, parameters, options, drives, lead }: UnitStage,
    private readonly resources: GraphResources<EffectDsp>,
  ) {
    const { arena, controls } = resources;
    const inputOf = (name: string) => controls[parameters[name]];
    this.context = arena.make((dsp) => createContext<UnitLayout>(dsp, UNITS[unit], { sampleRate, inputOf, options }));
    if (drives !== undefined) arena.kernel.dsp.setOutput(this.context, controls[drives].pointer);
    this.unit = arena.make((dsp) => dsp.createUnit(UNITS[unit].kind, this.context));
    this.source = resources.busOf(source);
    this.smoothingNow = resources.smoothingOf(lead);
  }

  process(audio: Pointer<"Audio">, { frames, flushes }: Block): boolean {
    const { source, unit } = this;
    const { kernel } = this.resources.arena;
    const { dsp } = kernel;
    if (!source.sounding && this.resting) return false;
    // Its parameters were not followed while it rested.
    if (this.resting) dsp.resetUnit(unit);
    if (this.smoothingNow() !== this.smoothing) dsp.setSmoothing(this.context, (this.smoothing = this.smoothingNow()));
    if (source.sounding) dsp.copyAudio(source.audio, audio, frames);
    else clearAudio(kernel, audio);
    dsp.processUnit(unit, audio, frames, -1, flushes);
    this.resting = !source.sounding && !!dsp.isSilent(unit);
    return true;
  }

  reset(): void {
    this.resting = true;
  }
}
