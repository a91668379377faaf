import type { Stage } from "../protocol.js";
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

/** Plays a unit with the browser's own nodes, and returns its sound, or the control that it drives. */
export type NativeStandIn<Parameter extends string = string, Option extends string = string> = (
  wires: Wires,
  input: AudioNode,
  parameters: Record<Parameter, AudioNode>,
  options: Record<Option, number>,
) => AudioNode;

/** A node's stages, and the audio nodes and controls that their indices stand for. */
export interface Patch {
  channels: number;
  inputs: AudioNode[];
  outputs: AudioNode[];
  controls: ControlSource[];
  stages: Stage[];
  /** By stage, for those units that have one. */
  standIns: (NativeStandIn | undefined)[];
}
