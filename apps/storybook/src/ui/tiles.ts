import { html } from "lit";

/** A row of cards, one under each heading. */
export function tilesView(label: string, headings: readonly string[], content: (i: number) => unknown, kind = "") {
  const card = (heading: string, i: number) =>
    html`<div class="card">
      <h2>${heading}</h2>
      ${content(i)}
    </div>`;
  return html`<section class="tiles ${kind}" aria-label=${label}>${headings.map(card)}</section>`;
}
