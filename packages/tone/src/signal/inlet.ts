import type { BaseContext } from "tone";

/** The node at which an LFO, envelope or signal plugs into a control. */
export interface Inlet {
  node: AudioNode;
  /** What is coming in right now, if that can be known. */
  read(): number | undefined;
}

/**
 * A gain takes the connections, since the worklet may not exist yet. In a live context an analyser
 * taps it, so that the main thread can read the signal at any moment without the worklet sending
 * anything. An offline context has no present moment to read.
 */
export function createInlet(context: BaseContext): Inlet {
  const node = context.createGain();
  // A stereo signal is mixed down, as at an AudioParam.
  node.channelCount = 1;
  node.channelCountMode = "explicit";
  if (context.isOffline) return { node, read: () => undefined };
  const tap = context.createAnalyser();
  const samples = new Float32Array((tap.fftSize = 32));
  node.connect(tap);
  return {
    node,
    read() {
      if (context.currentTime === 0) return undefined;
      tap.getFloatTimeDomainData(samples);
      const latest = samples[samples.length - 1];
      return Number.isFinite(latest) ? latest : undefined;
    },
  };
}
