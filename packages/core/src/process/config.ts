/** What the audio thread is told about filters. All of it is plain data. */
import type { Bypass } from "../constants.js";
import type { Layout } from "../design/layout.js";
import type { Limits } from "./limits.js";

/** All that a running filter needs besides its controls. */
export interface FilterConfig {
  layout: Layout;
  limits: Limits;
  smoothing: number;
  /** Whether it is a plain gain at a cutoff of 0 and at Nyquist. If not, the cutoff is only clamped. */
  hasExtremes?: boolean;
  bypass?: Bypass;
  /** Whether a capacitor before it and one after it keep offsets out. */
  coupled?: boolean;
  /**
   * Seconds for which it runs unheard before it fades in. Such a filter never glides from the one that it replaces: it
   * takes its controls as they are, and the old one ignores their jumps.
   */
  warmUp?: number;
  /** Whether it does no more than apply its `gain`, so that a stand-in needs no sections. */
  isGain?: boolean;
  /** A new number has it replaced, although its shape is the same. */
  revision?: number;
}

/** Filters in series, at one rate. */
export interface ChainConfig {
  /** 1, 2 or 4 times the sample rate. */
  factor: number;
  filters: FilterConfig[];
}
