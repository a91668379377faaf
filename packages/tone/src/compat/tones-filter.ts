import { ToneAudioNode } from "tone";

/** All that `standIn` asks of Tone's Filter. With this in its place, an app that has our Filter need not bundle both. */
export function outlineOfFilter() {
  return {
    prototype: ToneAudioNode.prototype,
    // Only the names count: those that it adds to a ToneAudioNode's methods.
    getDefaults: () => ({
      context: 0,
      frequency: 0,
      detune: 0,
      Q: 0,
      gain: 0,
      type: 0,
      rolloff: 0,
      getFrequencyResponse: 0,
    }),
    [Symbol.hasInstance]: (value: unknown) => value instanceof ToneAudioNode && "_filters" in value,
  };
}
