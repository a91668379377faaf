/** How far a finger goes before its direction is clear. */
const SLOP_PX = 8;

/**
 * A slider jumps to a finger as it lands, before anyone knows whether it came to scroll. So its `input` events are held
 * back until the finger slides sideways or taps, and its value is put back if the browser scrolls instead.
 */
export function ignoreScrolling(down: PointerEvent): void {
  if (down.pointerType !== "touch") return;
  const slider = down.currentTarget as HTMLInputElement;
  const before = slider.value;
  const undecided = new AbortController();
  const options = { signal: undecided.signal, capture: true };
  const accept = () => {
    undecided.abort();
    if (slider.value !== before) slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const putBack = () => (slider.value = before);
  const refuse = () => {
    undecided.abort();
    putBack();
  };
  const follow = ({ clientX, clientY }: PointerEvent) => {
    if (Math.abs(clientX - down.clientX) > Math.max(SLOP_PX, Math.abs(clientY - down.clientY))) accept();
  };
  slider.addEventListener("input", (event) => event.stopImmediatePropagation(), options);
  slider.addEventListener("pointermove", follow, options);
  slider.addEventListener("pointerup", accept, options);
  slider.addEventListener("pointercancel", putBack, options);
  // The slider follows touch events, which go on after the pointer is cancelled.
  slider.addEventListener("touchend", refuse, options);
  slider.addEventListener("touchcancel", refuse, options);
}
