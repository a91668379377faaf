import { Synthesis } from "../constants.js";
import { settlingCycles } from "../design/settling.js";
import type { Arena } from "../process/arena.js";
import type { Address } from "../process/exports.js";
import { Smoothers } from "../process/smoothers.js";
import { makeSetup, makeShape } from "../process/parts.js";
import type { OscillatorConfig, TimbreConfig } from "./config.js";
import type { SynthDsp } from "./exports.js";
import type { Mix } from "./mix.js";
import type { Tables } from "./tables.js";
import type { Wavetable } from "./wavetable.js";

/** What the pools of one synth have in common. */
export interface SynthResources {
  arena: Arena<SynthDsp>;
  sampleRate: number;
  mix: Mix;
  tables: Tables;
  /** A voice that is never struck. */
  silent: Address;
}

/** Makes the VoicePool of dsp/voices/voice-pool.ts for one timbre, and frees it once nothing holds it. */
export class VoicePool {
  readonly address: Address;
  /** Of its filter, as design/settling.ts has it. */
  readonly settlingCycles: number;
  /** How many voices play in it. */
  size = 0;
  private holders = 0;
  private readonly arena: Arena<SynthDsp>;
  private readonly waves: Wavetable[] = [];

  constructor(
    private readonly resources: SynthResources,
    readonly timbre: TimbreConfig,
    readonly capacity: number,
  ) {
    const { curves } = resources.mix;
    const { oscillator, modulator, filter } = timbre;
    this.settlingCycles = filter ? settlingCycles(filter.filters[0].layout) : 0;
    this.arena = resources.arena.child();
    const carrier = this.makeWaveform(oscillator, "carrier");
    const second = modulator ? this.makeWaveform(modulator.oscillator, "modulator") : 0;
    let [shape, setup] = [0, 0];
    if (filter) {
      const [config] = filter.filters;
      // The parameters have glided already, so these only clamp.
      const clamps = new Smoothers(this.arena.kernel.dsp);
      shape = makeShape(this.arena, config, (name) => clamps.add(curves[name], config.limits[name]), true);
      setup = makeSetup(this.arena, filter, 0, resources.sampleRate);
    }
    this.address = this.arena.make((dsp) => {
      const shared = dsp.createVoiceCurves(
        curves.pitch,
        curves.baseFrequency,
        curves.octaves,
        curves.exponent,
        curves.filterDetune,
        curves.cutoff,
        curves.harmonicity,
        curves.modulationIndex,
        curves.modulationLevel,
      );
      const made = dsp.createTimbre(shared, carrier, second, modulator?.synthesis ?? Synthesis.Stack, shape, setup);
      return dsp.createVoicePool(made, capacity, resources.silent);
    });
  }

  hold(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders > 0) return;
    for (const wave of this.waves) this.resources.tables.release(wave);
    this.arena.free();
  }

  private makeWaveform(
    { synthesis, wave, modulator, count, gain, phase }: OscillatorConfig,
    role: "carrier" | "modulator",
  ): Address {
    const { mix, tables, sampleRate } = this.resources;
    const [own, other] = [wave, modulator].map((each) => tables.acquire(each));
    this.waves.push(wave, modulator);
    const pulsed = synthesis === Synthesis.Pulse || synthesis === Synthesis.PWM;
    const centred = !!this.timbre.filter?.filters[0].coupled;
    return this.arena.make((dsp) => {
      const curves = dsp.createOscillatorCurves(
        mix.curves[`${role}.spread`],
        mix.curves[`${role}.width`],
        mix.curves[`${role}.harmonicity`],
        mix.curves[`${role}.modulationIndex`],
        mix.curves[`${role}.modulationFrequency`],
      );
      const modulation = dsp.createWave(other, 1);
      const second = pulsed ? dsp.createWave(own, -gain) : modulation;
      return dsp.createWaveform(
        synthesis,
        dsp.createWave(own, gain),
        second,
        modulation,
        count,
        phase,
        centred,
        curves,
        sampleRate,
      );
    });
  }
}
