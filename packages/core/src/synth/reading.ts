/** What a synth tells of the notes that it is playing. */

/** One of the notes that a synth is sounding. */
export interface SoundingNote {
  /** It is the same for as long as the note lasts, and higher for each note that was asked for later. */
  id: number;
  /** In Hz, with the note's own glide and bend. */
  frequency: number;
  velocity: number;
  /** That of its envelope, times its velocity. A string's also falls as the string dies away. */
  level: number;
  /** In Hz, of its first filter, or else of its string's `dampening`. Undefined if it has neither, or it cannot be known. */
  cutoff: number | undefined;
  /** Whether it has been let go, and is dying away. */
  released: boolean;
}

export interface Reading {
  /** Oldest first. */
  notes: SoundingNote[];
  /**
   * Of the newest note, by path: each parameter that has a cable, and each module's output. An envelope also has a
   * `progress`, from 0 to 1 in its attack, to 2 in its decay and from 3 to 4 in its release, and a filter a `cutoff`.
   */
  newest: Record<string, number>;
}
