import type { Values } from "../controls/controls.js";
import { MAX_NAME_LENGTH, tryEntry, writeEntry, type Entry } from "./entry.js";
import type { Keeping } from "./keeping.js";
import type { Shelf } from "./shelf.js";

const timeNow = () => new Date().toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** Cuts between words, where there are several. */
const shorten = (name: string, length: number) =>
  name.length > length ? `${name.slice(0, length).replace(/,? \S*$/, "")}…` : name;

export interface SavedItem {
  key: string;
  text: string;
  /** None if the text cannot be read. */
  entry?: Entry;
}

/** A page's saved work, by name. */
export class Saved {
  /** What has been deleted during this visit, newest first. Any of it can be brought back. */
  deleted: SavedItem[] = [];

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

  /** A name that is taken gets a number. */
  add(name: string, values: Values): SavedItem {
    let free = name.slice(0, MAX_NAME_LENGTH);
    for (let count = 2; this.named(free); count++) free = `${name.slice(0, MAX_NAME_LENGTH - 8)} (${count})`;
    const entry = { name: free, values };
    const text = writeEntry(this.keeping, entry);
    return { key: this.shelf.add(text), text, entry };
  }

  /** As `add`, with the time after the name. */
  addDated(name: string, values: Values): SavedItem {
    return this.add(`${shorten(name, MAX_NAME_LENGTH - 30)}, ${timeNow()}`, values);
  }

  /** Saves under exactly this name. Other work that had the name stays, under a new one, and is returned. */
  save(name: string, values: Values): SavedItem | undefined {
    const taken = this.named(name);
    if (!taken?.entry) return void this.add(name, values);
    const text = writeEntry(this.keeping, { name, values });
    if (text === writeEntry(this.keeping, taken.entry)) return undefined;
    const earlier = this.addDated(`Earlier ${name}`, taken.entry.values);
    this.shelf.put(taken.key, text);
    return earlier;
  }

  rename(key: string, name: string): void {
    if ((this.named(name)?.key ?? key) !== key) throw new Error(`The name “${name}” is taken.`);
    // As it is stored now, since another tab may have saved over it.
    const entry = this.items.find((item) => item.key === key)?.entry;
    if (entry) this.shelf.put(key, writeEntry(this.keeping, { ...entry, name }));
  }

  /** Removes an item, unless it has been renamed or saved over since it was read. Tells whether it did. */
  discard({ key, text }: SavedItem): boolean {
    const isUnchanged = this.items.some((item) => item.key === key && item.text === text);
    if (isUnchanged) this.shelf.put(key, null);
    return isUnchanged;
  }

  delete(item: SavedItem): void {
    if (this.discard(item)) this.deleted = [item, ...this.deleted];
  }

  restore(item: SavedItem): void {
    const { key, text, entry } = item;
    const namesake = entry?.name === undefined ? undefined : this.named(entry.name);
    if (!entry || !namesake) this.shelf.put(key, text);
    else if (namesake.text !== text) this.add(entry.name ?? "", entry.values);
    this.deleted = this.deleted.filter((other) => other !== item);
  }
}
