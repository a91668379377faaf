import type { ReactiveController, ReactiveElement } from "lit";

/** After this many frames without a change, it stops looking in every frame. */
const QUIET_FRAMES = 20;
const IDLE_MS = 100;

/**
 * Keeps an element in step with a node. Tone has no event for a change, so the node is looked at: in every frame while
 * it changes, ten times a second while it is still, and not at all while the element is off screen.
 */
export class Watch implements ReactiveController {
  private observer: IntersectionObserver | undefined;
  private visible = false;
  private quietFrames = 0;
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
    this.observer = new IntersectionObserver((entries) => {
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
    this.quietFrames = 0;
    this.step();
  }

  private sleep(): void {
    this.cancel?.();
    this.release();
  }

  private readonly step = () => {
    this.cancel?.();
    if (this.look()) {
      this.quietFrames = 0;
      this.host.requestUpdate();
    }
    if (!this.visible) return this.release();
    // A hidden tab has no frames, so waiting for one costs nothing.
    if (this.quietFrames++ < QUIET_FRAMES || document.hidden) {
      const frame = requestAnimationFrame(this.step);
      this.cancel = () => cancelAnimationFrame(frame);
    } else {
      const timer = setTimeout(this.step, IDLE_MS);
      this.cancel = () => clearTimeout(timer);
    }
  };
}
