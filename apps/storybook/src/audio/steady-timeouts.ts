import type * as Tone from "tone";

/**
 * Works around a fault of Tone's timeouts. If two others follow one by only a rounding error, Tone fails to remove it,
 * so it runs twice, or runs although it was cleared. Tone's own sources use these timeouts too, so the context's
 * methods are wrapped.
 */
export function steadyTimeouts(context: Tone.BaseContext): void {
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
