import type { Patch } from "@buttertone/core/patch";
import { DEFAULT_SMOOTHING } from "@buttertone/core/process";
import { PluckSynth, type BaseContext } from "tone";
import { pluckSynthPatch } from "./tone-voices.js";
import { toNumber } from "../../signal/units.js";
import type { PluckSettings } from "./pluck-synth-options.js";
import type { VoiceChanges } from "./voice-options.js";
import type { Settings } from "./voice-settings.js";

/** The options that all the strings in a PolySynth's worklet share. */
export class StringSettings implements Settings {
  readonly plain: PluckSettings & { maxPolyphony: number };
  readonly smoothing = DEFAULT_SMOOTHING;

  constructor(
    private readonly context: BaseContext,
    changes: VoiceChanges,
  ) {
    const { attackNoise, dampening, resonance, release } = PluckSynth.getDefaults();
    this.plain = { attackNoise, dampening, resonance, release, loopDampening: Infinity, volume: 0, maxPolyphony: 32 };
    this.set(changes);
  }

  times(): number[] {
    return typeof this.plain.release === "number" ? [] : [this.release];
  }

  get(detune: number): Record<string, unknown> {
    return { ...this.plain, detune };
  }

  set(changes: VoiceChanges): void {
    Object.assign(this.plain, Object.fromEntries(Object.entries(changes).filter(([name]) => name in this.plain)));
  }

  patch(): Patch {
    const { context, release } = this;
    const { volume, attackNoise, resonance } = this.plain;
    const [dampening, loopDampening] = [this.plain.dampening, this.plain.loopDampening].map((cutoff) =>
      cutoff === Infinity ? cutoff : toNumber(context, "frequency", cutoff),
    );
    return pluckSynthPatch({ volume, attackNoise, resonance, dampening, loopDampening, release }, context.sampleRate);
  }

  private get release(): number {
    return toNumber(this.context, "time", this.plain.release);
  }
}
