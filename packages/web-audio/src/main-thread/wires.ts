import type { Channels } from "../protocol.js";

/** Has a node mix what it is given to a number of channels, or take it as it comes. */
export function mixTo(node: AudioNode, channels: Channels): void {
  if (channels !== "auto") node.channelCount = channels;
  node.channelCountMode = channels === "auto" ? "max" : "explicit";
}

export type Wires = ReturnType<typeof createWires>;

/** Connections and sources that are made together, and removed together. */
export function createWires(context: BaseAudioContext) {
  const undo: (() => void)[] = [];
  const onRemove = (step: () => void) => undo.push(step);

  function connect<To extends AudioNode | AudioParam>(from: AudioNode, to: To, ...ports: number[]): To {
    from.connect(to as AudioNode, ...ports);
    onRemove(() => from.disconnect(to as AudioNode, ...(ports as [number, number])));
    return to;
  }

  return {
    context,
    connect,
    onRemove,

    gain(level: number, from?: AudioNode): GainNode {
      const node = context.createGain();
      node.gain.value = level;
      return from ? connect(from, node) : node;
    },

    constant(value: number): ConstantSourceNode {
      const node = context.createConstantSource();
      node.offset.value = value;
      node.start(0);
      onRemove(() => node.stop());
      return node;
    },

    /** A function of a signal from -1 to 1, as a table of `length` values. */
    table(from: AudioNode, length: number, at: (x: number, index: number) => number): AudioNode {
      const node = context.createWaveShaper();
      node.curve = new Float32Array(length).map((_, i) => at((2 * i) / (length - 1) - 1, i));
      return connect(from, node);
    },

    remove(): void {
      for (const step of undo.splice(0)) {
        try {
          step();
        } catch {
          // The owner of one end has disconnected it already.
        }
      }
    },
  };
}
