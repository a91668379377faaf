/** What the main thread and the audio thread say to each other. */
import type { ControlName, Layout, Limits } from "@buttertone/core/internal";

/** A processor's parameters are fixed when it is registered, so there is one for each of these voice counts. */
export const CAPACITIES = [1, 2, 4, 8, 12, 16, 24, 32];
export const MAX_CAPACITY = 32;

/** `build` is a hash of the worklet's code: different releases can share a page, and equal ones share the code. */
export function processorName(build: string, kind: number | "courier"): string {
  return `buttertone-${build}-${kind}`;
}

/** Chromium looks every parameter up by name in every block, and short names are a little quicker. */
export function parameterName(control: ControlName, voice: number): string {
  return `${control[0]}${voice}`;
}

/** All that a voice needs besides its controls. */
export interface Recipe {
  layout: Layout;
  limits: Limits;
  smoothing: number;
}

export type Command =
  | { kind: "change"; voice: number; time: number; recipe: Recipe }
  | { kind: "watch"; voice: number; watching: boolean }
  | { kind: "dispose" };

export interface ProcessorSetup {
  /** The address to which couriers deliver. */
  id: string;
  channels: number;
  recipes: Recipe[];
  /** Those given before the node could be made. */
  commands: Command[];
}

export interface CourierSetup {
  id: string;
  command: Command;
}

/** A filter's controls as the audio thread used them. */
export interface FilterReading {
  /** Audio time of the reading, in seconds. */
  time: number;
  /** The cutoff in Hz, with modulation, detune, glide and clamping. */
  frequency: number;
  Q: number;
  /** In dB. */
  gain: number;
}

export interface Report extends FilterReading {
  voice: number;
}
