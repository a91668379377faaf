import { html } from "lit";
import { define, PageElement } from "./element.js";

/** A button that copies `text`, and says so. */
export class CopyButton extends PageElement {
  static override properties = { text: {}, label: {}, outcome: { state: true } };
  declare text: string | (() => string);
  declare label: string;
  declare private outcome: string | undefined;

  private readonly copy = async () => {
    try {
      await navigator.clipboard.writeText(typeof this.text === "string" ? this.text : this.text());
      this.outcome = "Copied";
    } catch {
      this.outcome = "The browser refused: select it instead";
    }
    setTimeout(() => (this.outcome = undefined), 2500);
  };

  protected override render() {
    return html`<button class="button" aria-live="polite" @click=${this.copy}>${this.outcome ?? this.label}</button>`;
  }
}

define("copy-button", CopyButton);
