/** What the note policy plays on. Our engine is one such thing, and a set of Tone's own synths is another. */

/** What a voice is told of the note that it is to play. */
export interface Strike {
  id: number;
  /** In Hz. */
  frequency: number;
  velocity: number;
  /** The values that a note keeps from its start, by their paths in the patch. Without them it takes the present ones. */
  values?: Record<string, number>;
}

/**
 * What one note can change of its own: `frequency` in Hz, `detune` and `cutoff` in cents, `volume` in dB, `pressure` and
 * `timbre` from 0 to 1, and `pan` from -1 to 1. All but `frequency` start at 0.
 */
export type NoteControl = "frequency" | "detune" | "cutoff" | "volume" | "pressure" | "timbre" | "pan";

/**
 * Why a note starts without having just been struck. A `"tied"` note follows a legato note whose voice has died away,
 * so it stays silent if the envelope has no sustain. A `"missed"` note was struck while the synth was disconnected, and
 * is still held. It stays silent if it would die away by itself, as a voice of strings alone does too.
 */
export type Entrance = "tied" | "missed";

/** Each `time` is in seconds on the audio clock. It is the present for our engine, which does not need it. */
export interface Voices<Voice, Note extends Strike = Strike> {
  /** Starts a note on a new voice. The policy has made room for it. Without a voice it is not heard. */
  start(note: Note, time: number, entrance?: Entrance): Voice | undefined;
  /**
   * Gives a sounding voice the next note of a monophonic line, with that note's velocity. Its pitch and its other
   * controls stay as they are.
   *
   * @param tied - Whether the envelopes carry on, and do not start again.
   */
  carryOn(voice: Voice, note: Note, tied: boolean, time: number): void;
  /** Sets a control, and ends any ramp of it. */
  jump(voice: Voice, control: NoteControl, value: number, smoothed: boolean, time: number): void;
  /** Moves a control from where it is, in a straight line, or for `frequency` evenly in cents. */
  ramp(voice: Voice, control: NoteControl, value: number, seconds: number, time: number): void;
  release(voice: Voice, time: number): void;
  /** How loud it is, or will be at the end of its attack. A note at full velocity peaks at 1. */
  levelOf(voice: Voice, time: number): number;
  /** Whether it has died away. The policy then stops it. */
  isOver(voice: Voice, time: number): boolean;
  /** Fades it out quickly. The policy does not use it again. */
  steal(voice: Voice, time: number): void;
  /** Ends it at once. The policy does not use it again. */
  stop(voice: Voice, time: number): void;
}
