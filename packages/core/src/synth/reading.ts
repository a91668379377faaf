/** What a synth tells of the notes that it is playing. */

export interface NoteReading {
  id: number;
  /** In Hz, with the note's own glide and detune. */
  frequency: number;
  velocity: number;
  /** That of its envelope, with its velocity, and with the decay of a string that ends it. */
  level: number;
  /** In Hz, of its first filter, or else of its first string's `dampening`. */
  cutoff: number | undefined;
  released: boolean;
}

export interface Reading {
  /** Oldest first. */
  notes: NoteReading[];
  /**
   * Of the newest note, by path: each parameter that has a cable, and each module's output. An envelope also has a
   * `progress`, from 0 to 1 in its attack, to 2 in its decay and from 3 to 4 in its release, and a filter a `cutoff`.
   */
  newest: Record<string, number>;
}
