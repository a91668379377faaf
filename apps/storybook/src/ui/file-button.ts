import { html } from "lit";

/** A label that opens the file dialog. */
export function fileButton(text: string, accept: string, take: (file: File) => unknown) {
  const pick = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    if (input.files?.[0]) take(input.files[0]);
    input.value = "";
  };
  return html`<label class="button file"
    ><span>${text}</span><input type="file" accept=${accept} @change=${pick}
  /></label>`;
}
