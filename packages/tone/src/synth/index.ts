export type { MonoSynthOptions } from "./mono-synth-options.js";
export { MonoSynth } from "./mono-synth.js";
export { PolySynth, type PolySynthOptions, type PolySynthVoice, type PolySynthVoiceOptions } from "./poly-synth.js";
