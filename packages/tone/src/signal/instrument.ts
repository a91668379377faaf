import { PolySynth, type ToneAudioNode } from "tone";
import { withoutConstructor } from "./without-constructor.js";

/**
 * The base of our PolySynth. It makes `instanceof Tone.PolySynth` true, and builds no more than a plain node.
 * It is typed as that, since Tone's type has private members that ours does not have.
 */
export const Instrument = /* @__PURE__ */ withoutConstructor(PolySynth) as unknown as typeof ToneAudioNode;
