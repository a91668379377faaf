import type { BaseContext } from "tone";

/** The node at which an LFO, envelope or signal plugs into a control. */
export interface Inlet {
  node: AudioNode;
  /** What is coming in right now, if that can be known. */
  read(): number | undefined;
}

/**
 * Something must take connections before the worklet exists. In a live context an analyser does it,
 * which passes the signal on as a gain would, and lets the main thread read it at any moment without
 * the worklet sending anything. An offline context has no present moment to read.
 */
export function createInlet(context: BaseContext): Inlet {
  if (context.isOffline) return { node: context.createGain(), read: () => undefined };
  const node = context.createAnalyser();
  const samples = new Float32Array((node.fftSize = 32));
  return {
    node,
    read() {
      if (context.currentTime === 0) return undefined;
      node.getFloatTimeDomainData(samples);
      const latest = samples[samples.length - 1];
      return Number.isFinite(latest) ? latest : undefined;
    },
  };
}
