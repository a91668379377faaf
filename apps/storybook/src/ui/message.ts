import { html, LitElement, nothing, type PropertyValues } from "lit";
import { define } from "./define.js";
import "./message.css";

export interface Message {
  text: string;
  isFault?: boolean;
  offer?: [label: string, act: () => void];
}

/** Lays the pinned messages one above another. */
function stackPinned(): void {
  let bottom = 0;
  for (const pinned of document.querySelectorAll<HTMLElement>("page-message > :popover-open")) {
    pinned.style.bottom = `${bottom}px`;
    bottom += pinned.offsetHeight + 8;
  }
}

/** A message whose place is out of sight is pinned to the foot of the window, until that place is seen. */
class PageMessage extends LitElement {
  static override properties = { text: {}, isFault: { attribute: false }, offer: { attribute: false } };
  declare text: string;
  declare isFault: Message["isFault"];
  declare offer: Message["offer"];
  private sight: IntersectionObserver | undefined;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unpin();
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (!changed.has("text")) return;
    this.unpin();
    // The page's header covers what scrolls under it.
    const header = this.closest(".page")?.querySelector<HTMLElement>(":scope > header");
    const rootMargin = `${header && !header.contains(this) ? -header.offsetHeight : 0}px 0px 0px`;
    this.sight = new IntersectionObserver(
      (entries) => (entries.some(({ intersectionRatio }) => intersectionRatio >= 0.9) ? this.unpin() : this.pin()),
      { root: document, rootMargin, threshold: 0.9 },
    );
    this.sight.observe(this);
  }

  private pin(): void {
    const box = this.querySelector("p");
    if (!box?.isConnected || box.popover) return;
    this.style.minHeight = `${box.offsetHeight}px`;
    box.popover = "manual";
    box.showPopover();
    stackPinned();
  }

  private readonly unpin = () => {
    this.sight?.disconnect();
    this.style.minHeight = "";
    this.querySelector("p")?.removeAttribute("popover");
    stackPinned();
  };

  protected override render() {
    const { text, isFault, offer } = this;
    const button = offer && html`<button class="button" @click=${offer[1]}>${offer[0]}</button>`;
    const close = html`<button class="close" aria-label="Close the message" @click=${this.unpin}></button>`;
    // prettier-ignore
    return html`<p class=${isFault ? "problem" : "notice"} role=${isFault ? "alert" : "status"}><span>${text}</span>${button}${close}</p>`;
  }
}

define("page-message", PageMessage);

/** Shows a message where the visitor is looking, for as long as it is rendered. */
export function messageView(message: Message | undefined) {
  if (!message?.text) return nothing;
  return html`<page-message .text=${message.text} .isFault=${message.isFault} .offer=${message.offer}></page-message>`;
}
