import type { Options } from "./nested.js";

/**
 * Applies changes whole or not at all. Tone's objects check each option only as they take it, so one that throws may
 * already have taken others. Those are put back, and the error is thrown on.
 *
 * @param before - The options as they are now.
 * @param verify - Throws if the result is bad in a way that `set` lets through.
 * @returns A function that undoes the changes.
 */
export function setOrRollBack(
  set: (options: Options) => unknown,
  changes: Options,
  before: object,
  verify?: () => void,
): () => void {
  const replaced = Object.fromEntries(Object.entries(before).filter(([name]) => name in changes));
  const undo = () => void set(replaced);
  try {
    set(changes);
    verify?.();
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}
