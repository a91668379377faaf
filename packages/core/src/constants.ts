/** Numbers that the kernels and the code around them agree on. AssemblyScript compiles this file too. */

/** Frames in the longest block, before oversampling. */
export const CHUNK = 128;
export const MAX_FACTOR = 4;

/**
 * The highest cutoff that is run, over the sample rate. Closer to Nyquist the integrators store far
 * more than the signal, and release it as a bang when the cutoff drops.
 */
export const CEILING = 0.49;

/** A change of shape fades in over the first time. Its input does over the second, so that its start rings nothing. */
export const FADE_SECONDS = 0.02;
export const ONSET_SECONDS = 0.005;

/** The longest that the smoothing of Q or gain is drawn out so that its filter can follow, in seconds. */
export const MAX_SETTLING = 0.25;
/** The lowest cutoff that is run. */
export const MIN_HZ = 0.1;
/** The range of Q that is run. */
export const MIN_Q = 0.001;
export const MAX_Q = 10000;
/** Above this Q a circuit sings by itself. */
export const OSCILLATING_Q = 20;

/** C4, from which key tracking is reckoned. */
export const MIDDLE_C = 261.6255653005986;
/** The limit of a number in a voice that has no natural one. It keeps every sum finite. */
export const UNBOUNDED = 1e6;

/** Under this exponent, an envelope that has come to 0 would still be heard. */
export const LEAST_EXPONENT = 0.1;
/** The most points in an envelope's curve. */
export const MAX_CURVE_POINTS = 512;
/** The most partials that a wave plays. At 48 kHz, the next is below Nyquist only for a pitch under 3 Hz. */
export const MAX_PARTIALS = 8192;
/** The samples that a table repeats around each cycle, so that any four in a row lie side by side. */
export const SPLINE_MARGIN = 3;

/** How a parameter moves from one value to another when it jumps. */
export enum Smoothing {
  /** Evenly in difference. */
  Linear,
  /** Evenly in ratio. */
  Logarithmic,
  /** Evenly in cents or in octaves. The unit reads such a parameter as the ratio that it stands for. */
  Cents,
  Octaves,
}

export enum Bypass {
  Never,
  /** While a shelf's or a peak's gain rests at 0 dB. */
  WhenFlat,
  Always,
}

export enum MixLaw {
  /** Each source has a control, which is its linear gain. */
  Linear,
  /** One control leads from the first source to the second, at equal power. */
  EqualPower,
}

export enum Slope {
  Linear,
  Exponential,
  /** Through the points of a curve. */
  Custom,
}

/** The corner of each of the two capacitors around a synth's circuit. Together they take 0.18 dB from 30 Hz. */
export const COUPLING_HZ = 4.4;

/** What moves in one note. The first four are natural logarithms of ratios. */
export enum Expression {
  /** Its pitch over the one that its voice started at. Key tracking follows it. */
  Pitch,
  Detune,
  Cutoff,
  Volume,
  Pressure,
  Timbre,
  Pan,
  /** These two are smoothed from one note of a monophonic line to the next. */
  Random,
  Velocity,
  /** The velocity as an envelope's peak follows it: smoothed into a tied note, and at once for one that is struck. */
  Strength,
}

/** What stands still in one note. After these come the values that it keeps from its start. */
export enum NoteValue {
  /** Octaves above C4 of the pitch that its voice started at. */
  Key,
  /** The sources of its latest note, with no glide or smoothing, for what is read only once. */
  LatestKey,
  LatestVelocity,
  LatestRandom,
  FirstKept,
}
export const MAX_KEPT = 14;
