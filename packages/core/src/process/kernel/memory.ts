/**
 * The kernel's scratch memory, in float64 slots. AssemblyScript compiles this file too. No filter
 * keeps anything here between calls, so one memory serves every filter of a thread.
 */

/** Frames in the longest run, before oversampling. */
export const CHUNK = 128;
export const MAX_FACTOR = 4;
export const MAX_SECTIONS = 32;
/** The fields of that many sections. */
export const MAX_FIELDS = 160;
/** Coefficients of a section for one frame. */
export const COEFFICIENTS = 6;
/** State of a section: two integrators, each for left and right. */
export const STATE_ROW = 4;
/** A value for each frame, and a little over, so that lanes fall in different cache sets. */
export const LANE = CHUNK + 8;

// Arguments that are fractional: an engine may box one that is passed in a call.
/** One over the rate at which the filter runs. */
export const PERIOD_AT = 0;
/** The highest cutoff that is run. */
export const CEILING_AT = 1;
/** The least and the most that a control may be. */
export const MIN_AT = 2;
export const MAX_AT = 3;
/** Nepers for each unit of an exponent. */
export const UNIT_AT = 4;
/** A control's last raw value, and the one before. */
export const LAST_AT = 5;
export const BEFORE_AT = 6;

/** Two chunks of float32 samples, on their way in or out. The slot before is scratch. */
export const STAGE_AT = 8;
/** The controls, by frame. The cutoff is in Hz. */
export const CUTOFF_AT = STAGE_AT + CHUNK;
export const DETUNE_AT = CUTOFF_AT + LANE;
export const Q_AT = DETUNE_AT + LANE;
export const GAIN_AT = Q_AT + LANE;
export const DRIVE_AT = GAIN_AT + LANE;
/** What is left of a glide, by frame; and a lane for other rough work. */
export const RESIDUAL_AT = DRIVE_AT + LANE;
/** The prewarped cutoff, by frame. */
export const WARPED_AT = RESIDUAL_AT + LANE;
/** The number of each frame, from 0. It is written once. */
export const FRAMES_AT = WARPED_AT + LANE;
/** Left and right, interleaved; filtered in place. */
export const AUDIO_AT = FRAMES_AT + LANE;
/** What an upsampler reads, or a mix adds up. */
export const SPARE_AT = AUDIO_AT + 2 * CHUNK * MAX_FACTOR;
/** By section. */
export const STATE_AT = SPARE_AT + CHUNK * MAX_FACTOR;
/** The rows of three frames to interpolate between, MAX_FIELDS apart. */
export const ROWS_AT = STATE_AT + STATE_ROW * MAX_SECTIONS;
/** The rows: a lane for each field. If they stand still, only the first frame is filled. */
export const SHAPE_AT = ROWS_AT + 3 * MAX_FIELDS;
/** By section: a lane for each coefficient. */
export const TABLE_AT = SHAPE_AT + MAX_FIELDS * LANE;
export const SLOTS = TABLE_AT + COEFFICIENTS * MAX_SECTIONS * LANE;

/** What a chunk of audio holds. */
export const SILENCE = 0;
export const SOUND = 1;
export const NOT_FINITE = 2;

/** How a control behaves over a chunk. SMOOTH means that no value is NaN, and that none could be a jump. */
export const STILL = 0;
export const SMOOTH = 1;
export const ROUGH = 2;
