import type { BaseContext } from "tone";

/** Tone 15.5 fails to remove a timeout if two others follow it by only a rounding error, so it runs twice. */
export function mendTimeouts(context: BaseContext): void {
  const setTimeout = context.setTimeout.bind(context);
  const clearTimeout = context.clearTimeout.bind(context);
  const pending = new Set<number>();
  context.setTimeout = (action, seconds) => {
    const id = setTimeout(() => pending.delete(id) && action(), seconds);
    pending.add(id);
    return id;
  };
  context.clearTimeout = (id) => {
    pending.delete(id);
    return clearTimeout(id);
  };
}
