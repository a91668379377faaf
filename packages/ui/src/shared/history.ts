const MAX_STEPS = 200;
/** A pause as long as this ends a gesture. */
export const GESTURE_MS = 800;

export type Direction = "undo" | "redo";

/** Undo and redo. A `Step` is whatever its owner needs to return to an earlier state. */
export class History<Step> {
  private readonly past: Step[] = [];
  private future: Step[] = [];
  private last = { gesture: "", time: 0 };

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Keeps the way back from a change. Quick changes of one `gesture`, such as a slider's, are one step. */
  record(back: Step, gesture = ""): void {
    const time = performance.now();
    const continues = gesture !== "" && gesture === this.last.gesture && time - this.last.time < GESTURE_MS;
    if (!continues && this.past.push(back) > MAX_STEPS) this.past.shift();
    this.future = [];
    this.last = { gesture, time };
  }

  /**
   * The step to take in that direction, if there is one.
   *
   * @param wayBack - Is given that step, and returns the one that leads back to the present state.
   */
  travel(direction: Direction, wayBack: (step: Step) => Step): Step | undefined {
    const [from, to] = direction === "undo" ? [this.past, this.future] : [this.future, this.past];
    const step = from.pop();
    this.last.gesture = "";
    if (step !== undefined) to.push(wayBack(step));
    return step;
  }
}

/** A layout such as Cyrillic has no Z, so its shortcuts are on the keys of a QWERTY keyboard. */
const OTHER_SCRIPT = /^[^\p{ASCII}\p{Script=Latin}]/u;

/** Ctrl+Z or Cmd+Z is undo. With Shift it is redo, and so is Ctrl+Y. */
export function directionOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): Direction | undefined {
  // Windows reports AltGr, with which some layouts type a letter, as Ctrl and Alt.
  if (altKey || !(ctrlKey || metaKey)) return undefined;
  const letter = (OTHER_SCRIPT.test(key) ? code.replace("Key", "") : key).toLowerCase();
  if (letter === "z") return shiftKey ? "redo" : "undo";
  return letter === "y" && ctrlKey && !shiftKey ? "redo" : undefined;
}
