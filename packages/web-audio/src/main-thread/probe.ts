import { nativeNodeOf } from "./environment.js";

const dropped = /* @__PURE__ */ new FinalizationRegistry<AudioNode>((tap) => tap.disconnect());

/**
 * Reads the latest sample of a node. The browser then runs the node even if it leads nowhere, until it is disconnected,
 * or the function that this returns is collected.
 */
export function probe(output: AudioNode): () => number {
  const node = nativeNodeOf(output);
  const analyser = node.context.createAnalyser();
  const tap = node.connect(node.context.createGain());
  const samples = new Float32Array((analyser.fftSize = 32));
  tap.connect(analyser);
  const read = () => {
    analyser.getFloatTimeDomainData(samples);
    return samples[samples.length - 1];
  };
  dropped.register(read, tap);
  return read;
}
