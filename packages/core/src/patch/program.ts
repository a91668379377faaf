/** A compiled patch. All of it is plain data, which is sent to the audio thread. */
import type { Smoothing } from "../constants.js";
import type { FilterConfig } from "../process/config.js";
import type { Range } from "./declarations.js";

/** A number that all voices share. It is smoothed and clamped once for them all. */
export interface Control extends Range {
  /** Where its value is in the patch, such as `"modules.filter.Q"`. A constant has none. */
  path?: string;
  initial: number;
  smoothing: Smoothing;
  /** The time in which a jump is smoothed, if it is not the synth's. */
  seconds?: number;
}

export interface Wave {
  /** Equal waves have equal keys. */
  key: string;
  /** As wavetable.ts lays them out. */
  tables: Float32Array;
}

/** In the kernel, all but a number become an address: that of some tables, of a control's smoother, or of a list. */
export type StepOption = number | Wave | { control: number } | StepOption[];

/** One class of dsp/modules or dsp/steps, with its signals and options in the order in which it declares them. */
export interface Step {
  kind: number;
  /** The numbers of signals: the controls have the first, and the outputs of all the steps have the rest. */
  inputs: number[];
  outputs: number[];
  options: StepOption[];
  /** For a module: its state is carried to the step of this name in the next program, whole if their shapes are equal. */
  name?: string;
  shape?: string;
  /** For a filter: what its coefficients are computed from. */
  filter?: FilterConfig;
}

/** Something that can be read of a note: a step's output, or what its module has to say. */
export interface Probe {
  path: string;
  step: number;
  of: "output" | "module";
}

export interface Program {
  /** Equal programs have equal keys. */
  key: string;
  controls: Control[];
  /** The values that each note keeps from its start, in the order of their places in a voice. */
  kept: Control[];
  /** For each output, the buffer that it is written to. */
  buffers: number[];
  steps: Step[];
  /** So many of the first steps remember nothing, and read only controls, notes and each other. They run only while those change. */
  passiveSteps: number;
  probes: Probe[];
  /** The step whose reading is a note's cutoff, or -1. */
  cutoffStep: number;
  /** By path, the defaults of some parameters. It must be compiled again when one leaves that, returns to it, or is driven. */
  defaultMatters: Record<string, unknown>;
}

/** The path of the control that is no part of a patch: the synth's own `detune`. */
export const SYNTH_DETUNE = "detune";
