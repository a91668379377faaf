// What the lanes of a vector are in the filters' kernel: the two channels of a frame, which share one cutoff.
export type Sample = f64;
export const LANES_ARE_VOICES = false;
/** A tail ends here, long before it reaches slow denormals. */
export const SILENT = 1e-30;
