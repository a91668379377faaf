import type { Values } from "../controls/controls.js";
import { forgetParameter, parameterOf } from "../ui/address.js";
import type { Message } from "../ui/message.js";
import { readEntry, tryEntry, writeEntry, type Entry } from "./entry.js";
import type { Keeping } from "./keeping.js";
import { Saved, type SavedItem } from "./saved.js";
import { Shelf, troubleOf } from "./shelf.js";

/** It ends with the next change of the work, unless its `kind` says otherwise. */
export interface Notice extends Message {
  /** The saved item that it speaks of, and ends with. */
  item?: SavedItem;
  /**
   * A "way back" outlasts a second Reset, which changes nothing. "Set aside" outlasts the edits that follow its cause.
   * "Other tab" also ends once the tabs agree again.
   */
  kind?: "way back" | "set aside" | "other tab";
}

/**
 * Keeps a page's work in the browser, by one rule: what is stored gives way only to work that grew out of it.
 * Before anything else takes its place, it goes among the saved work. It tells of news with a `change` event.
 */
export class Keeper extends EventTarget {
  readonly saved: Saved;
  /** The page's. */
  values: Values;
  /** What the page's work was last saved or opened as. */
  name = "";
  /** Counts the times that other work has been put on the page. */
  openings = 0;
  notice: Notice | undefined;
  /** Why nothing can be kept at present. */
  trouble = "";
  private readonly shelf: Shelf;
  /** The stored text that the page's work grew out of. */
  private ancestor: string | null = null;
  /** Where the page's work came from, if not from storage, until it is first stored. */
  private origin: { occasion: string } | undefined;

  /** @param show - Puts values on the page, which hands them back through `keep`. */
  constructor(
    readonly keeping: Keeping,
    private readonly original: Values,
    private readonly show: (values: Values) => void,
  ) {
    super();
    this.values = original;
    this.shelf = new Shelf(keeping.page);
    this.saved = new Saved(keeping, this.shelf);
  }

  /** The values to start from: those of a link, or else those that were left. They go on top of the `given` ones. */
  open(given?: Values): Values {
    const own = this.guard(() => this.readCurrent()) ?? {};
    if (!this.trouble) this.guard(() => this.shelf.checkWritable());
    const values = this.readLink(own) ?? own;
    this.values = { ...this.original, ...given, ...values };
    return values;
  }

  keep(values: Values): void {
    const changed = this.textOf(values) !== this.textOf(this.values);
    this.values = values;
    if (!changed) return;
    if (this.notice && this.notice.kind !== "set aside") this.tell(undefined);
    this.store();
  }

  /** Puts other work on the page. `occasion` is a noun, such as "Reset". */
  replace(values: Values, occasion: string, name = ""): void {
    const [before, formerName] = [this.values, this.name];
    this.name = name;
    if (this.notice?.kind !== "way back") this.notice = undefined;
    const aside = this.take(values, occasion);
    // What was set aside may be other work than was on the page, as under a link. That must stay.
    const copy = aside?.entry && this.textOf(aside.entry.values) === this.textOf(before) ? aside : undefined;
    const undo = () => {
      this.name = formerName;
      this.take(before, "Undo");
      if (copy && !this.trouble) this.saved.discard(copy);
      this.tell(undefined);
    };
    if (this.textOf(before) === this.textOf(this.values)) return this.tell(this.notice);
    const text = copy ? `What was here before ${occasion} is under Saved.` : `You can go back to before ${occasion}.`;
    this.tell({ text, offer: [occasion === "Reset" ? "Undo reset" : "Go back", undo], item: copy, kind: "way back" });
  }

  openSaved({ values, name }: Entry): void {
    this.replace(values, "opening saved work", name);
  }

  reset(): void {
    this.replace(this.original, "Reset");
  }

  /** The address stops naming a link once the page no longer shows it. */
  leaveLink(): void {
    if (this.keeping.link) forgetParameter(this.keeping.link.parameter);
  }

