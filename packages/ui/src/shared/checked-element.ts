import { LitElement, type PropertyDeclaration } from "lit";

/** @internal A reactive property whose `check` returns the value to keep, or throws. */
export interface CheckedProperty extends PropertyDeclaration {
  check?(name: string, value: unknown): unknown;
}

/** An element that refuses a bad value for a property as it is assigned, and keeps the value that it had. */
export class CheckedElement extends LitElement {
  /** @internal */
  protected static override getPropertyDescriptor(name: string, key: string | symbol, options: CheckedProperty) {
    const descriptor = super.getPropertyDescriptor(name, key, options);
    const { check = (_, value) => value } = options;
    return {
      ...descriptor,
      // Null is how an attribute is removed, and how React clears a property.
      set(this: CheckedElement, value: unknown) {
        descriptor?.set?.call(this, value === null || value === undefined ? undefined : check(name, value));
      },
    };
  }

  /** @internal Fires an event that crosses shadow roots. */
  protected emit(type: "input" | "change", detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
