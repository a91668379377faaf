import * as Tone from "tone";
import { smoothTo } from "./smooth.js";

/** Leads each of some nodes to an output through a fader. Only the one at `first` is heard, until `hear` crossfades. */
export function createSwitch(nodes: readonly Tone.ToneAudioNode[], output: Tone.InputNode, first?: number) {
  const faders = nodes.map((_, i) => new Tone.Gain(Number(i === first)).connect(output));
  nodes.forEach((node, i) => node.connect(faders[i]));
  const hear = (isHeard: (index: number) => boolean) =>
    faders.forEach(({ gain }, i) => smoothTo(gain, Number(isHeard(i))));
  return { hear, dispose: () => faders.forEach((fader) => fader.dispose()) };
}
