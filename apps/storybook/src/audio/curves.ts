/** Levels in dB at the frequencies of the plots. */
import { Filter, type CrossoverRollOff, type EQ3, type MultibandSplit, type PolySynth } from "buttertone";
import { design, frequencyResponse, type Design } from "buttertone/core";
import * as Tone from "tone";
import { SAMPLE_RATE } from "./session.js";

export const HZ = Array.from({ length: 481 }, (_, i) => 20 * 1000 ** (i / 480));

export interface Curve {
  levels: number[];
  label?: string;
}

export function decibels(gain: number): number {
  return 20 * Math.log10(Math.max(gain, 1e-10));
}

const gainsOf = (filter: Design) => Array.from(frequencyResponse(filter, HZ).magnitude);

export function designCurve(filter: Design, gain = 1): Curve {
  return { levels: gainsOf(filter).map((x) => decibels(gain * x)) };
}

export function filterCurve(filter: Pick<Filter, "design">, gain = 1): Curve {
  return designCurve(filter.design, gain);
}

/** A filter that never plays, and is only drawn. */
let pencil: Filter | undefined;

/** The filter of a PolySynth's held note, `octaves` above C4. The voices themselves are out of reach, on the audio thread. */
export function voiceCurve(synth: PolySynth, octaves = 0, cents = 0): Curve {
  const { filter, filterEnvelope, keyTracking } = synth.get();
  if (!filter) return { levels: HZ.map(() => 0) };
  const { baseFrequency, sustain, exponent } = filterEnvelope;
  const opened = 1 + (2 ** filterEnvelope.octaves - 1) * sustain ** exponent;
  const frequency = synth.toFrequency(baseFrequency) * opened * 2 ** (keyTracking * octaves + cents / 1200);
  pencil ??= new Filter({ context: new Tone.OfflineContext(1, 1, SAMPLE_RATE) });
  return filterCurve(pencil.set({ ...filter, frequency }));
}

/** The one-pole lowpass on the sound of a PluckSynth, or of a PolySynth's strings. */
export function stringCurve(synth: { get(): { dampening: Tone.Unit.Frequency } }): Curve {
  const frequency = Math.min(Tone.Frequency(synth.get().dampening).toFrequency(), 0.49 * SAMPLE_RATE);
  return designCurve(design({ order: 1, frequency, sampleRate: SAMPLE_RATE }));
}

/** The curve of filters in series. */
export function chainCurve(...filters: Filter[]): Curve {
  const curves = filters.map((filter) => filterCurve(filter));
  return { levels: HZ.map((_, i) => curves.reduce((sum, { levels }) => sum + levels[i], 0)) };
}

interface Splitter {
  rolloff: CrossoverRollOff;
  Q: Tone.Signal<"positive">;
}

/** Each band of a crossover, after its level, and their sum. The bands are in phase, so their gains add. */
export function bandCurves(
  { rolloff, Q }: Splitter,
  splits: Tone.Signal<"frequency">[],
  levels: number[] = [],
): Curve[] {
  const spec = {
    family: "linkwitz-riley",
    order: rolloff / -6,
    Q: Math.max(0.5, Q.value),
    sampleRate: SAMPLE_RATE,
  } as const;
  let rest = HZ.map(() => 1);
  const lower = splits.map(({ value }) => {
    const [below, above] = (["lowpass", "highpass"] as const).map((type) =>
      gainsOf(design({ ...spec, type, frequency: Number(value) })).map((gain, i) => gain * rest[i]),
    );
    rest = above;
    return below;
  });
  const bands = [...lower, rest].map((band, i) => band.map((gain) => gain * Tone.dbToGain(levels[i] ?? 0)));
  const sum = HZ.map((_, i) => bands.reduce((total, band) => total + band[i], 0));
  return [sum, ...bands].map((gains, i) => ({ levels: gains.map(decibels), label: i ? `Band ${i}` : "Sum" }));
}

/** The same for Tone's three bands. They are not in phase, which is what makes the dips in their sum. */
function biquadBandCurves(
  { rolloff, Q }: Splitter,
  splits: Tone.Signal<"frequency">[],
  levels: number[] = [],
): Curve[] {
  const count = 1 + [-12, -24, -48, -96].indexOf(rolloff);
  const spec = { order: 2, Q: Math.SQRT2 * Tone.dbToGain(Q.value), sampleRate: SAMPLE_RATE };
  const side = (type: "lowpass" | "highpass", split: number) =>
    frequencyResponse(design({ ...spec, type, frequency: Number(splits[split].value) }), HZ);
  const paths = [[side("lowpass", 0)], [side("highpass", 0), side("lowpass", 1)], [side("highpass", 1)]];
  const bands = paths.map((path, band) =>
    HZ.map((_, i) => ({
      gain: path.reduce((gain, { magnitude }) => gain * magnitude[i] ** count, Tone.dbToGain(levels[band] ?? 0)),
      phase: path.reduce((sum, { phase }) => sum + count * phase[i], 0),
    })),
  );
  const part = (i: number, wave: (phase: number) => number) =>
    bands.reduce((sum, band) => sum + band[i].gain * wave(band[i].phase), 0);
  const sum = HZ.map((_, i) => Math.hypot(part(i, Math.cos), part(i, Math.sin)));
  return [sum, ...bands.map((band) => band.map(({ gain }) => gain))].map((gains) => ({ levels: gains.map(decibels) }));
}

export function threeBandCurves(node: EQ3 | MultibandSplit, levels?: number[]): Curve[] {
  const splits = [node.lowFrequency, node.highFrequency];
  const curves = (node.family === "biquad" ? biquadBandCurves : bandCurves)(node, splits, levels);
  return curves.map((curve, i) => ({ ...curve, label: ["Sum", "Low", "Mid", "High"][i] }));
}

export function eqCurves(eq: EQ3): Curve[] {
  return threeBandCurves(eq, [eq.low.value, eq.mid.value, eq.high.value]);
}

/** Levels by FFT bin, from 0 Hz to Nyquist, at the plots' frequencies: the peak of many bins, or a line between two. */
export function fromBins(bins: ArrayLike<number>): number[] {
  const halfStep = Math.sqrt(HZ[1] / HZ[0]);
  const level = (bin: number) => Math.max(-200, bins[bin]);
  return HZ.map((hz) => {
    const at = (2 * hz * bins.length) / SAMPLE_RATE;
    const below = Math.floor(at);
    let peak = level(below) + (at - below) * (level(below + 1) - level(below));
    for (let bin = Math.ceil(at / halfStep); bin < at * halfStep; bin++) peak = Math.max(peak, level(bin));
    return peak;
  });
}
