import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { fileNameOf, save } from "../audio/save.js";
import type { Instrument } from "../stage/instrument.js";
import { define, PageElement } from "../ui/element.js";
import { fileButton } from "../ui/file-button.js";
import { messageView } from "../ui/message.js";
import { MAX_NAME_LENGTH, readEntry, writeEntry } from "./entry.js";
import { Keeper } from "./keeper.js";
import type { Keeping } from "./keeping.js";
import "./kept-work.css";
import type { SavedItem } from "./saved.js";
import { troubleOf } from "./shelf.js";

const MAX_FILE_BYTES = 1e6;
const MAY_BE_ERASED =
  "This browser may erase what it keeps here, if it needs the space or you stay away. Export what matters.";

/** What a page keeps: its notices, Reset, and the list of saved work. */
export class KeptWork extends PageElement {
  static override properties = {
    keeper: { attribute: false },
    listed: { state: true },
    renaming: { state: true },
    isPersistent: { state: true },
  };
  declare keeper: Keeper;
  declare private listed: boolean;
  declare private isPersistent: boolean | undefined;
  /** The key of an item. */
  declare private renaming: string | undefined;
  private seenOpenings = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    const { keeper, lifetime: signal } = this;
    keeper.addEventListener("change", () => this.requestUpdate(), { signal });
    addEventListener("storage", (event) => keeper.hear(event), { signal });
    this.addEventListener("click", this.ignoreSecondClick, { capture: true, signal });
    this.atEnd(() => keeper.leaveLink());
    this.notePersistence(navigator.storage?.persisted());
  }

  /** A name that was typed, but not saved, goes with its work. */
  protected override updated(): void {
    const { openings, name } = this.keeper;
    if (openings !== this.seenOpenings) (this.find(".bar input") as HTMLInputElement).value = name;
    this.seenOpenings = openings;
  }

  private get items(): SavedItem[] {
    try {
      return this.keeper.saved.items;
    } catch {
      // The keeper has told of it.
      return [];
    }
  }

  private act(action: () => unknown): Promise<void> {
    return this.attempt(async () => {
      try {
        await action();
      } catch (cause) {
        throw cause instanceof DOMException ? new Error(troubleOf(cause), { cause }) : cause;
      }
    });
  }

  private saveAs(name: string): void {
    const { keeper } = this;
    const earlier = keeper.saved.save(name, keeper.values);
    keeper.name = name;
    keeper.tell({
      text: `Saved as “${name}”.${earlier ? ` What had that name is now “${earlier.entry?.name}”.` : ""}`,
      item: keeper.saved.named(name),
    });
    this.askToPersist();
  }

  private rename({ key, entry }: SavedItem, name: string): void {
    const { keeper } = this;
    keeper.saved.rename(key, name);
    if (keeper.name === entry?.name) keeper.name = name;
    this.renaming = undefined;
  }

  /** The list changes under the pointer, so the second click of a double click would land on another button. */
  private readonly ignoreSecondClick = (event: MouseEvent) => {
    if (event.detail < 2 || !(event.target as Element).closest("button")) return;
    event.preventDefault();
    event.stopPropagation();
  };

  private export(name: string, text: string): void {
    save(fileNameOf(name, "json"), new Blob([text], { type: "application/json" }));
  }

  private async import(file: File): Promise<void> {
    const { keeper } = this;
    const read = async () => {
      if (file.size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 1e6} MB.`);
      return readEntry(keeper.keeping, await file.text());
    };
    const { name, values } = await read().catch((cause: Error) => {
      throw new Error(`“${file.name}” was not imported: ${cause.message}`, { cause });
    });
    keeper.replace(values, "the import");
    keeper.name = keeper.saved.add(name || file.name.replace(/\.json$/i, ""), values).entry?.name ?? "";
    this.askToPersist();
  }

  /** A browser may erase a site's storage unasked, as Safari does after seven days without a visit. */
  private askToPersist(): void {
    this.notePersistence(navigator.storage?.persist());
  }

  private notePersistence(answer: Promise<boolean> | undefined): void {
    answer?.then((granted) => (this.isPersistent = granted)).catch(() => undefined);
  }

  private nameForm(label: string, verb: string, value: string, use: (name: string) => void) {
    const submit = (event: SubmitEvent) => {
      event.preventDefault();
      const name = (event.target as HTMLFormElement).querySelector("input")?.value.trim();
      void this.act(() => {
        if (!name) throw new Error("Give it a name first.");
        use(name);
      });
    };
    return html`<form @submit=${submit}>
      <input aria-label=${label} placeholder=${label} maxlength=${MAX_NAME_LENGTH} .value=${value} />
      <button class="button">${verb}</button>
    </form>`;
  }

  private itemView(item: SavedItem) {
    const { keeper } = this;
    const { key, text, entry } = item;
    const name = entry ? entry.name || "No name" : "An entry that cannot be read";
    const cancel = (event: KeyboardEvent) => event.key === "Escape" && (this.renaming = undefined);
    if (key === this.renaming)
      return html`<li @keydown=${cancel}>
        ${this.nameForm("New name", "Rename", name, (to) => this.rename(item, to))}
      </li>`;
    const button = (verb: string, action: () => unknown) =>
      html`<button class="button" aria-label="${verb} ${name}" @click=${() => this.act(action)}>${verb}</button>`;
    if (keeper.saved.deleted.includes(item))
      return html`<li>
        <span class="quiet">Deleted “${name}”.</span>${button("Bring back", () => keeper.saved.restore(item))}
      </li>`;
    const startRenaming = async () => {
      this.renaming = key;
      await this.updateComplete;
      this.querySelector<HTMLInputElement>("li input")?.select();
    };
    return html`<li>
      <span>${name}</span>
      ${entry && button("Open", () => keeper.openSaved(entry))} ${entry && button("Rename", startRenaming)}
      ${button("Export", () => this.export(name, text))} ${button("Delete", () => keeper.saved.delete(item))}
    </li>`;
  }

  private noticeView(items: SavedItem[]) {
    const { notice } = this.keeper;
    if (notice?.item && !items.some(({ text }) => text === notice.item?.text)) return nothing;
    const offer = notice?.offer;
    return messageView(offer ? { ...notice, offer: [offer[0], () => void this.act(offer[1])] } : notice);
  }

  protected override render() {
    const { keeper, items, listed } = this;
    const { keeping, trouble } = keeper;
    const exportThis = () => {
      const name = this.querySelector<HTMLInputElement>(".bar input")?.value.trim() || `My ${keeping.noun}`;
      this.export(name, writeEntry(keeping, { name, values: keeper.values }));
    };
    const saveThis = (name: string) => {
      this.saveAs(name);
      this.listed = true;
    };
    // A deleted item keeps its place in the list.
    const rows = [...items, ...keeper.saved.deleted].sort((a, b) => (a.key < b.key ? 1 : -1));
    return html`
      <div class="bar">
        ${this.nameForm(`Name this ${keeping.noun}`, "Save", keeper.name, saveThis)}
        <div>
          <button class="button" aria-expanded=${Boolean(listed)} @click=${() => (this.listed = !listed)}>
            Saved (${items.length})
          </button>
          <button class="button" @click=${exportThis}>Export</button>
          ${fileButton("Import", ".json,application/json", (file) => this.act(() => this.import(file)))}
          <button class="button" @click=${() => this.act(() => keeper.reset())}>Reset</button>
        </div>
      </div>
      ${messageView({ text: trouble, isFault: true })} ${this.problemView()}
      <div aria-live="polite">${this.noticeView(items)}</div>
      ${
        listed
          ? html`<ul aria-label="Saved">
              ${repeat(
                rows,
                ({ key }) => key,
                (item) => this.itemView(item),
              )}
              ${rows.length === 0 ? html`<li class="quiet">Nothing yet. The ${keeping.noun} on the page is kept without saving.</li>` : nothing}
              ${this.isPersistent ? nothing : html`<li class="quiet">${MAY_BE_ERASED}</li>`}
            </ul>`
          : nothing
      }
    `;
  }
}

define("kept-work", KeptWork);

/** Has a page keep its work in the browser. */
export function keptAs(keeping: Keeping): Instrument["keeper"] {
  return (original, show) => {
    const keeper = new Keeper(keeping, original, show);
    return Object.assign(keeper, { view: () => html`<kept-work class="card" .keeper=${keeper}></kept-work>` });
  };
}
