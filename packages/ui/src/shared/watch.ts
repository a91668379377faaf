import type { ReactiveController, ReactiveElement } from "lit";
import { windowOf } from "./checked-element.js";

/** On a 60 Hz screen this is every other frame, which halves the cost. What the user drags is drawn in every frame. */
const MOVING_MS = 24;
const STILL_MS = 150;
/** After this long without a change, a node counts as still. */
const QUIET_MS = 400;

/**
 * Keeps an element in step with a node. Tone has no event for a change, so the node is looked at: about thirty times a
 * second while it changes, seven times a second while it is still, and not at all while the element is off screen.
 */
export class Watch implements ReactiveController {
  private observer: IntersectionObserver | undefined;
  private visible = false;
  private changedAt = 0;
  private cancel: (() => void) | undefined;

  /**
   * @param look - Reads the node, and tells whether anything has changed.
   * @param release - Frees what `look` has connected to the node.
   */
  constructor(
    private readonly host: ReactiveElement,
    private readonly look: () => boolean,
    private readonly release: () => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.observer = new this.view.IntersectionObserver((entries) => {
      this.visible = entries[entries.length - 1].isIntersecting;
      if (this.visible) this.wake();
      else this.sleep();
    });
    this.observer.observe(this.host);
  }

  hostDisconnected(): void {
    this.observer?.disconnect();
    this.visible = false;
    this.sleep();
  }

  /** Looks at once. */
  wake(): void {
    this.changedAt = this.view.performance.now();
    this.step();
  }

  private get view() {
    return windowOf(this.host);
  }

  private sleep(): void {
    this.cancel?.();
    this.release();
  }

  /** @param now - The time of the frame, if this is one. */
  private readonly step = (now = this.view.performance.now()) => {
    this.cancel?.();
    if (this.look()) {
      this.changedAt = now;
      this.host.requestUpdate();
    }
    if (!this.visible) return this.release();
    // A hidden tab has no frames, so waiting for one costs nothing.
    if (now - this.changedAt < QUIET_MS || this.view.document.hidden) return this.awaitFrameAfter(now + MOVING_MS);
    const timer = setTimeout(() => this.step(), STILL_MS);
    this.cancel = () => clearTimeout(timer);
  };

  private awaitFrameAfter(time: number): void {
    const { view } = this;
    const frame = view.requestAnimationFrame((now) => (now < time ? this.awaitFrameAfter(time) : this.step(now)));
    this.cancel = () => view.cancelAnimationFrame(frame);
  }
}
