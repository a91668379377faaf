import { Smoothers, MixLaw, type Address, type Block, type FilterDsp } from "@buttertone/core/process";
import type { MixStage } from "../protocol.js";
import type { Bus, Parts, Runner } from "./bus.js";

const LIMITS = { [MixLaw.Linear]: [-1e30, 1e30], [MixLaw.Decibels]: [-600, 120], [MixLaw.EqualPower]: [0, 1] };

export class Mixer implements Runner {
  private readonly dsp: FilterDsp;
  private readonly sources: Bus[];
  private readonly faders: Address[];
  private readonly smoothers: Smoothers;
  private readonly smoothingNow: () => number;
  private smoothing = NaN;
  private hadInput = false;

  constructor({ law, sources, controls, lead }: MixStage, parts: Parts) {
    const [min, max] = LIMITS[law];
    this.dsp = parts.arena.kernel.dsp;
    this.sources = sources.map(parts.busOf);
    this.smoothers = new Smoothers(this.dsp);
    this.smoothingNow = parts.smoothingOf(lead);
    this.faders = parts.arena.make((dsp) =>
      controls.map((control, i) => {
        const smoother = this.smoothers.add(parts.controls[control].curve, { min, max, logarithmic: false }, 1);
        return dsp.createFader(smoother, law, i === 0);
      }),
    );
  }

  process(audio: Address, { frames, onset }: Block): boolean {
    const { dsp, sources, faders, smoothers } = this;
    let hasInput = false;
    for (let i = 0; i < sources.length; i++) hasInput ||= sources[i].sounding;
    if (hasInput && !this.hadInput) smoothers.reset();
    this.hadInput = hasInput;
    if (!hasInput) return false;
    if (this.smoothingNow() !== this.smoothing)
      smoothers.setDuration((this.smoothing = this.smoothingNow()) * sampleRate);

    let sounding = false;
    for (let i = 0; i < sources.length; i++) {
      if (!dsp.followFader(faders[i], frames, onset) || !sources[i].sounding) continue;
      dsp.mixFader(faders[i], sources[i].audio, audio, frames, sounding);
      sounding = true;
    }
    return sounding;
  }
}
