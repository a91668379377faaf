import type { BaseContext } from "tone";

/**
 * Calls `action` once, after so many seconds of the context's clock. Tone's own `setTimeout` may call it twice:
 * version 15.5.44 fails to remove a timeout if two others follow it by only a rounding error.
 */
export function callAfter(context: BaseContext, seconds: number, action: () => void): void {
  let called = false;
  context.setTimeout(() => {
    if (called) return;
    called = true;
    action();
  }, seconds);
}
