import { html, nothing } from "lit";
import { define, PageElement } from "./element.js";

/** A button that copies `text`, and says so. Where the clipboard is refused, it shows the text to be copied by hand. */
export class CopyButton extends PageElement {
  static override properties = { text: {}, label: {}, outcome: { state: true } };
  declare text: string;
  declare label: string;
  declare private outcome: "copied" | "refused" | undefined;

  private readonly copy = async () => {
    try {
      await navigator.clipboard.writeText(this.text);
      this.outcome = "copied";
      setTimeout(() => this.outcome === "copied" && (this.outcome = undefined), 2500);
    } catch {
      this.outcome = "refused";
      await this.updateComplete;
      this.querySelector("textarea")?.select();
    }
  };

  protected override render() {
    const byHand = html`<label class="by-hand">
      The browser did not allow copying. Copy this text instead:
      <textarea readonly rows="2" .value=${this.text}></textarea>
    </label>`;
    return html`
      <button class="button" aria-live="polite" @click=${this.copy}>
        ${this.outcome === "copied" ? "Copied" : this.label}
      </button>
      ${this.outcome === "refused" ? byHand : nothing}
    `;
  }
}

define("copy-button", CopyButton);
