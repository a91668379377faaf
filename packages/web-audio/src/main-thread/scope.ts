import { processorName, type Addressed, type ProcessorKind } from "../protocol.js";
import type { Environment } from "./environment.js";

/** A bundle of processors, made by the build. */
export interface WorkletModule {
  /** A hash of the source. */
  build: string;
  source: string;
}

/** One of the browser's own nodes, and the index of one of its inputs or outputs. */
export type Socket = [node: AudioNode, index: number];

/** What a processor is to the audio graph. */
export interface ProcessorNode {
  /** It fires an error event if the processor throws. */
  node: AudioNode;
  port: MessagePort;
  input(index: number): Socket;
  output(index: number): Socket;
}

/** Where a module's processors run. */
export interface Scope {
  environment: Environment;
  /** Whether it is the AudioWorklet's, and not the main thread. */
  isWorklet: boolean;
  /** Throws if the processor is not there. */
  createNode(kind: ProcessorKind, options: AudioWorkletNodeOptions): ProcessorNode;
}

export function workletScope(environment: Environment, { build }: WorkletModule): Scope {
  return {
    environment,
    isWorklet: true,
    createNode(kind, options) {
      const node = new AudioWorkletNode(environment.native, processorName(build, kind), options);
      const socket = (index: number): Socket => [node, index];
      return { node, port: node.port, input: socket, output: socket };
    },
  };
}

/** Makes a node that does nothing but hand commands to another's processor. */
export function deliver(scope: Scope, delivery: Addressed<unknown>): void {
  scope.createNode("delivery", { numberOfOutputs: 0, processorOptions: delivery });
}

export function nodeOptions(channels: number, inputs: number, outputs: number): AudioWorkletNodeOptions {
  return {
    numberOfInputs: inputs,
    numberOfOutputs: outputs,
    outputChannelCount: Array.from({ length: outputs }, () => channels),
    channelCount: channels,
    // Mono stays mono on its way in, and the kernel doubles it for nothing.
    channelCountMode: channels > 2 ? "explicit" : "clamped-max",
  };
}
