import type { FollowerStage, PhaserStage, Stage } from "../protocol.js";
import type { Wires } from "./wires.js";
import type { WorkletModule } from "./worklet-link.js";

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

/** What a node needs if it has a phaser or a follower. */
export interface Effects {
  module: WorkletModule;
  /** Returns a phaser's sound, or a follower's cutoff. */
  playNatively(wires: Wires, stage: PhaserStage | FollowerStage, input: AudioNode, controls: AudioNode[]): AudioNode;
}

/** A node's stages, and the audio nodes and controls that their indices stand for. */
export interface Patch {
  channels: number;
  inputs: AudioNode[];
  outputs: AudioNode[];
  controls: ControlSource[];
  stages: Stage[];
  effects?: Effects;
}
