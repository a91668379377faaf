import { html, type LitElement } from "lit";
import { stop } from "../shared/checked-element.js";

/** A knob's value as text, which turns into a field to type in. */
export class ValueField {
  /** What the field started with, while it is open. */
  private opening: string | undefined;
  /** Why the text was not taken. */
  problem: string | undefined;

  /** @param take - Uses the text, or says what is wrong with it. */
  constructor(
    private readonly host: LitElement,
    private readonly take: (text: string) => string | undefined,
  ) {}

  /** @param selected - Whether typing replaces the text, or goes on after it. */
  async open(text: string, selected: boolean): Promise<void> {
    const { host } = this;
    this.opening = text;
    host.requestUpdate();
    await host.updateComplete;
    const field = host.renderRoot.querySelector("input");
    field?.focus();
    field?.setSelectionRange(selected ? 0 : text.length, text.length);
  }

  view(shown: string, name: string, open: () => void) {
    if (this.opening === undefined) return html`<div part="value" aria-hidden="true" @click=${open}>${shown}</div>`;
    const finish = ({ type, key, target }: KeyboardEvent) => {
      if (this.opening === undefined || (type !== "blur" && key !== "Enter" && key !== "Escape")) return;
      const { value } = target as HTMLInputElement;
      // What is shown is rounded, so it must not be taken for a new value.
      const problem = key === "Escape" || !value.trim() || value === shown ? undefined : this.take(value);
      this.problem = key === "Enter" ? problem : undefined;
      this.host.requestUpdate();
      if (this.problem) return;
      this.opening = undefined;
      if (key) this.host.renderRoot.querySelector<HTMLElement>("[role=slider]")?.focus();
    };
    return html`<input
      part="field"
      aria-label=${name}
      aria-invalid=${Boolean(this.problem)}
      autocapitalize="off"
      spellcheck="false"
      .value=${this.opening}
      @input=${stop}
      @keydown=${finish}
      @blur=${finish}
    />`;
  }
}
