import { LitElement, type CSSResult, type PropertyDeclaration } from "lit";
import { reactPropsOf } from "./frameworks.js";

/** @internal A reactive property whose `check` returns the value to keep, or throws. */
export interface CheckedProperty extends PropertyDeclaration {
  check?(name: string, value: unknown): unknown;
}

/** @internal The window that an element is in, which may be a frame's or a pop-up's. */
export const windowOf = (element: Element) => element.ownerDocument.defaultView ?? window;

/** @internal For the `input` event of a field inside an element, which would pass for the element's own. */
export const stop = (event: Event) => event.stopPropagation();

/** An element that refuses a bad value for a property as it is assigned, and keeps the value that it had. */
export class CheckedElement extends LitElement {
  private isHydrated = false;

  /** @internal */
  protected static override getPropertyDescriptor(name: string, key: string | symbol, options: CheckedProperty) {
    const descriptor = super.getPropertyDescriptor(name, key, options);
    const { check = (_, value) => value } = options;
    return {
      ...descriptor,
      get(this: CheckedElement): unknown {
        this.hydrate();
        return descriptor?.get?.call(this);
      },
      // Null is how an attribute is removed, and how React clears a property.
      set(this: CheckedElement, value: unknown) {
        this.hydrate();
        descriptor?.set?.call(this, value === null || value === undefined ? undefined : check(name, value));
      },
    };
  }

  /** @internal Vue clears a property by setting it to 0 or "", and then removing the attribute of that name. */
  override removeAttribute(name: string): void {
    super.removeAttribute(name);
    if (this.ownClass.elementProperties.has(name)) Reflect.set(this, name, undefined);
  }

  /** @internal A style sheet belongs to one document, so the browser drops them when the element moves to another. */
  adoptedCallback(): void {
    const { shadowRoot, ownerDocument } = this;
    const view = ownerDocument.defaultView;
    if (!shadowRoot || !view) return;
    shadowRoot.adoptedStyleSheets = this.ownClass.elementStyles.map((style) => {
      const sheet = new view.CSSStyleSheet();
      sheet.replaceSync((style as CSSResult).cssText);
      return sheet;
    });
  }

  /** @internal Fires an event that crosses shadow roots. */
  protected emit(type: "input" | "change" | "learn", detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  private get ownClass() {
    return this.constructor as typeof CheckedElement;
  }

  /**
   * Takes the props that React has left unset. Nothing tells an element that it has been hydrated, so this is tried
   * whenever a property is used. An element that React made itself has its properties before it is on the page.
   */
  private hydrate(): void {
    const props = this.isHydrated ? undefined : reactPropsOf(this);
    if (!props) return;
    this.isHydrated = true;
    if (!this.isConnected) return;
    for (const [name, value] of Object.entries(props))
      if (this.ownClass.elementProperties.has(name)) Reflect.set(this, name, value);
  }
}
