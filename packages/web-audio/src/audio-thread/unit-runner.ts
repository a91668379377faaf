import {
  clearAudio,
  createContext,
  UNITS,
  type Arena,
  type Block,
  type ControlFeed,
  type EffectDsp,
  type Pointer,
  type UnitLayout,
} from "@buttertone/core/process";
import type { UnitStage } from "../protocol.js";
import type { Bus, GraphResources, Runner } from "./runner.js";

/** Makes a stage's unit, which reads and drives some of `controls`. */
export function makeUnit(
  arena: Arena<EffectDsp>,
  { unit, parameters, options, drives }: UnitStage,
  controls: ControlFeed[],
): { context: Pointer<"UnitContext">; unit: Pointer<"Unit"> } {
  const inputOf = (name: string) => controls[parameters[name]];
  return arena.make((dsp) => {
    const context = createContext<UnitLayout>(dsp, UNITS[unit], { sampleRate, inputOf, options });
    drives?.forEach((control, index) => dsp.setOutput(context, index, drives.length, controls[control].pointer));
    return { context, unit: dsp.createUnit(UNITS[unit].kind, context) };
  });
}

/** Runs a unit of core's table on one pair of channels. */
export class UnitRunner implements Runner {
  private readonly context: Pointer<"UnitContext">;
  private readonly unit: Pointer<"Unit">;
  private readonly source: Bus;
  private readonly smoothingNow: () => number;
  private readonly drives: boolean;
  private smoothing = NaN;
  private resting = true;

  constructor(
    stage: UnitStage,
    private readonly resources: GraphResources<EffectDsp>,
  ) {
    ({ context: this.context, unit: this.unit } = makeUnit(resources.arena, stage, resources.controls));
    this.source = resources.busOf(stage.source);
    this.smoothingNow = resources.smoothingOf(stage.lead);
    this.drives = !!stage.drives;
  }

  process(audio: Pointer<"Audio">, { frames, flushes }: Block): boolean {
    const { source, unit } = this;
    const { kernel } = this.resources.arena;
    const { dsp } = kernel;
    const needed = source.sounding || (this.drives && this.controlsMatter());
    if (!needed && this.resting) return false;
    // Its parameters were not followed while it rested.
    if (this.resting) dsp.resetUnit(unit);
    if (this.smoothingNow() !== this.smoothing) dsp.setSmoothing(this.context, (this.smoothing = this.smoothingNow()));
    if (source.sounding) dsp.copyAudio(source.audio, audio, frames);
    else clearAudio(kernel, audio);
    dsp.processUnit(unit, audio, frames, -1, flushes);
    this.resting = !needed && !!dsp.isSilent(unit);
    return true;
  }

  reset(): void {
    this.resting = true;
  }

  /** The controls that it drives must go on moving while the node's tail lasts, and while somebody reads a cutoff. */
  private controlsMatter(): boolean {
    const { stages } = this.resources;
    for (let i = 0; i < stages.length; i++) if (stages[i].filter?.watched) return true;
    return stages[stages.length - 1].sounding;
  }
}
