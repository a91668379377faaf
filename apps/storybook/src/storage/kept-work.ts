import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { fileNameOf, save } from "../audio/save.js";
import { define, PageElement } from "../ui/element.js";
import { fileButton } from "../ui/file-button.js";
import { MAX_NAME_LENGTH, readEntry, writeEntry } from "./entry.js";
import type { Keeper } from "./keeper.js";
import "./kept-work.css";
import type { SavedItem } from "./saved.js";
import { troubleOf } from "./shelf.js";

const MAX_FILE_BYTES = 1e6;

/** What a page keeps: its notices, Reset, and the list of saved work. */
export class KeptWork extends PageElement {
  static override properties = { keeper: { attribute: false }, listed: { state: true }, renaming: { state: true } };
  declare keeper: Keeper;
  declare private listed: boolean;
  /** The key of an item. */
  declare private renaming: string | undefined;
  private readonly refresh = () => this.requestUpdate();
  private readonly hear = (event: StorageEvent) => this.keeper.hear(event);

  override connectedCallback(): void {
    super.connectedCallback();
    this.keeper.addEventListener("change", this.refresh);
    addEventListener("storage", this.hear);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.keeper.removeEventListener("change", this.refresh);
    removeEventListener("storage", this.hear);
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

  private tellUndoable(text: string, undo: () => void): void {
    this.keeper.tell({ text, offer: ["Bring it back", () => (undo(), this.keeper.tell(undefined))] });
  }

  private saveAs(name: string): void {
    const { saved, values } = this.keeper;
    const taken = saved.named(name);
    if (taken) return this.tellUndoable(`Saved over the earlier “${name}”.`, saved.change(taken, { name, values }));
    saved.add(name, values);
    this.keeper.tell({ text: `Saved as “${name}”.` });
  }

  private rename(item: SavedItem, name: string): void {
    const { saved } = this.keeper;
    if ((saved.named(name) ?? item).key !== item.key) throw new Error(`The name “${name}” is taken.`);
    if (item.entry) saved.change(item, { ...item.entry, name });
    this.renaming = undefined;
  }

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
    keeper.saved.add(name || file.name.replace(/\.json$/i, ""), values);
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
    if (key === this.renaming)
      return html`<li>${this.nameForm("New name", "Rename", name, (to) => this.rename(item, to))}</li>`;
    const button = (verb: string, action: () => unknown) =>
      html`<button class="button" aria-label="${verb} ${name}" @click=${() => this.act(action)}>${verb}</button>`;
    const startRenaming = async () => {
      this.renaming = key;
      await this.updateComplete;
      this.querySelector<HTMLInputElement>("li input")?.select();
    };
    return html`<li>
      <span>${name}</span>
      ${entry && button("Open", () => keeper.replace(entry.values, `opening “${name.slice(0, 30)}”`))}
      ${entry && button("Rename", startRenaming)} ${button("Export", () => this.export(name, text))}
      ${button("Delete", () => this.tellUndoable(`Deleted “${name}”.`, keeper.saved.change(item)))}
    </li>`;
  }

  private noticeView() {
    const { text, isFault, offer } = this.keeper.notice ?? {};
    if (isFault) return html`<p class="problem" role="alert">${text}</p>`;
    return html`<p class="notice" role="status" ?data-shown=${Boolean(text)}>
      ${text}${offer && html`<button class="button" @click=${() => this.act(offer[1])}>${offer[0]}</button>`}
    </p>`;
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
    return html`
      <div class="bar">
        ${this.nameForm(`Name this ${keeping.noun}`, "Save", "", saveThis)}
        <div>
          <button class="button" aria-expanded=${Boolean(listed)} @click=${() => (this.listed = !listed)}>
            Saved (${items.length})
          </button>
          <button class="button" @click=${exportThis}>Export</button>
          ${fileButton("Import", ".json,application/json", (file) => this.act(() => this.import(file)))}
          <button class="button" @click=${() => this.act(() => keeper.reset())}>Reset</button>
        </div>
      </div>
      ${trouble ? html`<p class="problem" role="alert">${trouble}</p>` : nothing} ${this.problemView()}
      ${this.noticeView()}
      ${
        listed
          ? html`<ul aria-label="Saved">
              ${repeat(
                items,
                ({ key }) => key,
                (item) => this.itemView(item),
              )}
              ${items.length === 0 ? html`<li class="quiet">Nothing yet. The ${keeping.noun} on the page is kept without saving.</li>` : nothing}
            </ul>`
          : nothing
      }
    `;
  }
}

define("kept-work", KeptWork);
