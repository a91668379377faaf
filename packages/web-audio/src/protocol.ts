/** All that the main thread and the audio thread share. */
import type { ChainConfig, MixLaw, UNITS } from "@buttertone/core/process";
import type { Reading, SynthEvent } from "@buttertone/core/synth";

/** `build` is a hash of a module's code: different releases can share a page, and equal ones share the code. */
export function processorName(build: string, kind: ProcessorKind): string {
  return `buttertone-${build}-${kind}`;
}

/** A `graph` takes its controls at inputs, and a `filter` is the same with AudioParams. `linked` runs one linked unit. */
export type ProcessorKind = "graph" | "filter" | "linked" | "tap" | "outlet" | "synth" | "delivery";

/** A number of channels, or as many as the input has. */
export type Channels = number | "auto";

/** What every processor is made with. */
export interface Addressed<Command> {
  /** The address for deliveries. */
  id: string;
  /** Obeyed before the next block. */
  commands: (Command | Dispose)[];
}

export interface Dispose {
  kind: "dispose";
  /** For a node that nobody can reach any more: it is to end only if it has nothing left to play. */
  ifIdle?: boolean;
}

/** What a processor says as it ends by itself. */
export const ENDED = "ended";

/** An earlier stage by its index, or an audio input by the complement of its index. */
export type Source = number;

export interface Chain {
  /** For each filter, the indices of its controls, in the order of CONTROL_NAMES. */
  controls: number[][];
  config: ChainConfig;
}

/** Filters in series. */
export interface FilterStage extends Chain {
  kind: "filter";
  source: Source;
  /** An audio input that is added to the source. */
  auxInput?: Source;
  output?: number;
}

interface SmoothedStage {
  /** The filter stage whose smoothing its controls share. Without one, they have the default. */
  lead?: Source;
  output?: number;
}

/** A weighted sum, with a control for each source. */
export interface MixStage extends SmoothedStage {
  kind: "mix";
  law: MixLaw;
  controls: number[];
  sources: Source[];
}

/** One unit of core's table, with the parameters and options that it declares. */
export interface UnitStage extends SmoothedStage {
  kind: "unit";
  unit: keyof typeof UNITS;
  source: Source;
  /** The index of each one's control. */
  parameters: Record<string, number>;
  options: Record<string, number>;
  /** For a unit whose results are controls: the controls that get them, in place of their own values. */
  drives?: number[];
  /**
   * For a unit that needs all the channels at once, which must be its diagram's only stage: whether it gives a sound of as
   * many channels, or one level for them all.
   */
  linked?: "sound" | "level";
}

export type Stage = FilterStage | MixStage | UnitStage;

export interface GraphSetup {
  channels: Channels;
  /**
   * How many of its inputs carry audio. Each one after them is a slot, which can carry a control. Those that the node
   * itself lacks are on its taps.
   */
  inputs: number;
  /** Each control's slot, or -1. */
  slots: number[];
  /** Each control's value while nothing feeds its input. */
  controls: number[];
  stages: Stage[];
  /** Whether something else plays in the node's place, so that it must be silent until it is opened. */
  closed?: boolean;
}

/** A tap adds inputs to a graph, and an outlet adds an output. */
export interface ExtensionSetup {
  /** The address of the graph. */
  graph: string;
  /** The graph's index for the first input or output that it adds. */
  index: number;
}

/** The time for which a processor fades in when it is opened, while what played in its place is closed and fades out. */
export const HANDOVER_SECONDS = 0.02;

/** A control's value while nothing feeds its input. A graph gains a control when it is first told of it. */
export interface Hold {
  kind: "hold";
  control: number;
  value: number;
}

export type ControlCommand = Hold | { kind: "route"; control: number; slot: number };

export interface SynthSetup {
  stereo: boolean;
}

/** Events that must arrive together, with no block between them. */
export interface Burst {
  kind: "burst";
  events: SynthEvent[];
}

/** Has a control take the place of the value at a path of a patch, from a time on. Without a path, it ends that. */
export interface DriveCommand {
  kind: "drive";
  control: number;
  path?: string;
  time: number;
}

export type SynthCommand = SynthEvent | Burst | ControlCommand | DriveCommand | { kind: "watch"; watching: boolean };

/** A synth's notes at an audio time. */
export interface SynthReading extends Reading {
  time: number;
}

export type SynthReport = "running" | SynthReading;

export type GraphCommand =
  | ({ kind: "change"; stage: number; time: number } & Chain)
  | { kind: "onset"; stage: number; time: number }
  | { kind: "watch"; stage: number; watching: boolean }
  | ControlCommand
  | { kind: "open" | "close"; time: number };

/** A filter's controls as the audio thread used them. */
export interface FilterReading {
  /** Audio time of the reading, in seconds. */
  time: number;
  /** The cutoff in Hz, with modulation, detune, smoothing and clamping. */
  frequency: number;
  Q: number;
  /** In dB. */
  gain: number;
}

/** The number that a linked unit reports, such as a limiter's gain. */
export interface UnitReading {
  reading: number;
}

/** A closed processor says that it is running. */
export type GraphReport = "running" | ((FilterReading | UnitReading) & { stage: number });
