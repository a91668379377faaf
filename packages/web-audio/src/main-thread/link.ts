import { ENDED, type Dispose, type ProcessorKind } from "../protocol.js";
import { isOffline } from "./environment.js";
import { deliver, type ProcessorNode, type Scope } from "./scope.js";

/** A processor's node, and the way to give it commands. */
export interface Link<Command> extends ProcessorNode {
  /** The processor's address in its scope. */
  id: string;
  send(command: Command): void;
  dispose(): void;
}

/**
 * Whoever a processor plays for. The browser keeps a running processor's node alive, so the node holds this only
 * weakly. Once it has been collected, the processor ends as soon as it has nothing left to play.
 */
export interface Owner<Report> {
  hear(report: Report): void;
  /** Hears that the processor has thrown, and will never run again. */
  fail(): void;
}

/** Has an owner live for as long as an input does, which is for as long as any sound can reach that. */
export function keepAlive<Report>(input: AudioNode, owner: Owner<Report>): void {
  Reflect.set(input, Symbol("owner"), owner);
}

const IDLE_CHECK_MILLISECONDS = 1000;

const abandoned = /* @__PURE__ */ new FinalizationRegistry<() => void>((end) => end());

/**
 * @param options - Its `processorOptions` include the commands that were given before the node could be made.
 * @param onAbandoned - Is called once the processor has ended for want of an owner. It must not refer to the owner.
 */
export function createLink<Command, Report>(
  scope: Scope,
  kind: ProcessorKind,
  options: AudioWorkletNodeOptions,
  owner: Owner<Report>,
  onAbandoned: () => void,
): Link<Command> {
  const { environment } = scope;
  const { native } = environment;
  const id = Math.random().toString(36);
  const undelivered: (Command | Dispose)[] = [];
  const processorOptions: unknown = { ...options.processorOptions, id };
  const processor = scope.createNode(kind, { ...options, processorOptions });
  const { node, port } = processor;
  const weakOwner = new WeakRef(owner);
  const post = (command: Command | Dispose) => port.postMessage([command]);

  port.onmessage = ({ data }: MessageEvent<Report | typeof ENDED>) => {
    if (data !== ENDED) return weakOwner.deref()?.hear(data);
    port.onmessage = null;
    if (isOffline(environment)) return;
    node.disconnect();
    onAbandoned();
  };
  // Chromium calls the event "error".
  for (const type of ["processorerror", "error"])
    node.addEventListener(type, () => port.onmessage && weakOwner.deref()?.fail());

  function endWhenIdle(): void {
    if (!port.onmessage || native.state === "closed") return;
    post({ kind: "dispose", ifIdle: true });
    setTimeout(endWhenIdle, IDLE_CHECK_MILLISECONDS);
  }
  // Chromium never collects an offline context that has a worklet, nor the memory of a processor that has not ended.
  if (isOffline(environment)) native.addEventListener("complete", () => post({ kind: "dispose" }));
  else abandoned.register(owner, endWhenIdle, port);

  function send(command: Command | Dispose): void {
    if (!isOffline(environment)) return post(command);
    if (undelivered.push(command) > 1) return;
    environment.beforeRendering(() => {
      if (native.state !== "closed") deliver(scope, { id, commands: undelivered.splice(0) });
    });
  }

  function dispose(): void {
    // Disconnecting does not end a processor; it has to be told to return false.
    send({ kind: "dispose" });
    port.onmessage = null;
    abandoned.unregister(port);
  }
  return { ...processor, id, send, dispose };
}
