import { createContext, FADER, MixLaw, type Block, type FilterDsp, type Pointer } from "@buttertone/core/process";
import type { MixStage } from "../protocol.js";
import type { Bus, GraphResources, Runner } from "./runner.js";

const LIMITS = { [MixLaw.Linear]: [-1e30, 1e30], [MixLaw.EqualPower]: [0, 1] };

export class Mixer implements Runner {
  private readonly dsp: FilterDsp;
  private readonly sources: Bus[];
  private readonly contexts: Pointer<"UnitContext">[];
  private readonly faders: Pointer<"Fader">[];
  private readonly smoothingNow: () => number;
  private smoothing = NaN;
  private hadInput = false;

  constructor({ law, sources, controls, lead }: MixStage, resources: GraphResources) {
    const [min, max] = LIMITS[law];
    const { arena } = resources;
    const ranges = { level: { min, max, logarithmic: false, initial: 1 } };
    this.dsp = arena.kernel.dsp;
    this.sources = sources.map(resources.busOf);
    this.smoothingNow = resources.smoothingOf(lead);
    this.contexts = controls.map((control, i) => {
      const settings = {
        sampleRate,
        inputOf: () => resources.controls[control],
        options: { law, first: i === 0 },
        ranges,
      };
      return arena.make((dsp) => createContext(dsp, FADER, settings));
    });
    this.faders = this.contexts.map((context) => arena.make((dsp) => dsp.createFader(context)));
  }

  process(audio: Pointer<"Audio">, { frames, onset }: Block): boolean {
    const { dsp, sources, faders, contexts } = this;
    let hasInput = false;
    for (let i = 0; i < sources.length; i++) hasInput ||= sources[i].sounding;
    if (hasInput && !this.hadInput) for (let i = 0; i < contexts.length; i++) dsp.resetParameters(contexts[i]);
    this.hadInput = hasInput;
    if (!hasInput) return false;
    if (this.smoothingNow() !== this.smoothing) {
      this.smoothing = this.smoothingNow();
      for (let i = 0; i < contexts.length; i++) dsp.setSmoothing(contexts[i], this.smoothing);
    }

    let sounding = false;
    for (let i = 0; i < sources.length; i++) {
      if (!dsp.followFader(faders[i], frames, onset) || !sources[i].sounding) continue;
      dsp.mixFader(faders[i], sources[i].audio, audio, frames, sounding);
      sounding = true;
    }
    return sounding;
  }

  reset(): void {
    this.hadInput = false;
  }
}
