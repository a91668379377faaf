/**
 * A filter that starts in mid-sound rings: a notch lets through the very tone that it is there to stop. So an EQ's new
 * filters run unheard until that is over, while the old ones play on.
 */
import type { Design, Section } from "@buttertone/core";
import { warp } from "@buttertone/core/design";

/** The time in which a new filter's input fades in, which even a plain gain needs. */
export const SHORTEST_WARM_UP = 0.005;
const LONGEST_WARM_UP = 2;
/** A circuit may ring for ever, and its distortion limits how loudly. */
const LONGEST_OF_CIRCUIT = 0.1;
/** A ring is over once it is this far under the sound: 70 dB. */
const QUIET = 3e-4;

/** About how loudly a section rings, up to 1. It is 0 if its zeros cancel its poles. */
function strengthOf({ high, band, low, damping }: Section): number {
  const gains = [low, band / damping, high];
  return Math.min(1, (Math.max(...gains) - Math.min(...gains)) / Math.max(...gains.map(Math.abs)));
}

/** The nepers by which a section's slowest pole dies away in a frame, at a prewarped cutoff. */
function decayOf({ radius, damping }: Section, cutoff: number): number {
  // Above a damping of 2 the poles are real, and lie this far to either side of the radius.
  const spread = damping > 2 ? damping / 2 + Math.sqrt(damping ** 2 / 4 - 1) : 1;
  const poles = [(cutoff * radius) / spread, cutoff * radius * spread];
  return Math.max(0, Math.min(damping, 2)) * Math.min(...poles.map((pole) => pole / (1 + pole * pole)));
}

/** In seconds. */
export function warmUpOf({ sections, frequency, sampleRate }: Design, isCircuit: boolean): number {
  const cutoff = warp(frequency, sampleRate);
  const frames = sections.map((section) => {
    const nepers = Math.log(strengthOf(section) / QUIET);
    return nepers > 0 ? nepers / decayOf(section, cutoff) : 0;
  });
  const ring = Math.max(...frames) / sampleRate;
  return SHORTEST_WARM_UP + Math.min(ring, isCircuit ? LONGEST_OF_CIRCUIT : LONGEST_WARM_UP);
}
