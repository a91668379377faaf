// Takes the place of lanes.ts in the synth's kernel, where each lane is a voice with a cutoff of its own.
export type Sample = f32;
export const LANES_ARE_VOICES = true;
export const SILENT = 1e-15;
