/** Of every context in the catalogue, and so of its recordings. */
export const SAMPLE_RATE = 48000;
