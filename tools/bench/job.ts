/** What the benchmark asks of a browser. */
export interface Job {
  patch: "Filter" | "FilterBank" | "PolySynth" | "EQ3" | "ParametricEQ" | "AutoFilter" | "Phaser" | "AutoWah" | "whole";
  /** `empty` copies its input and has four AudioParams; `bare` is the browser's biquads; for `hollow` see hollow.ts. */
  contender: "tone" | "ours" | "empty" | "bare" | "hollow";
  count: number;
  /** The control that one LFO moves on every filter. */
  lfo?: "frequency" | "detune" | "Q" | "gain";
  silent?: boolean;
  poles?: number;
  bands?: number;
  /** Whether a voice's filter envelope never stands still. */
  restless?: boolean;
  /** A MonoSynth's oscillator, or an FMSynth. */
  voice?: "sawtooth" | "fatsawtooth" | "FMSynth";
  options?: { type?: "peaking"; family?: "ladder"; Q?: number };
}
