/**
 * The kernel's scratch memory, in float64 slots. Both the TypeScript and the AssemblyScript kernel
 * compile this file. Nothing lives here between calls, so one memory serves every filter of a thread.
 */

/** Frames in the longest run. */
export const CHUNK = 128;
export const MAX_SECTIONS = 32;
/** Numbers in an analog section: radius, damping, high, band, low. */
export const SHAPE_ROW = 5;
/** Coefficients of a section for one frame. */
export const COEFFICIENTS = 6;
/** State of a section: two integrators, each for left and right. */
export const STATE_ROW = 4;

/** One over the sample rate. */
export const PERIOD_AT = 2;
/** A control's last raw value, and the least and the most that it may be. */
export const BOUNDS_AT = 3;
/** Two chunks of float32 samples, on their way in or out. */
export const STAGE_AT = 8;
/** The controls, by frame. The cutoff is in Hz. */
export const CUTOFF_AT = STAGE_AT + CHUNK;
export const DETUNE_AT = CUTOFF_AT + CHUNK;
export const Q_AT = DETUNE_AT + CHUNK;
export const GAIN_AT = Q_AT + CHUNK;
/** The prewarped cutoff, by frame. */
export const WARPED_AT = GAIN_AT + CHUNK;
/** Left and right, interleaved; filtered in place. */
export const AUDIO_AT = WARPED_AT + CHUNK;
/** By section. */
export const STATE_AT = AUDIO_AT + 2 * CHUNK;
/** By frame, then section. */
export const SHAPE_AT = STATE_AT + STATE_ROW * MAX_SECTIONS;
/** By section, then coefficient, then frame. */
export const TABLE_AT = SHAPE_AT + SHAPE_ROW * MAX_SECTIONS * CHUNK;
/** A little over a chunk, so that a section's coefficients fall in different cache sets. */
export const TABLE_ROW = CHUNK + 8;
export const SLOTS = TABLE_AT + COEFFICIENTS * MAX_SECTIONS * TABLE_ROW;

/** What a chunk of audio holds. */
export const SILENCE = 0;
export const SOUND = 1;
export const NOT_FINITE = 2;

/** How a control behaves over a chunk. MOVING means that no two neighbours are equal and none is NaN. */
export const STILL = 0;
export const MOVING = 1;
export const MIXED = 2;
