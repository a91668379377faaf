const MAX_STEPS = 200;
const GESTURE_MS = 800;

/** Undo and redo, over states that are text. */
export class History {
  private readonly past: string[] = [];
  private future: string[] = [];
  private last = { gesture: "", time: 0 };

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Keeps the state before a change. Quick changes of one `gesture`, such as a slider's, are one step. */
  record(before: string, gesture = ""): void {
    const time = performance.now();
    if (!gesture || gesture !== this.last.gesture || time - this.last.time > GESTURE_MS) this.past.push(before);
    if (this.past.length > MAX_STEPS) this.past.shift();
    this.future = [];
    this.last = { gesture, time };
  }

  /** The state one step back or forward from `now`. */
  step(now: string, back: boolean): string {
    const [from, to] = back ? [this.past, this.future] : [this.future, this.past];
    this.last.gesture = "";
    if (from.length > 0) to.push(now);
    return from.pop() ?? now;
  }
}
