import type { Channels, GraphCommand, Source, Stage } from "../protocol.js";
import type { Wires } from "./wires.js";

/** Where a control's value goes. It is the sum of the nodes that are connected; with none, it is what was last held. */
export interface ControlTarget {
  hold(value: number): void;
  /** `automation` says that the node carries the control's own value, which is never held again. */
  connect(node: AudioNode, automation: boolean): void;
}

export interface ControlSource {
  /** With any modulation, as far as that can be known. */
  readonly liveValue: number;
  /** Tells a target what it has now and whatever comes later, until the function that it returns is called. */
  feed(target: ControlTarget): () => void;
}

/**
 * Plays a unit with the browser's own nodes, and returns its sound, or the controls that it drives. Where it cannot be
 * exact it must be quieter than the unit, never louder.
 */
export type NativeStandIn<Parameter extends string = string, Option extends string = string> = (
  wires: Wires,
  input: AudioNode,
  parameters: Record<Parameter, AudioNode>,
  options: Record<Option, number>,
) => AudioNode | AudioNode[];

/** Builds a stage from the browser's own nodes, and returns its sound if it has one. */
export type NativeStage = (graph: {
  wires: Wires;
  nodeOf: (source: Source) => AudioNode;
  signalOf: (control: number) => AudioNode;
  /** Makes a node the signal of a control. */
  drive: (control: number, node: AudioNode) => void;
}) => AudioNode | undefined;

/** A node's stages, and the audio nodes and controls that their indices stand for. */
export interface Diagram {
  channels: Channels;
  inputs: AudioNode[];
  /** The first is the main one. */
  outputs: AudioNode[];
  controls: ControlSource[];
  stages: Stage[];
  /** By stage, for those that are not filters. */
  nativeStages: NativeStage[];
}

/** What makes a diagram sound: our own engine, or the browser's nodes in its place. */
export interface Player {
  send(command: GraphCommand): void;
  /** Says that the diagram has gained a control. */
  add?(control: number): void;
  /** Removes the nodes of a control that nothing uses any more. */
  release(control: number): void;
  /** Says that an output other than the main one now leads somewhere. */
  open?(output: number): void;
  /** Fades out from `time`, and calls `done` once it is silent. */
  handOver(time: number, done: () => void): void;
  dispose(): void;
}
