/** How far a finger goes before its direction is clear, in pixels. */
const SLOP = 8;
/** A finger that rests for this long has not come to scroll. */
const REST_MS = 300;

/** Whether a swipe up or down from where an event landed would scroll anything. A frame cannot tell, so it may. */
function mayScroll(event: PointerEvent): boolean {
  const view = event.view ?? window;
  const scrolls = (box: Element) =>
    box.scrollHeight > box.clientHeight &&
    (box === view.document.scrollingElement || /auto|scroll/.test(view.getComputedStyle(box).overflowY));
  return (
    view.parent !== view ||
    event.composedPath().some((target) => "scrollHeight" in target && scrolls(target as Element))
  );
}

/**
 * A pointer that is down on a control. A mouse holds the control at once. A finger may have come to scroll, so it holds
 * it only if it sets off sideways, or rests first, or if there is nothing to scroll.
 *
 * The control needs `touch-action: pan-y`, and `keepsTouch` as its listener for `touchmove`.
 */
export class Grip {
  private state: "unclear" | "holding" | "scrolling";

  constructor(readonly down: PointerEvent) {
    this.state = down.pointerType !== "mouse" && mayScroll(down) ? "unclear" : "holding";
  }

  get holds(): boolean {
    return this.state === "holding";
  }

  /** Takes in a move of its pointer, and tells whether the control is to follow. */
  follow({ clientX, clientY, timeStamp }: PointerEvent): boolean {
    const { down } = this;
    if (this.state !== "unclear") return this.holds;
    const [across, along] = [Math.abs(clientX - down.clientX), Math.abs(clientY - down.clientY)];
    if (timeStamp - down.timeStamp > REST_MS) this.state = "holding";
    else if (Math.hypot(across, along) > SLOP) this.state = across > along ? "holding" : "scrolling";
    return this.holds;
  }
}

/** A listener for `touchmove` that keeps the page still while a finger holds a control. */
export const keepsTouch = (isHeld: () => boolean) => ({
  handleEvent: (event: TouchEvent) => void (isHeld() && event.cancelable && event.preventDefault()),
  passive: false,
});
