import { checkInteger, clamp, refuse } from "@buttertone/core/check";
import { defer, filter, fromEvent, map, merge, startWith, tap, type Observable } from "rxjs";

/** Where a pointer is over an element. */
export interface PointerPosition {
  /** 0 at the left edge, 1 at the right. */
  x: number;
  /** 0 at the bottom, 1 at the top. */
  y: number;
  /** Whether a button, finger or pen is down. */
  pressed: boolean;
}

const UNIT = { min: 0, max: 1 };
const CONTROL_CHANGE = 0xb0;

function checkSource(name: string, source: EventTarget, allowed: string): void {
  if (typeof source?.addEventListener !== "function") refuse(name, source, allowed);
}

/** The number in an `<input>`: on subscription, and at each change. A checkbox gives 0 or 1, and text that is no number is skipped. */
export function fromInput(input: HTMLInputElement): Observable<number> {
  checkSource("input", input, "an <input> element");
  const read = () =>
    input.type === "checkbox" ? Number(input.checked) : input.value.trim() ? Number(input.value) : NaN;
  return fromEvent(input, "input").pipe(
    startWith(null),
    map(read),
    filter((value) => Number.isFinite(value)),
  );
}

/**
 * The pointer's position over an element. A drag that starts on it is followed past its edges.
 * For touch, give the element `touch-action: none`, or the browser scrolls instead.
 */
export function fromPointer(element: Element): Observable<PointerPosition> {
  checkSource("element", element, "an element");
  const events = (type: string) => fromEvent<PointerEvent>(element, type);
  // Only a real pointer can be captured. The child under it captures it, or a button inside would lose its click.
  const presses = events("pointerdown").pipe(
    tap((event) => event.isTrusted && (event.target as Element).setPointerCapture(event.pointerId)),
  );
  return merge(presses, events("pointermove"), events("pointerup")).pipe(
    map(({ clientX, clientY, buttons }) => {
      const { left, bottom, width, height } = element.getBoundingClientRect();
      return {
        x: clamp((clientX - left) / (width || 1), UNIT),
        y: clamp((bottom - clientY) / (height || 1), UNIT),
        pressed: buttons > 0,
      };
    }),
  );
}

/**
 * One controller of a Web MIDI input, from 0 to 1.
 *
 * @param controller - The CC number, 0 to 127.
 * @param channel - 1 to 16. Default: every channel.
 */
export function fromMidiCC(input: MIDIInput, controller: number, channel?: number): Observable<number> {
  checkSource("input", input, "a Web MIDI input");
  checkInteger("controller", controller, 0, 127);
  if (channel !== undefined) checkInteger("channel", channel, 1, 16);
  return defer(() => {
    // Not every browser opens the port for a listener. One that cannot be opened just stays quiet.
    input.open?.().catch(() => undefined);
    return fromEvent<MIDIMessageEvent>(input, "midimessage");
  }).pipe(
    map(({ data }) => data ?? []),
    filter(([status, number]) => (status & 0xf0) === CONTROL_CHANGE && number === controller),
    filter(([status]) => channel === undefined || (status & 0x0f) === channel - 1),
    map((data) => data[2] / 127),
  );
}
