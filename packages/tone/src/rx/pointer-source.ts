import { clamp } from "@buttertone/core/check";
import { distinctUntilChanged, fromEvent, merge, Observable } from "rxjs";
import { checkSource } from "./check-source.js";

/** Where a pointer is over an element. */
export interface PointerPosition {
  /** 0 at the left edge, 1 at the right. */
  x: number;
  /** 0 at the bottom, 1 at the top. */
  y: number;
  /** Whether a button, finger or pen is down. */
  pressed: boolean;
}

type Surface = Element | Document | Window;

const UNIT = { min: 0, max: 1 };

function windowOf(surface: Surface): Window {
  if ("window" in surface) return surface.window;
  return (surface.ownerDocument ?? (surface as Document)).defaultView ?? window;
}

function positionOn(surface: Surface, { clientX, clientY, buttons }: PointerEvent): PointerPosition {
  const { innerWidth, innerHeight } = windowOf(surface);
  const { left, bottom, width, height } =
    "getBoundingClientRect" in surface ? surface.getBoundingClientRect() : new DOMRect(0, 0, innerWidth, innerHeight);
  return {
    x: clamp((clientX - left) / (width || 1), UNIT),
    y: clamp((bottom - clientY) / (height || 1), UNIT),
    pressed: buttons > 0,
  };
}

/** A finger's events go to the node that it first touched. If that has left the page, the surface takes them over. */
function keepTouch(surface: Surface, event: PointerEvent): void {
  const heir = "setPointerCapture" in surface ? surface : windowOf(surface).document.documentElement;
  const orphaned = !(event.composedPath()[0] as Node).isConnected && heir.isConnected;
  if (event.isTrusted && event.pointerType === "touch" && orphaned) heir.setPointerCapture(event.pointerId);
}

/**
 * The pointer's position over an element, or over the viewport for `window` or `document`. A drag that starts
 * on it is followed past its edges. Of several fingers, the first is followed.
 * For touch, give the element `touch-action: none`, or the browser scrolls instead.
 */
export function fromPointer(element: Element | Document | Window): Observable<PointerPosition> {
  checkSource("element", element, "an element, a document or a window");
  return new Observable((subscriber) => {
    let held: { id: number; position: PointerPosition } | undefined;
    const own = ["pointerdown", "pointermove", "pointerup", "pointercancel"].map((type) =>
      fromEvent<PointerEvent>(element, type),
    );
    // A drag is followed on the window. Capturing the pointer would change who gets its click.
    const anywhere = new Observable<PointerEvent>((events) =>
      merge(
        ...["pointermove", "pointerup", "pointercancel"].map((type) =>
          fromEvent<PointerEvent>(windowOf(element), type, { capture: true }),
        ),
      ).subscribe((event) => event.pointerId === held?.id && events.next(event)),
    );
    return merge(...own, anywhere)
      .pipe(distinctUntilChanged())
      .subscribe((event) => {
        const { type, pointerId, pointerType, isPrimary } = event;
        // A primary pointer that goes down ends any drag of its kind, should its release have been lost.
        const begins = type === "pointerdown" && (!held || (isPrimary && pointerType !== "mouse"));
        const hovers = !held && pointerType !== "touch" && type !== "pointercancel";
        if (!begins && !hovers && pointerId !== held?.id) return;
        if (begins) keepTouch(element, event);
        // A cancelled pointer has no position.
        const position =
          held && type === "pointercancel" ? { ...held.position, pressed: false } : positionOn(element, event);
        held = position.pressed ? { id: pointerId, position } : undefined;
        subscriber.next(position);
      });
  });
}
