/** How the elements open and save files. */
import { html } from "lit";

/** @param name - What to call it in a message. */
export type Opener = (source: string | Blob, name: string) => void;

/** No more than `mostBytes` of a file are read, so a huge one takes no longer to refuse. */
export async function contentOf(source: string | Blob | BufferSource, mostBytes: number): Promise<string | Uint8Array> {
  if (typeof source === "string") return source;
  return new Uint8Array(await new Blob([source]).slice(0, mostBytes).arrayBuffer());
}

export function download(name: string, text: string, type = "text/plain"): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const openFile = (file: File, open: Opener) => open(file, `“${file.name}”`);

export function fileButton(text: string, accept: string, disabled: boolean, open: Opener) {
  const choose = ({ currentTarget }: Event) => ((currentTarget as Element).nextElementSibling as HTMLElement).click();
  const pick = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    if (input.files?.[0]) openFile(input.files[0], open);
    input.value = "";
  };
  return html`<button part="button" ?disabled=${disabled} @click=${choose}>${text}</button>
    <input type="file" accept=${accept} hidden @change=${pick} />`;
}

/** Opens the file of a `drop` event, unless another listener has. */
export function dropped(event: DragEvent, open: Opener): void {
  const file = event.dataTransfer?.files[0];
  if (!file || event.defaultPrevented) return;
  event.preventDefault();
  openFile(file, open);
}
