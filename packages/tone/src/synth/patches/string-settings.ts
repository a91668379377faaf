import { design, type Design } from "@buttertone/core";
import type { AttackEvent, EnvelopeConfig, SetEvent, SynthConfig } from "@buttertone/core/synth";
import { DEFAULT_SMOOTHING } from "@buttertone/core/process";
import { dbToGain, PluckSynth, type BaseContext } from "tone";
import { poleOf } from "../../comb/loop-dampening.js";
import { toNumber } from "../../signal/units.js";
import type { PluckSettings } from "./pluck-synth-options.js";
import type { VoiceChanges } from "./voice-options.js";
import { STEADY_ENVELOPE, type FilterPosition, type Lifetime, type Settings } from "./voice-settings.js";

/** A string ends by dying away, so its amplifier stays open. */
const OPEN: EnvelopeConfig = { ...STEADY_ENVELOPE, release: 1e6 };
/** By so many nepers a string falls before the audio thread ends it. */
const DECAY_NEPERS = 12;

/** The options that all the strings in a PolySynth's worklet share. */
export class StringSettings implements Settings {
  readonly plain: PluckSettings & { maxPolyphony: number };
  private sourceSent = false;

  constructor(
    private readonly context: BaseContext,
    changes: VoiceChanges,
  ) {
    const { attackNoise, dampening, resonance, release } = PluckSynth.getDefaults();
    this.plain = { attackNoise, dampening, resonance, release, loopDampening: Infinity, volume: 0, maxPolyphony: 32 };
    this.set(changes);
  }

  times(): number[] {
    return [this.release];
  }

  get(detune: number): Record<string, unknown> {
    return { ...this.plain, detune };
  }

  set(changes: VoiceChanges): void {
    Object.assign(this.plain, Object.fromEntries(Object.entries(changes).filter(([name]) => name in this.plain)));
  }

  update(time: number): SetEvent {
    const source = this.sourceSent ? undefined : { unit: "PluckedString" as const, options: {} };
    this.sourceSent = true;
    return { kind: "set", time, config: this.config(), source };
  }

  config(): SynthConfig {
    const { plain, context, release } = this;
    return {
      polyphony: plain.maxPolyphony,
      smoothing: DEFAULT_SMOOTHING,
      values: {
        level: dbToGain(plain.volume),
        "source.attackNoise": plain.attackNoise,
        "source.resonance": plain.resonance,
        "source.dampening": toNumber(context, "frequency", plain.dampening),
        "source.loopPole": poleOf(plain.loopDampening, context),
      },
      envelope: OPEN,
      modulationEnvelope: { ...STEADY_ENVELOPE, release, ignoresVelocity: true },
      keyTracking: 0,
      velocityToCutoff: 0,
    };
  }

  designAt({ cents }: FilterPosition): Design {
    const { sampleRate } = this.context;
    const cutoff = toNumber(this.context, "frequency", this.plain.dampening) * 2 ** (cents / 1200);
    return design({ order: 1, frequency: Math.min(Math.max(cutoff, 1), 0.49 * sampleRate), sampleRate });
  }

  lifetimeOf({ frequency }: AttackEvent): Lifetime {
    const { attackNoise, resonance } = this.plain;
    const decay = DECAY_NEPERS / Math.log(1 / resonance) / frequency;
    return { attack: attackNoise / frequency, decay, sustain: 0, release: this.release };
  }

  private get release(): number {
    return toNumber(this.context, "time", this.plain.release);
  }
}
