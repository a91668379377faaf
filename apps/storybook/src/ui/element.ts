import { html, LitElement, nothing } from "lit";
import "./page.css";

/** An element with no shadow root, so that the page's styles and a patch's `querySelector` reach inside. */
export class PageElement extends LitElement {
  private problem = "";

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected find(selector: string): HTMLElement {
    return this.querySelector(selector) as HTMLElement;
  }

  /** Runs an action, and shows the state that it leaves: with its error, as text, if it fails. */
  protected async attempt(action: () => unknown): Promise<void> {
    this.problem = "";
    this.requestUpdate();
    try {
      await action();
    } catch (error) {
      this.problem = error instanceof Error ? error.message : String(error);
    }
    this.requestUpdate();
  }

  protected problemView() {
    return this.problem ? html`<p class="problem" role="alert">${this.problem}</p>` : nothing;
  }
}

/** A hot reload runs a module again, and a name can be defined only once. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}
