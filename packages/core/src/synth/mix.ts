import { MAX_SETTLING } from "../constants.js";
import type { Arena } from "../process/arena.js";
import { ControlFeed } from "../process/control-feed.js";
import type { Address } from "../process/exports.js";
import { Smoothers } from "../process/smoothers.js";
import { SYNTH_VALUES, type SynthConfig } from "./config.js";
import type { SynthDsp } from "./exports.js";

/** `pitch` and `cutoff` are fed by the synth's inputs, in cents. */
const NAMES = [...SYNTH_VALUES, "pitch", "cutoff"] as const;
type Name = (typeof NAMES)[number];

const CENT = Math.LN2 / 1200;
/** For those that the voices read as ratios. */
const NEPERS: Partial<Record<Name, number>> = { pitch: CENT, cutoff: CENT, filterDetune: CENT, octaves: Math.LN2 };

/** Makes the Mix of dsp/voices/mix.ts, with the parameters that all the voices share. */
export class Mix {
  readonly address: Address;
  readonly pitch: ControlFeed;
  readonly cutoff: ControlFeed;
  /** Each parameter after its smoother. */
  readonly curves: Record<Name, Address>;
  private readonly dsp: SynthDsp;
  private readonly controls: ControlFeed[];
  private readonly smoothers: Smoothers;

  constructor(
    arena: Arena<SynthDsp>,
    private readonly sampleRate: number,
  ) {
    const dsp = (this.dsp = arena.kernel.dsp);
    this.controls = NAMES.map(() => new ControlFeed(arena));
    [this.pitch, this.cutoff] = this.controls.slice(SYNTH_VALUES.length);
    this.smoothers = new Smoothers(dsp);
    const smoothers = arena.make(() =>
      NAMES.map((name, i) => {
        const nepers = NEPERS[name];
        // A ratio stays within twenty octaves.
        const limit = nepers ? (20 * Math.LN2) / nepers : 1e6;
        return this.smoothers.add(this.controls[i].curve, { min: -limit, max: limit, logarithmic: false });
      }),
    );
    this.curves = Object.fromEntries(NAMES.map((name, i) => [name, dsp.signalOfSmoother(smoothers[i])])) as Record<
      Name,
      Address
    >;
    this.address = arena.make(() => {
      const mix = dsp.createMix(NAMES.length, this.curves.level);
      NAMES.forEach((name, i) => dsp.setParameter(mix, i, smoothers[i], NEPERS[name] ?? 0));
      return mix;
    });
  }

  /** @param settlingCycles - Those of the voices' filter. They are counted at the bottom of its sweep. */
  set({ values, smoothing }: SynthConfig, settlingCycles: number): void {
    values.forEach((value, i) => this.controls[i].feed(Float32Array.of(value), 0, 1));
    const settling = Math.min(MAX_SETTLING, settlingCycles / Math.max(1, values[NAMES.indexOf("baseFrequency")]));
    this.smoothers.setDuration(smoothing * this.sampleRate);
    if (smoothing === 0 || settling <= smoothing) return;
    for (const name of ["Q", "gain"] as const)
      this.dsp.setSmoothing(this.smoothers.addresses[NAMES.indexOf(name)], settling * this.sampleRate);
  }
}
