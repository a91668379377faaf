const MAX_STEPS = 200;
const GESTURE_MS = 800;

export interface Step {
  state: string;
  /** Whether the step leads to other work, as after Reset or a link, and not to a version of the same work. */
  isOtherWork: boolean;
}

/** Undo and redo, over states that are text. */
export class History {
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
    if (!gesture || gesture !== this.last.gesture || time - this.last.time > GESTURE_MS) this.past.push(back);
    if (this.past.length > MAX_STEPS) this.past.shift();
    this.future = [];
    this.last = { gesture, time };
  }

  /** One step back or forward from the state `now`, if there is one. */
  step(now: string, back: boolean): Step | undefined {
    const [from, to] = back ? [this.past, this.future] : [this.future, this.past];
    const step = from.pop();
    this.last.gesture = "";
    if (step) to.push({ ...step, state: now });
    return step;
  }
}
