import type * as Tone from "tone";

/** The browser's own node. Tone wraps it, and has no public way to it. */
export function nativeNodeOf(gain: Tone.Gain): GainNode {
  return Reflect.get(gain.output, "_nativeAudioNode") as GainNode;
}
