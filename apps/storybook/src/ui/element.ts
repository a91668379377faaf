import { LitElement } from "lit";
import { messageView } from "./message.js";
import "./page.css";

export { define } from "./define.js";

/** An element with no shadow root, so that the page's styles and a patch's `querySelector` reach inside. */
export class PageElement extends LitElement {
  private problem = "";
  private life = new AbortController();

  /** Aborts when the element leaves the page, or the page is left. All that the element starts ends with it. */
  get lifetime(): AbortSignal {
    return this.life.signal;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.lifetime.aborted) this.life = new AbortController();
    this.whenWorkChanges(() => this.problem && this.showProblem(""));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.life.abort();
  }

  /** Calls `end` when the lifetime ends, or at once if it has ended, as it may have during an `await`. */
  protected atEnd(end: () => void): void {
    if (this.lifetime.aborted) end();
    else this.lifetime.addEventListener("abort", end);
  }

  /** For ending a message that a change of the page's values puts out of date. */
  protected whenWorkChanges(act: () => void): void {
    addEventListener("adjust", act, { capture: true, signal: this.lifetime });
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected find(selector: string): HTMLElement {
    return this.querySelector(selector) as HTMLElement;
  }

  /** Runs an action, and shows the state that it leaves: with its error, as text, if it fails. */
  protected async attempt(action: () => unknown): Promise<void> {
    this.showProblem("");
    try {
      await action();
      this.requestUpdate();
    } catch (error) {
      this.showProblem(error instanceof Error ? error.message : String(error));
    }
  }

  protected showProblem(text: string): void {
    this.problem = text;
    this.requestUpdate();
  }

  protected problemView() {
    return messageView({ text: this.problem, isFault: true });
  }
}
