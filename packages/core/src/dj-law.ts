/** How a DJFilter's knob acts, for its kernel and for its node. AssemblyScript compiles this file too. */

/** How far from the centre the knob is by the time that only a filter is heard, and that it has all its resonance. */
export const FILTER_FADE = 0.08;
export const RESONANCE_FADE = 0.25;
