import { families, FAMILIES, isCircuit, SHELF_FAMILIES } from "@buttertone/core/design";
import { design, frequencyResponse, groupDelay, Processor, stepResponse, type FilterSpec } from "buttertone/core";
import { join } from "node:path";
import { writeFile } from "../build/paths.js";
import { levelAt } from "../test/level.js";
import { svgPlot, type Axis, type Line } from "./svg-plot.js";

const FAMILY_NAMES = Object.keys(FAMILIES) as (keyof typeof FAMILIES)[];
const RATE = 48000;
const HZ = Array.from({ length: 501 }, (_, i) => 100 * 100 ** (i / 500));
const FREQUENCY: Axis = { label: "Frequency (Hz)", ticks: [100, 200, 500, 1000, 2000, 5000, 10000], logarithmic: true };

const designOf = (spec: Partial<FilterSpec>) => design({ frequency: 1000, sampleRate: RATE, halfPower: true, ...spec });
const gainAxis = (...ticks: number[]): Axis => ({ label: "Gain (dB)", ticks });
const toMilliseconds = (frames: number) => (1000 * frames) / RATE;

function gainLine(name: string, spec: Partial<FilterSpec>): Line {
  return { name, x: HZ, y: frequencyResponse(designOf(spec), HZ).magnitude.map((gain) => 20 * Math.log10(gain)) };
}

const CIRCUIT_NAMES = families.filter(isCircuit);

/** The odd harmonics of a driven 100 Hz sine, against the first. The saturation is symmetric, so there are no even ones. */
function harmonicsLine(family: FilterSpec["family"]): Line {
  const samples = Float32Array.from({ length: RATE }, (_, i) => 0.5 * Math.sin((200 * Math.PI * i) / RATE));
  new Processor({ family, frequency: 4000, Q: 2, drive: 24, sampleRate: RATE }).process([samples], [samples]);
  const level = (harmonic: number) => levelAt(samples.subarray(RATE / 2), (100 * harmonic) / RATE);
  const x = Array.from({ length: 16 }, (_, i) => 2 * i + 1);
  return { name: String(family), x, y: x.map((harmonic) => 20 * Math.log10(level(harmonic) / level(1))) };
}

const PLOTS = {
  circuits: svgPlot(
    "The circuits at 1 kHz, for a quiet signal",
    FREQUENCY,
    gainAxis(-60, -48, -36, -24, -12, 0, 12, 24),
    [1, 8].flatMap((Q) => CIRCUIT_NAMES.map((family) => gainLine(`${family}, Q ${Q}`, { family, Q }))),
  ),
  harmonics: svgPlot(
    "Odd harmonics of a 100 Hz sine: cutoff 4 kHz, Q 2, drive 24",
    { label: "Harmonic", ticks: [1, 7, 13, 19, 25, 31] },
    { label: "Level (dB)", ticks: [-100, -80, -60, -40, -20, 0] },
    CIRCUIT_NAMES.map(harmonicsLine),
  ),
  "shelf-families": svgPlot(
    "A +12 dB low shelf of order 4, with 1 dB of ripple",
    FREQUENCY,
    gainAxis(-3, 0, 3, 6, 9, 12, 15),
    SHELF_FAMILIES.map((family) => gainLine(family, { family, type: "lowshelf", gain: 12 })),
  ),
  families: svgPlot(
    "Order 6 lowpasses at 1 kHz",
    FREQUENCY,
    gainAxis(-84, -72, -60, -48, -36, -24, -12, 0, 12),
    FAMILY_NAMES.map((family) => gainLine(family, { family, order: 6 })),
  ),
  delays: svgPlot(
    "Their group delay",
    FREQUENCY,
    { label: "Delay (ms)", ticks: [0, 1, 2, 3, 4, 5, 6] },
    FAMILY_NAMES.map((family) => ({
      name: family,
      x: HZ,
      y: groupDelay(designOf({ family, order: 6 }), HZ).map(toMilliseconds),
    })),
  ),
  steps: svgPlot(
    "Their step response",
    { label: "Time (ms)", ticks: [0, 1, 2, 3, 4, 5] },
    { label: "Level", ticks: [0, 0.25, 0.5, 0.75, 1, 1.25] },
    FAMILY_NAMES.map((family) => {
      const y = stepResponse(designOf({ family, order: 6 }), 241);
      return { name: family, x: y.map((_, i) => toMilliseconds(i)), y };
    }),
  ),
  resonance: svgPlot(
    "Resonance of a 24 dB Butterworth lowpass",
    FREQUENCY,
    gainAxis(-48, -36, -24, -12, 0, 12, 24),
    [1, 0.5, 2, 4, 10].map((Q) => gainLine(`Q ${Q}`, { Q })),
  ),
  shelves: svgPlot("A +12 dB low shelf and a −12 dB peak", FREQUENCY, gainAxis(-18, -12, -6, 0, 6, 12, 18), [
    ...[1, 2, 8].map((order) => gainLine(`shelf, order ${order}`, { type: "lowshelf", gain: 12, order })),
    ...[1, 2, 8].map((order) => gainLine(`peak, order ${order}`, { type: "peaking", gain: -12, order })),
  ]),
};

export function writePlots(folder: string): void {
  for (const [name, svg] of Object.entries(PLOTS)) writeFile(join(folder, `${name}.svg`), svg);
}
