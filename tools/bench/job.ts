/** What the benchmark asks of a browser. */
export interface Job {
  patch:
    | "Filter"
    | "FilterBank"
    | "PolySynth"
    | "ModularSynth"
    | "EQ3"
    | "ParametricEQ"
    | "AutoFilter"
    | "Phaser"
    | "AutoWah"
    | "comb"
    | "limiter"
    | "DJFilter"
    | "vocoder"
    | "whole";
  /** `empty` copies its input and has four AudioParams; `bare` is the browser's biquads; for `hollow` see hollow.ts. */
  contender: "tone" | "ours" | "empty" | "bare" | "hollow";
  /** Whether ours is that of the other build, which BENCH_AGAINST names. */
  before?: boolean;
  count: number;
  /** The control that one LFO moves on every filter. */
  lfo?: "frequency" | "detune" | "Q" | "gain";
  silent?: boolean;
  poles?: number;
  bands?: number;
  /** Our limiter's look-ahead, in seconds. */
  attack?: number;
  /** Whether a voice's filter envelope never stands still. */
  restless?: boolean;
  /** A MonoSynth's oscillator, or another class. */
  voice?: "sawtooth" | "fatsawtooth" | "FMSynth" | "PluckSynth";
  /** Whether each note has its own bend and cutoff, which never stand still. */
  expressive?: boolean;
  /** A ModularSynth's patch, in place of the voice that all libraries build. */
  modular?: object;
  /** The seconds after which its chord is struck again. */
  restrikes?: number;
  options?: { type?: "peaking"; family?: "ladder"; Q?: number };
}
