/** The browser's own context and nodes. Tone wraps them, and has no public way to them. */
import * as Tone from "tone";

export function nativeContextOf({ rawContext }: Tone.BaseContext): AudioContext {
  return Reflect.get(rawContext, "_nativeContext") as AudioContext;
}

export function nativeNodeOf(gain: Tone.Gain): GainNode {
  return Reflect.get(gain.output, "_nativeAudioNode") as GainNode;
}

/** Tone's context for plain Web Audio code. Its `destination` becomes Tone's, which is behind the page's limiter. */
export function lendContext(context: Tone.BaseContext): AudioContext {
  const native = nativeContextOf(context);
  if (Object.hasOwn(native, "destination")) return native;
  const inlet = new Tone.Gain({ context }).toDestination();
  // The wrapper unplugs a node that none of its own sources feeds.
  new Tone.Signal({ context, value: 0 }).connect(inlet);
  return Object.defineProperty(native, "destination", { value: nativeNodeOf(inlet) });
}
