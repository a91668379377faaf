import type { ReactiveController, ReactiveElement } from "lit";
import { windowOf } from "./checked-element.js";
import { Clock, type Watcher } from "./clock.js";

/** Keeps an element in step with a node, at each tick of a clock, and not at all while the element is off screen. */
export class Watch implements ReactiveController, Watcher {
  private observer: IntersectionObserver | undefined;
  private visible = false;
  private readonly own = new Clock();
  private clock = this.own;

  /**
   * @param look - Reads the node, and tells whether anything has changed.
   * @param release - Frees what `look` has connected to the node.
   * @param shared - The clock that it shares with other elements, if there is one. It is asked at each `wake`.
   */
  constructor(
    private readonly host: ReactiveElement,
    private readonly look: () => boolean,
    private readonly release?: () => void,
    private readonly shared?: () => Clock | undefined,
  ) {
    host.addController(this);
  }

  get view(): Window & typeof globalThis {
    return windowOf(this.host);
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
    const clock = this.shared?.() ?? this.own;
    if (clock !== this.clock) this.clock.delete(this);
    this.clock = clock;
    this.check();
    if (this.visible) clock.add(this);
    else this.sleep();
  }

  check(): boolean {
    const changed = this.look();
    if (changed) this.host.requestUpdate();
    return changed;
  }

  private sleep(): void {
    this.clock.delete(this);
    this.release?.();
  }
}
