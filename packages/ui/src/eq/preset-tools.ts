import { html } from "lit";
import { fileButton, type Opener } from "../shared/files.js";

export interface PresetActions {
  open: Opener;
  save(): void;
}

export function presetToolsView(disabled: boolean, { open, save }: PresetActions) {
  const openText = ({ target }: Event) =>
    open((target as Element).parentElement?.querySelector("textarea")?.value ?? "", "the pasted text");
  return html`<details part="presets">
    <summary>Presets</summary>
    <div part="toolbar">
      <textarea
        rows="3"
        aria-label="The text of a preset"
        placeholder="Paste a preset from AutoEq, Room EQ Wizard or Equalizer APO, or drop its file here"
      ></textarea>
      <button part="button" ?disabled=${disabled} @click=${openText}>Open the text</button>
      ${fileButton("Open a file", ".txt,text/plain", disabled, open)}
      <button part="button" ?disabled=${disabled} @click=${save}>Download the preset</button>
    </div>
  </details>`;
}
