/**
 * Everything between a node's inputs and outputs is made of the browser's own nodes, behind the back of any wrapper
 * around the context. Tone's wrapper fixes the channels of each worklet node, and walks every path through the graph
 * at each `connect`. But it plays only what it knows to lead to the destination, so a bridge tells it of a path.
 */
import { nativeNodeOf, type Environment } from "./environment.js";

export interface Bridge {
  /** Says that a node leads to every output, and returns the browser's own node behind it. */
  enter(node: AudioNode): AudioNode;
  /** Says that a node is an output, which may always have a tail to play. */
  leave(node: AudioNode): void;
  /** It refers to none of the nodes that have entered. */
  remove(): void;
}

/** Has the browser's node ignore the wrapper's connections to another, which would only cost time. */
function ignoreConnections(from: AudioNode, to: AudioNode): void {
  for (const method of ["connect", "disconnect"] as const) {
    const original = from[method];
    Reflect.set(from, method, (...args: unknown[]) => (args[0] === to ? to : Reflect.apply(original, from, args)));
  }
}

export function createBridge({ context, native }: Environment): Bridge {
  const nothing = () => undefined;
  // On a closed context, the wrapper's nodes cannot be connected.
  if (context === native || native.state === "closed") return { enter: nativeNodeOf, leave: nothing, remove: nothing };

  const middle = context.createGain();
  const entered = new WeakSet<AudioNode>();
  Object.assign(nativeNodeOf(middle), { connect: nothing, disconnect: nothing });
  const bridge: Bridge = {
    enter(node) {
      if (!entered.has(node)) {
        entered.add(node);
        ignoreConnections(nativeNodeOf(node), nativeNodeOf(middle));
        node.connect(middle);
      }
      return nativeNodeOf(node);
    },
    leave: (node) => void middle.connect(node),
    remove: () => middle.disconnect(),
  };
  // The wrapper cuts a path off as soon as it thinks that no source on it is playing. This one never really starts.
  const source = context.createConstantSource();
  Object.assign(bridge.enter(source), { start: nothing });
  source.start(0);
  return bridge;
}