  /** Hears what another tab has stored. */
  hear({ key, newValue }: StorageEvent): void {
    const differs = key === this.shelf.key && newValue !== null && newValue !== this.textOf(this.values);
    const text = `Another tab has changed this ${this.keeping.noun}. If you go on here, its version goes under Saved.`;
    if (differs) this.tell({ text, offer: ["Show its version", () => this.showStored()], kind: "other tab" });
    else this.tell(key === this.shelf.key && this.notice?.kind === "other tab" ? undefined : this.notice);
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.dispatchEvent(new Event("change"));
  }

  private textOf(values: Values): string {
    return writeEntry(this.keeping, { values: { ...this.original, ...values } });
  }

  private guard<T>(action: () => T): T | undefined {
    const before = this.trouble;
    try {
      this.trouble = "";
      return action();
    } catch (error) {
      this.trouble = troubleOf(error);
      return undefined;
    } finally {
      if (this.trouble !== before) this.tell(this.notice);
    }
  }

  private readCurrent(): Values {
    const text = this.shelf.current;
    if (text === null) return {};
    try {
      const { values } = readEntry(this.keeping, text);
      this.ancestor = text;
      return values;
    } catch (error) {
      const reason = (error as Error).message;
      const item = { key: this.shelf.add(text), text };
      this.tell({
        text: `The stored ${this.keeping.noun} cannot be read: ${reason} It is set aside, under Saved.`,
        isFault: true,
        item,
      });
      this.shelf.current = null;
      return {};
    }
  }

  /** A link is only shown: nothing is stored until it is changed. */
  private readLink(own: Values): Values | undefined {
    const { link: reader, noun } = this.keeping;
    const link = reader ? parameterOf(reader.parameter) : null;
    if (!reader || link === null) return undefined;
    try {
      const values = reader.read(link);
      if (this.ancestor !== null && this.textOf(own) !== this.textOf(values)) {
        const text = `This is the link's ${noun}. If you change it, your own goes under Saved.`;
        this.notice = { text, offer: ["Show my own", () => this.showStored()] };
      }
      this.origin = { occasion: "a link" };
      return values;
    } catch (error) {
      this.notice = { text: (error as Error).message, isFault: true };
      return undefined;
    }
  }

  private showStored(): void {
    this.notice = this.origin = undefined;
    this.name = "";
    this.leaveLink();
    this.values = { ...this.original, ...this.guard(() => this.readCurrent()) };
    this.openings++;
    this.show(this.values);
    this.tell(this.notice);
  }

  private take(values: Values, occasion: string): SavedItem | undefined {
    this.values = { ...this.values, ...values };
    this.origin = { occasion };
    const aside = this.store();
    this.openings++;
    this.show(values);
    return aside;
  }

  /** If what is stored cannot be set aside, it stays. */
  private store(): SavedItem | undefined {
    const { shelf, origin } = this;
    return this.guard(() => {
      const [stored, text] = [shelf.current, this.textOf(this.values)];
      const isOthers = stored !== this.ancestor;
      const name = isOthers || !origin ? "From another tab" : `Before ${origin.occasion}`;
      const aside =
        stored !== null && stored !== text && (isOthers || origin) ? this.setAside(stored, name) : undefined;
      shelf.current = text;
      this.ancestor = text;
      this.origin = undefined;
      this.leaveLink();
      if (aside) this.tellOfAside(aside, isOthers);
      return aside;
    });
  }

  private tellOfAside(item: SavedItem, isOthers: boolean): void {
    const { entry } = item;
    const [whose, label] = isOthers ? ["Another tab's", "Show its version"] : ["Your earlier", "Show my own"];
    const offer: Notice["offer"] = entry && [label, () => this.openSaved(entry)];
    this.tell({ text: `${whose} ${this.keeping.noun} is under Saved.`, offer, item, kind: "set aside" });
  }

  /** Unless it is to be had elsewhere. */
  private setAside(text: string, name: string): SavedItem | undefined {
    const values = tryEntry(this.keeping, text)?.values;
    if (!values) return { key: this.shelf.add(text), text };
    const saved = this.saved.items.flatMap(({ entry }) => (entry ? [entry.values] : []));
    const known = [this.original, ...(this.keeping.presets ?? []), ...saved];
    if (known.some((other) => this.textOf(other) === this.textOf(values))) return undefined;
    return this.saved.addDated(name, values);
  }
}
