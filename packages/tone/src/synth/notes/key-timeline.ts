/** The index of the first item that lies after `time`, in a list that is in order of `timeOf`. */
function indexAfter<Item>(list: Item[], time: number, timeOf: (item: Item) => number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timeOf(list[middle]) <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

function insert<Item>(list: Item[], item: Item, timeOf: (item: Item) => number): void {
  list.splice(indexAfter(list, timeOf(item), timeOf), 0, item);
}

const turnOf = ({ turn }: { turn: number }) => turn;
const timeOf = ({ time }: { time: number }) => time;

/**
 * The notes and releases of one key, in order of time. A whole piece may be scheduled ahead, so a question about
 * one moment looks only at the entries around it.
 */
export class KeyTimeline<Note extends { turn: number; end: number }, Release extends { time: number }> {
  /** Notes that had no end when they were last looked at, and those that had one. An end only ever moves earlier. */
  private readonly endless: Note[] = [];
  private ending: Note[] = [];
  /** The longest time from the turn of one of `ending` to its end. */
  private longest = 0;
  private releases: Release[] = [];
  private forgetsAt = 0;

  addNote(note: Note): void {
    if (note.end === Infinity) return insert(this.endless, note, turnOf);
    insert(this.ending, note, turnOf);
    this.longest = Math.max(this.longest, note.end - note.turn);
  }

  addRelease(release: Release): void {
    insert(this.releases, release, timeOf);
  }

  /** The notes whose turn is at most `turn`, and which end after `time`. */
  heldAt(turn: number, time: number): Note[] {
    const { endless, ending } = this;
    for (const note of endless.splice(0, indexAfter(endless, turn, turnOf))) this.addNote(note);
    // A millisecond to spare, for rounding.
    const near = ending.slice(indexAfter(ending, time - this.longest - 1e-3, turnOf), indexAfter(ending, turn, turnOf));
    return [...near.filter(({ end }) => end > time), ...endless.slice(0, indexAfter(endless, turn, turnOf))];
  }

  /** The earliest release after `time` that passes a test. */
  findRelease(time: number, test: (release: Release) => boolean): Release | undefined {
    const { releases } = this;
    for (let i = indexAfter(releases, time, timeOf); i < releases.length; i++)
      if (test(releases[i])) return releases[i];
    return undefined;
  }

  /** Drops what is over by `now`, whenever the lists have doubled since it last did. */
  forget(now: number): void {
    if (this.size < this.forgetsAt) return;
    const notes = [...this.ending, ...this.endless.splice(0)];
    [this.ending, this.longest] = [[], 0];
    for (const note of notes) if (note.end > now) this.addNote(note);
    this.releases = this.releases.filter(({ time }) => time > now);
    this.forgetsAt = 2 * this.size + 8;
  }

  private get size(): number {
    return this.endless.length + this.ending.length + this.releases.length;
  }
}
