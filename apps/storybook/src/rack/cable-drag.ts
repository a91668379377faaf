/** Drags a cable's end. Nothing changes until it is let go on another socket, or on the bare board. */
import { endAt, type End, type Requests } from "./module-view.js";
import { keyOf, type Cable } from "./rack.js";

/** A pointer that has gone less far than this is tapping. */
const SLOP_PX = 6;

/** What a drag needs of its board. */
export interface Surface {
  container: HTMLElement;
  /** The cable that lies on top in an input. */
  cableIn(end: End): Cable | undefined;
  /** Draws a cable from a socket to the pointer, in place of the one that is `pulled`. */
  draw(from: End, pulled: Cable | undefined): void;
  /** Takes that drawing away. */
  erase(pulled: Cable | undefined): void;
}

export class CableDrag {
  /** The end that stays where it is. */
  private readonly anchor: End;
  private readonly pulled: Cable | undefined;
  private readonly listening = new AbortController();
  private moving = false;

  constructor(
    private readonly down: PointerEvent,
    socket: End,
    private readonly surface: Surface,
    private readonly requests: Pick<Requests, "join" | "unplug">,
  ) {
    const pulled = (this.pulled = surface.cableIn(socket));
    this.anchor = pulled ? { id: pulled.from, side: "output", name: pulled.output } : socket;
    const { signal } = this.listening;
    addEventListener("pointermove", (event) => event.pointerId === down.pointerId && this.move(event), { signal });
    addEventListener("pointerup", (event) => event.pointerId === down.pointerId && this.drop(event), { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.cancel(), { signal });
    for (const type of ["pointercancel", "contextmenu", "blur"]) addEventListener(type, this.cancel, { signal });
  }

  /** Puts the cable back. */
  readonly cancel = (): void => {
    if (!this.listening.signal.aborted) this.surface.erase(this.pulled);
    this.listening.abort();
  };

  private move({ clientX, clientY, pointerId }: PointerEvent): void {
    this.moving ||= Math.hypot(clientX - this.down.clientX, clientY - this.down.clientY) > SLOP_PX;
    if (!this.moving) return;
    // The socket then gets no click at the end.
    this.surface.container.setPointerCapture(pointerId);
    this.surface.draw(this.anchor, this.pulled);
  }

  private drop({ clientX, clientY }: PointerEvent): void {
    this.cancel();
    if (!this.moving) return;
    const target = document.elementFromPoint(clientX, clientY);
    const [end, key] = [endAt(target), this.pulled && keyOf(this.pulled)];
    if (end && end.side !== this.anchor.side) this.requests.join(this.anchor, end, key);
    else if (key && !target?.closest(".module")) this.requests.unplug(key);
  }
}
