import type { BaseContext } from "tone";

/** The node at which an LFO, envelope or signal plugs into a control. */
export interface Inlet {
  node: AudioNode;
  /** Where it comes out again. */
  output: AudioNode;
  /** What is coming in right now, if that can be known. */
  read(): number | undefined;
}

/**
 * Lets a node's output come back to it. Web Audio mutes a cycle with no DelayNode in it, and takes a worklet
 * for one node, however separate the paths inside it are. This one delays nothing, or by a block in a cycle.
 */
export function allowCycle(node: AudioNode): AudioNode {
  return node.connect(node.context.createDelay(0.05));
}

/**
 * A gain takes the connections, since the worklet may not exist yet. In a live context an analyser
 * taps it, so that the main thread can read the signal at any moment without the worklet sending
 * anything. An offline context has no present moment to read.
 *
 * @param cyclic - Whether an output of the control's own node may feed it.
 */
export function createInlet(context: BaseContext, cyclic: boolean): Inlet {
  const node = context.createGain();
  // A stereo signal is mixed down, as at an AudioParam.
  node.channelCount = 1;
  node.channelCountMode = "explicit";
  const output = cyclic ? allowCycle(node) : node;
  if (context.isOffline) return { node, output, read: () => undefined };
  const tap = context.createAnalyser();
  const samples = new Float32Array((tap.fftSize = 32));
  node.connect(tap);
  return {
    node,
    output,
    read() {
      if (context.currentTime === 0 || context.state !== "running") return undefined;
      tap.getFloatTimeDomainData(samples);
      const latest = samples[samples.length - 1];
      return Number.isFinite(latest) ? latest : undefined;
    },
  };
}
