// Takes the place of coefficients.ts in the synth's kernel, where each lane is a voice with a Q of its own.
export { VoiceCoefficients as Coefficients } from "./modules/parts/voice-coefficients";
