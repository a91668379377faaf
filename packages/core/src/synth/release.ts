export interface HeldNote {
  key: number;
  /** When it was struck and when it is let go, in seconds. */
  struck: number;
  released: number;
}

/**
 * Visits the notes that a release lets go: all that are held on its key, so that none is left hanging.
 * A note struck at that same instant is the next one, unless it is the only one.
 */
export function releasedBy<Note extends HeldNote>(
  { key, time }: { key?: number; time: number },
  notes: readonly Note[],
  visit: (note: Note) => void,
): void {
  const held = notes.filter((note) => (key === undefined || note.key === key) && note.released > time);
  const earlier = held.filter(({ struck }) => struck < time);
  (earlier.length > 0 ? earlier : held).forEach(visit);
}
