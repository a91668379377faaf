import type { Values } from "../stage/controls.js";
import { MAX_NAME_LENGTH, tryEntry, writeEntry, type Entry } from "./entry.js";
import type { Keeping } from "./keeping.js";
import type { Shelf } from "./shelf.js";

export interface SavedItem {
  key: string;
  text: string;
  /** None if the text cannot be read. */
  entry?: Entry;
}

/** A page's saved work, by name. */
export class Saved {
  constructor(
    private readonly keeping: Keeping,
    private readonly shelf: Shelf,
  ) {}

  get items(): SavedItem[] {
    return this.shelf.saved.map((item) => ({ ...item, entry: tryEntry(this.keeping, item.text) }));
  }

  named(name: string): SavedItem | undefined {
    return this.items.find(({ entry }) => entry?.name === name);
  }

  /** A name that is taken gets a number. Returns the key. */
  add(name: string, values: Values): string {
    let free = name;
    for (let count = 2; this.named(free); count++) free = `${name.slice(0, MAX_NAME_LENGTH - 8)} (${count})`;
    return this.shelf.add(writeEntry(this.keeping, { name: free, values }));
  }

  /** Puts an entry in the place of an item, or with none deletes it. Returns a way to undo that. */
  change({ key, text }: SavedItem, entry?: Entry): () => void {
    this.shelf.put(key, entry ? writeEntry(this.keeping, entry) : null);
    return () => this.shelf.put(key, text);
  }
}
