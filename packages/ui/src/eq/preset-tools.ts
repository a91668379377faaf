import { html } from "lit";

export interface PresetActions {
  open(source: string | Blob, name: string): void;
  save(): void;
}

/** Enough for `readPreset` to see that a file is past its limit. */
const MOST_BYTES = 2e6;

export async function contentOf(source: string | Blob | BufferSource): Promise<string | ArrayBuffer> {
  return typeof source === "string" ? source : new Blob([source]).slice(0, MOST_BYTES).arrayBuffer();
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function presetToolsView(disabled: boolean, { open, save }: PresetActions) {
  const beside = <T extends Element>({ target }: Event, selector: string) =>
    (target as Element).closest("details")?.querySelector(selector) as T;
  const pick = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    const file = input.files?.[0];
    if (file) open(file, `“${file.name}”`);
    input.value = "";
  };
  const choose = (event: Event) => beside<HTMLInputElement>(event, "input").click();
  const openText = (event: Event) => open(beside<HTMLTextAreaElement>(event, "textarea").value, "the pasted text");
  return html`<details part="presets">
    <summary>Presets</summary>
    <div part="toolbar">
      <textarea
        rows="3"
        aria-label="The text of a preset"
        placeholder="Paste a preset from AutoEq, Room EQ Wizard or Equalizer APO, or drop its file here"
      ></textarea>
      <button part="button" ?disabled=${disabled} @click=${openText}>Open the text</button>
      <button part="button" ?disabled=${disabled} @click=${choose}>Open a file</button>
      <button part="button" ?disabled=${disabled} @click=${save}>Download the preset</button>
      <input type="file" accept=".txt,text/plain" hidden @change=${pick} />
    </div>
  </details>`;
}
