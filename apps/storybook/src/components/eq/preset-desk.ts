import { readPreset, writePreset } from "buttertone";
import { html } from "lit";
import { save } from "../../audio/save.js";
import type { Values } from "../../stage/controls.js";
import type { InstrumentViewAccess } from "../../stage/instrument.js";
import { define, PageElement } from "../../ui/element.js";
import { fileButton } from "../../ui/file-button.js";
import type { SoundPicker } from "../../ui/sound-picker.js";
import { bandsOf, withBands } from "./bands.js";
import "./eq.css";

/** Enough for `readPreset` to see that a file is past its limit. */
const MOST_BYTES = 2e6;
const isSound = ({ type, name }: File) =>
  /^(audio|video)\//.test(type) || /\.(aif[fc]?|caf|m4a|rf64|flac|opus)$/i.test(name);

/** Opens an Equalizer APO preset that is dropped, chosen or pasted, and saves the page's bands as one. */
export class PresetDesk extends PageElement {
  static override properties = { values: { attribute: false } };
  declare values: Values;
  declare stage: InstrumentViewAccess;
  private opened = "";

  /** Anywhere on the page, since a file that misses would take the browser away from it. */
  private readonly drop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (isSound(file)) void this.closest(".page")?.querySelector<SoundPicker>("sound-picker")?.take(file);
    else void this.openFile(file);
  };
  private readonly allowDrop = (event: DragEvent) => event.preventDefault();

  private readonly paste = ({ target, clipboardData }: ClipboardEvent) => {
    if ((target as Element).closest?.("input:not([type=range], [type=file]), textarea")) return;
    const [file, text] = [clipboardData?.files[0], clipboardData?.getData("text")];
    if (file) void this.openFile(file);
    else if (text) void this.open("the pasted text", text);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("dragover", this.allowDrop);
    addEventListener("drop", this.drop);
    document.addEventListener("paste", this.paste);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("dragover", this.allowDrop);
    removeEventListener("drop", this.drop);
    document.removeEventListener("paste", this.paste);
  }

  private open(name: string, source: string | Promise<ArrayBuffer>): Promise<void> {
    return this.attempt(async () => {
      this.opened = "";
      const { preamp, bands } = readPreset(await source);
      this.stage.replace({ ...withBands(bands), preamp: Number(preamp) }, "a preset");
      this.opened = `Opened ${name}: ${bands.length} ${bands.length === 1 ? "band" : "bands"}.`;
    });
  }

  private readonly openFile = (file: File) => this.open(`“${file.name}”`, file.slice(0, MOST_BYTES).arrayBuffer());

  private readonly openTyped = () => this.open("the pasted text", (this.find("textarea") as HTMLTextAreaElement).value);

  private readonly save = () =>
    this.attempt(() => {
      const text = writePreset({ preamp: Number(this.values.preamp), bands: bandsOf(this.values) });
      save("ParametricEQ.txt", new Blob([text], { type: "text/plain" }));
    });

  protected override render() {
    return html`
      <div class="bar">
        <h2>Preset</h2>
        ${fileButton("Choose a preset", ".txt,text/plain", this.openFile)}
        <button class="button" @click=${this.save}>Download the preset</button>
      </div>
      <div class="bar">
        <textarea
          rows="3"
          aria-label="The text of a preset"
          placeholder="Paste a preset from AutoEq, Room EQ Wizard or Equalizer APO, or drop its file on this page"
        ></textarea>
        <button class="button" @click=${this.openTyped}>Open the text</button>
      </div>
      <p class="quiet" role="status">${this.opened}</p>
      ${this.problemView()}
    `;
  }
}

define("preset-desk", PresetDesk);
