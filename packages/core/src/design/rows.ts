/** The fields of the rows that `computeCoefficients` writes and the kernel reads. AssemblyScript compiles this file too. */

// A section: (high x² + band x + low) / (x² + damping x + 1), with x = s / radius.
// A real pole is a row with damping 2 whose second pole is cancelled by a zero.
export const RADIUS = 0;
export const DAMPING = 1;
export const HIGH = 2;
export const BAND = 3;
export const LOW = 4;
export const ROW = 5;
/** The rows of the most sections that a filter can have. */
export const MAX_FIELDS = 32 * ROW;

// A circuit: the radius and damping of two sections, and then these. See circuits/circuit.ts.
export const SECOND = 2;
export const KNEE = 4;
export const CLIPPER = 5;
export const FEEDBACK = 6;
/** The gains before and after the loop. */
export const INPUT = 7;
export const OUTPUT = 8;
/** Five gains: for the loop's input, and for the bandpass and the lowpass of each section. */
export const MIX = 9;
/** For dsp/ring-limiter.ts: the gain at which the integrators are heard, and the ring's decay over the cutoff's tangent. */
export const READOUT = 14;
export const DECAY = 15;
export const CIRCUIT_ROW = 16;
