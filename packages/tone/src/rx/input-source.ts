import { defer, delay, distinctUntilChanged, filter, fromEvent, map, merge, startWith, type Observable } from "rxjs";
import { checkSource } from "./check-source.js";

function inGroup(input: HTMLInputElement, other: EventTarget): boolean {
  const { type, name, form } = other as HTMLInputElement;
  return input.type === "radio" && type === "radio" && name !== "" && name === input.name && form === input.form;
}

function read(input: HTMLInputElement): number {
  if (input.type === "checkbox") return Number(input.checked);
  let chosen: HTMLInputElement | undefined = input;
  if (input.type === "radio" && !input.checked) {
    const checked = (input.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>("input:checked");
    chosen = [...checked].find((other) => inGroup(input, other));
  }
  return chosen?.value.trim() ? Number(chosen.value) : NaN;
}

/** Events in the input's tree. Some do not leave a shadow root, and an input may join the document later. */
function nearby(input: HTMLInputElement, type: string, wanted: (target: EventTarget) => boolean): Observable<Event> {
  const roots = [input.getRootNode?.(), input.ownerDocument].filter(Boolean);
  return merge(...roots.map((root) => fromEvent(root, type, { capture: true }))).pipe(
    filter(({ target }) => target !== null && wanted(target)),
    distinctUntilChanged(),
  );
}

/**
 * The number in an `<input>`: on subscription, at each change, and when its form is reset. A checkbox gives 0 or 1, and
 * a radio button the checked value of its group. Text that is not a number is skipped.
 */
export function fromInput(input: HTMLInputElement): Observable<number> {
  checkSource("input", input, "an <input> element");
  return defer(() =>
    merge(
      fromEvent(input, "input"),
      nearby(input, "input", (target) => target !== input && inGroup(input, target)),
      nearby(input, "reset", (target) => target === input.form).pipe(
        // The event comes before the values change.
        delay(0),
        filter(({ defaultPrevented }) => !defaultPrevented),
      ),
    ),
  ).pipe(
    startWith(null),
    map(() => read(input)),
    filter((value) => Number.isFinite(value)),
  );
}
