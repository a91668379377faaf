/** What core's DjKnob unit makes of a position, for the main thread: its stand-in, and a DJFilter's response. */
import { FILTER_FADE, RESONANCE_FADE } from "@buttertone/core/process";
import { POINTS, product } from "./native-mix.js";
import type { Wires } from "./wires.js";

/** The most octaves that a filter is swept over, as in the unit. */
const OCTAVES = 20;

function ease(progress: number): number {
  const x = Math.min(Math.max(progress, 0), 1);
  return x ** 3 * (10 + x * (6 * x - 15));
}

/** The share of the output that is filtered is the square of this. */
export const djFilterGain = (distance: number): number => ease(distance / FILTER_FADE);

/** The share of the resonance that a filter has at a distance from the centre. */
export const djResonance = (distance: number): number => ease(distance / RESONANCE_FADE);

/** Returns the controls that the unit drives, in its order. */
export function nativeDjKnob(
  wires: Wires,
  _input: AudioNode,
  signals: Record<"position" | "Q" | "lowpassOctaves" | "highpassOctaves", AudioNode>,
  { lowpassOpen, highpassOpen }: Record<"lowpassOpen" | "highpassOpen", number>,
): AudioNode[] {
  const along = (at: (position: number) => number) => wires.table(signals.position, POINTS, at);
  const cutoff = (open: number, octaves: AudioNode, side: number) => {
    const share = along((position) => Math.max(side * position, 0) / OCTAVES);
    return wires.table(product(wires, share, octaves), POINTS, (x) => open * 2 ** (OCTAVES * x));
  };
  const resonance = product(
    wires,
    signals.Q,
    along((position) => djResonance(Math.abs(position))),
  );
  return [
    cutoff(lowpassOpen, signals.lowpassOctaves, -1),
    cutoff(highpassOpen, signals.highpassOctaves, 1),
    wires.connect(
      along((position) => 1 - djResonance(Math.abs(position))),
      wires.gain(1, resonance),
    ),
    along((position) => djFilterGain(-position)),
    along(djFilterGain),
    along((position) => 1 - djFilterGain(Math.abs(position)) ** 2),
  ];
}
