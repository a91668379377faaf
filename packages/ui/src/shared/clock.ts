/** On a 60 Hz screen this is every other frame, which halves the cost. What the user drags is drawn in every frame. */
const MOVING_MS = 24;
const STILL_MS = 150;
/** After this long without a change, a node counts as still. */
const QUIET_MS = 400;

export interface Watcher {
  readonly view: Window;
  /** Reads the node, and tells whether anything has changed. */
  check(): boolean;
}

/**
 * Tone has no event for a change, so a node is looked at: about thirty times a second while it changes, and seven times
 * a second while it is still. Any number of watchers share one timer.
 */
export class Clock {
  private readonly watchers = new Set<Watcher>();
  private changedAt = 0;
  private awaitsFrame = false;
  private cancel: (() => void) | undefined;

  add(watcher: Watcher): void {
    this.watchers.add(watcher);
    this.hurry();
  }

  delete(watcher: Watcher): void {
    if (!this.watchers.delete(watcher)) return;
    // It may have been waiting in that watcher's window, which may be closing.
    this.stop();
    this.hurry();
  }

  /** Says that the node is changing. */
  hurry(): void {
    const [first] = this.watchers;
    if (!first) return;
    this.changedAt = first.view.performance.now();
    if (!this.awaitsFrame) this.awaitFrameAfter(first.view, this.changedAt + MOVING_MS);
  }

  private stop(): void {
    this.cancel?.();
    this.awaitsFrame = false;
  }

  private step(view: Window, now: number): void {
    for (const watcher of this.watchers) if (watcher.check()) this.changedAt = now;
    // A hidden tab has no frames, so waiting for one costs nothing.
    if (now - this.changedAt < QUIET_MS || view.document.hidden) return this.awaitFrameAfter(view, now + MOVING_MS);
    this.stop();
    const timer = setTimeout(() => this.step(view, view.performance.now()), STILL_MS);
    this.cancel = () => clearTimeout(timer);
  }

  private awaitFrameAfter(view: Window, time: number): void {
    this.stop();
    const frame = view.requestAnimationFrame((now) =>
      now < time ? this.awaitFrameAfter(view, time) : this.step(view, now),
    );
    this.awaitsFrame = true;
    this.cancel = () => view.cancelAnimationFrame(frame);
  }
}
