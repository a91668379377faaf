/**
 * One filter from the browser's own nodes. A section is a native lowpass and highpass at its poles,
 * mixed with its input. Tables turn the controls into their parameters, so they follow modulation,
 * in an offline render too.
 */
import type { Section } from "@buttertone/core";
import { clamp } from "@buttertone/core/check";
import { sectionsOf, type ResponseControls } from "@buttertone/core/design";
import { Bypass, COUPLING_HZ, type ControlName, type FilterConfig } from "@buttertone/core/process";
import { fromDecibels, product } from "./native-mix.js";
import { once } from "./once.js";
import type { Wires } from "./wires.js";

const POINTS = 129;
const FINE_POINTS = 4097;
/** Logarithms travel as a signal from -1 to 1, in units of this many octaves. */
const OCTAVES = 32;
const DECIBELS = 64;

/** Saturation holds a circuit's resonance down. In its place, a section is damped by at least this much. */
const LEAST_CIRCUIT_DAMPING = 0.6;
/** The level above which a circuit's input is taken to saturate, with no drive. */
const CIRCUIT_HEADROOM = 1.1;

type Signals = (name: ControlName) => AudioNode;

/** One control as a signal from -1 to 1, and the sections at each of POINTS values along it. */
interface Axis {
  signal(): AudioNode;
  sections: Section[][];
}

function sectionsFor({ layout }: FilterConfig, controls: ResponseControls): Section[] {
  const least = layout.circuit ? LEAST_CIRCUIT_DAMPING : 0;
  return sectionsOf(layout, controls).map((section) => ({ ...section, damping: Math.max(section.damping, least) }));
}

/** Clips a circuit's input at the level from which it would saturate. Anything quieter passes unchanged. */
function clip(wires: Wires, input: AudioNode, drive: AudioNode, { max }: { max: number }): AudioNode {
  const share = wires.gain(1 / max, drive);
  const level = (sign: number) =>
    wires.table(share, FINE_POINTS, (x) => (CIRCUIT_HEADROOM * 10 ** ((-max * Math.max(x, 0)) / 20)) ** sign);
  return product(
    wires,
    wires.table(product(wires, input, level(-1)), 3, (x) => x),
    level(1),
  );
}

function axisOf(
  wires: Wires,
  config: FilterConfig,
  name: keyof ResponseControls,
  base: ResponseControls,
  signals: Signals,
): Axis {
  const { limits } = config;
  const { logarithmic } = limits[name];
  const reach = name === "morph" ? 1 : DECIBELS;
  const sections = Array.from({ length: POINTS }, (_, i) => {
    const x = (2 * i) / (POINTS - 1) - 1;
    const value = logarithmic ? base[name] * 256 ** x : reach * x;
    return sectionsFor(config, { ...base, [name]: clamp(value, limits[name]) });
  });
  const signal = once(() => {
    if (!logarithmic) return wires.gain(1 / reach, signals(name));
    const share = wires.gain(1 / (256 * base[name]), signals(name));
    return wires.table(share, 4 * FINE_POINTS - 3, (x) => (x > 0 ? 1 + Math.log2(x) / 8 : -1));
  });
  return { signal, sections };
}

/** The logarithm of the prewarped cutoff. */
function warpedCutoff(wires: Wires, signals: Signals): AudioNode {
  const cutoff = wires.gain(0, wires.gain(2 / wires.context.sampleRate, signals("frequency")));
  wires.connect(
    wires.table(wires.gain(1 / 12000, signals("detune")), FINE_POINTS, (x) => 1024 ** x),
    cutoff.gain,
  );
  const octaves = (x: number) => Math.log2(Math.tan((Math.PI / 2) * Math.max(x, 1e-4)));
  return wires.table(cutoff, FINE_POINTS, (x) => Math.min(octaves(x), 20) / OCTAVES);
}

/** A one-pole highpass, as in dsp/coupling.ts. */
function couple(wires: Wires, input: AudioNode): AudioNode {
  const { context } = wires;
  return wires.connect(
    input,
    context.createIIRFilter([1, -1], [1, (2 * Math.PI * COUPLING_HZ) / context.sampleRate - 1]),
  );
}

/**
 * Returns the filter's output. A linear filter is exact at any cutoff while at most one of Q, gain and morph is away
 * from `base`; with more away, it adds up the effect of each. A circuit is only sketched, on the quiet side.
 */
export function nativeFilter(
  wires: Wires,
  config: FilterConfig,
  base: ResponseControls,
  morphs: boolean,
  input: AudioNode,
  signals: Signals,
): AudioNode {
  if (config.bypass === Bypass.Always) return input;
  if (config.isGain) return product(wires, input, fromDecibels(wires, signals("gain"), 1));
  const names: (keyof ResponseControls)[] = ["Q", config.layout.circuit ? "drive" : "gain"];
  if (morphs && config.layout.morphs) names.push("morph");
  const axes = names.map((name) => axisOf(wires, config, name, base, signals));
  const warped = once(() => warpedCutoff(wires, signals));
  const unwarp = (from: AudioNode, sign: number) =>
    wires.table(from, FINE_POINTS, (x) => sign * 1200 * Math.log2(Math.atan(2 ** (OCTAVES * x))));
  const lessCutoff = once(() => unwarp(warped(), -1));

  const coupled = (node: AudioNode) => (config.coupled ? couple(wires, node) : node);
  const clipped = (node: AudioNode) =>
    config.layout.circuit ? clip(wires, node, signals("drive"), config.limits.drive) : node;

  const output = sectionsFor(config, base).reduce(
    (source: AudioNode, section, index) => {
      type Measure = (section: Section) => number;
      const movedBy = (measure: Measure) =>
        axes.filter(({ sections }) => sections.some((row) => Math.abs(measure(row[index]) - measure(section)) > 1e-9));
      const isZero = (measure: Measure) => Math.abs(measure(section)) < 1e-12 && movedBy(measure).length === 0;
      const follow = (param: AudioParam, measure: Measure) => {
        param.value = measure(section);
        for (const { signal, sections } of movedBy(measure)) {
          wires.connect(
            wires.table(signal(), POINTS, (_, i) => measure(sections[i][index]) - measure(section)),
            param,
          );
        }
      };

      // Cents from the cutoff to the poles, which the bilinear transform draws together towards Nyquist.
      const cents = [signals("detune")];
      const octaves: Measure = ({ radius }) => Math.log2(radius) / OCTAVES;
      if (!isZero(octaves)) {
        const radius = wires.constant(0);
        follow(radius.offset, octaves);
        cents.push(wires.connect(warped(), unwarp(radius, 1)), lessCutoff());
      }

      const sum = wires.gain(1);
      const direct: Measure = ({ band, damping }) => band / damping;
      const paths: [Measure, BiquadFilterType?][] = [
        [direct],
        [(row) => row.low - direct(row), "lowpass"],
        [(row) => row.high - direct(row), "highpass"],
      ];
      for (const [level, type] of paths) {
        if (isZero(level)) continue;
        let path = source;
        if (type) {
          const biquad = (path = wires.connect(source, wires.context.createBiquadFilter()));
          biquad.type = type;
          biquad.frequency.value = 0;
          wires.connect(signals("frequency"), biquad.frequency);
          for (const offset of cents) wires.connect(offset, biquad.detune);
          follow(biquad.Q, ({ damping }) => -20 * Math.log10(damping));
        }
        const weighted = wires.gain(1, path);
        follow(weighted.gain, level);
        wires.connect(weighted, sum);
      }
      return sum;
    },
    clipped(coupled(input)),
  );
  return coupled(output);
}
