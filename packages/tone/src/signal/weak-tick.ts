import type { BaseContext } from "tone";

/** Calls a listener at each tick of a context's clock, for as long as something else keeps it. Returns the function that stops it. */
export function onTickWeakly(context: BaseContext, listener: WeakRef<() => void>): () => void {
  const stop = () => void context.off("tick", tick);
  const tick = () => (listener.deref() ?? stop)();
  context.on("tick", tick);
  return stop;
}
