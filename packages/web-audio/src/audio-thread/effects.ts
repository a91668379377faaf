/** The stages of a Phaser and of an AutoWah. */
import {
  clearAudio,
  defaultLimits,
  Smoothers,
  type Address,
  type Block,
  type FullDsp,
  type ParameterRange,
} from "@buttertone/core/process";
import type { FollowerStage, PhaserStage } from "../protocol.js";
import type { Parts, Runner } from "./bus.js";

const within = (limit: number): ParameterRange => ({ min: -limit, max: limit, logarithmic: false });

export class Effect implements Runner {
  private readonly smoothers: Smoothers;
  private readonly run: (audio: Address, frames: number) => number;
  private readonly smoothingNow: () => number;
  private smoothing = NaN;
  private hasTail = false;

  constructor(
    private readonly stage: PhaserStage | FollowerStage,
    private readonly parts: Parts<FullDsp>,
  ) {
    this.smoothers = new Smoothers(parts.arena.kernel.dsp);
    this.smoothingNow = parts.smoothingOf(stage.lead);
    this.run = parts.arena.make((dsp) => this.create(dsp));
  }

  process(audio: Address, { frames }: Block): boolean {
    const { smoothers, parts } = this;
    const { kernel } = parts.arena;
    const source = parts.busOf(this.stage.source);
    if (!source.sounding && !this.hasTail) return false;
    if (!this.hasTail) smoothers.reset();
    if (this.smoothingNow() !== this.smoothing)
      smoothers.setDuration((this.smoothing = this.smoothingNow()) * sampleRate);
    if (source.sounding) kernel.dsp.copyAudio(source.audio, audio, frames);
    else clearAudio(kernel, audio);
    this.hasTail = !!this.run(audio, frames) || source.sounding;
    return true;
  }

  private create(dsp: FullDsp): Effect["run"] {
    const { stage, parts } = this;
    const smoother = (index: number, range: ParameterRange) =>
      this.smoothers.add(parts.controls[stage.controls[index]].curve, range);
    const limits = defaultLimits(sampleRate);
    // As in Tone, only an AutoWah's range ends at Nyquist.
    const range = dsp.createRange(
      smoother(0, limits.frequency),
      smoother(1, within(20)),
      stage.kind === "phaser" ? Infinity : sampleRate / 2,
    );
    if (stage.kind === "phaser") {
      const phaser = dsp.createPhaser(
        stage.stages,
        sampleRate,
        range,
        smoother(2, within(1)),
        smoother(3, within(1)),
        smoother(4, limits.Q),
        smoother(5, within(1)),
      );
      return (audio, frames) => dsp.processPhaser(phaser, audio, frames);
    }
    const corner = smoother(3, { min: 1e-5, max: 1e5, logarithmic: true });
    const follower = dsp.createFollower(
      sampleRate,
      range,
      smoother(2, limits.gain),
      corner,
      parts.controls[stage.drives].address,
    );
    return (audio, frames) => dsp.processFollower(follower, audio, frames);
  }
}
