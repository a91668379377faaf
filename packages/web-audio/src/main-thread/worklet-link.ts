import { processorName, type Addressed, type Dispose, type ProcessorKind } from "../protocol.js";
import { isOffline, nativeNodeOf, type Environment } from "./environment.js";

/** A bundle of processors, made by the build. */
export interface WorkletModule {
  /** A hash of the source. */
  build: string;
  source: string;
}

/** An AudioWorkletNode, and the way to give commands to its processor. */
export interface WorkletLink<Command> {
  node: AudioWorkletNode;
  /** The processor's address in its scope. */
  id: string;
  send(command: Command): void;
  dispose(): void;
}

/** Makes a node that does nothing but hand commands to another's processor. Throws if the module is not loaded. */
export function deliver(environment: Environment, { build }: WorkletModule, delivery: Addressed<unknown>): void {
  environment.createWorkletNode(processorName(build, "delivery"), { numberOfOutputs: 0, processorOptions: delivery });
}

/**
 * @param options - Its `processorOptions` include the commands that were given before the node could be made.
 * @param onError - Hears that the processor has thrown, and will never run again.
 */
export function linkWorklet<Command, Report>(
  environment: Environment,
  module: WorkletModule,
  kind: ProcessorKind,
  options: AudioWorkletNodeOptions,
  onError: () => void,
  onReport?: (report: Report) => void,
): WorkletLink<Command> {
  const id = Math.random().toString(36);
  const undelivered: (Command | Dispose)[] = [];
  const processorOptions: unknown = { ...options.processorOptions, id };
  const node = environment.createWorkletNode(processorName(module.build, kind), { ...options, processorOptions });
  const { port } = node;
  port.onmessage = ({ data }: MessageEvent<Report>) => onReport?.(data);
  // Chromium calls the event "error".
  for (const type of ["processorerror", "error"]) {
    nativeNodeOf(node).addEventListener(type, () => port.onmessage && onError());
  }

  function send(command: Command | Dispose): void {
    if (!isOffline(environment)) return port.postMessage([command]);
    if (undelivered.push(command) > 1) return;
    environment.beforeRendering(() => {
      if (environment.native.state !== "closed") deliver(environment, module, { id, commands: undelivered.splice(0) });
    });
  }

  function dispose(): void {
    // Disconnecting does not end a processor; it has to be told to return false.
    send({ kind: "dispose" });
    node.disconnect();
    port.onmessage = null;
  }
  return { node, id, send, dispose };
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
