import { html } from "lit";
import { format, settle, type Control, type Slider, type Values } from "../stage/controls.js";
import { hasGain } from "../stage/traits.js";
import { GAIN_RANGE } from "./response-plot.js";

export const ARROWS: Record<string, [right: number, up: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

/** The frequency and gain under a pointer, on a field that covers a plot of this range. */
export function pointOn(field: Element, event: MouseEvent, [bottom, top]: [number, number]): [number, number] {
  const box = field.getBoundingClientRect();
  return [
    20 * 1000 ** ((event.clientX - box.left) / box.width),
    top - ((top - bottom) * (event.clientY - box.top)) / box.height,
  ];
}

/** The reverse: the style that puts a handle at a frequency and gain. */
export function placeAt(hz: number, decibels: number, [bottom, top]: [number, number]): string {
  const [left, down] = [Math.log(hz / 20) / Math.log(1000), (top - decibels) / (top - bottom)];
  return `left: ${100 * left}%; top: ${100 * down}%`;
}

/** A handle on the plot: across for frequency, and up for gain where the type has one, or else for Q. */
export function handleView(controls: Control[], values: Values, adjust: (changes: Values) => void, range = GAIN_RANGE) {
  const lifts = hasGain(values);
  const [across, up] = ["frequency", lifts ? "gain" : "Q"].map(
    (name) => controls.find((control) => control.name === name) as Slider,
  );
  const [hz, height] = [Number(values.frequency), Number(values[up.name])];
  // A Butterworth's gain at its cutoff is 0.707 Q, so the handle rides on the curve.
  const decibels = lifts ? height : 20 * Math.log10(Math.SQRT1_2 * height);
  const moveTo = (toHz: number, toDecibels: number) =>
    adjust({
      frequency: settle(across, toHz),
      [up.name]: settle(up, lifts ? toDecibels : Math.SQRT2 * 10 ** (toDecibels / 20)),
    });

  const drag = (event: PointerEvent) => {
    const field = event.currentTarget as HTMLElement;
    // A finger away from the handle scrolls the page.
    const grabs = event.type === "pointerdown" && (event.pointerType === "mouse" || event.target !== field);
    if (grabs) field.setPointerCapture(event.pointerId);
    if (!field.hasPointerCapture(event.pointerId) || (event.pointerType !== "mouse" && event.type === "pointerdown"))
      return;
    moveTo(...pointOn(field, event, range));
  };
  const press = (event: KeyboardEvent) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    moveTo(hz * 2 ** (arrow[0] / 6), decibels + arrow[1]);
  };

  return html`
    <div class="field" @pointerdown=${drag} @pointermove=${drag}>
      <div
        class="handle"
        role="slider"
        tabindex="0"
        aria-label="Filter handle: left and right for frequency, up and down for ${up.name}"
        aria-valuemin=${across.min}
        aria-valuemax=${across.max}
        aria-valuenow=${hz}
        aria-valuetext="${format(across, hz)}, ${up.name} ${format(up, height)}"
        style=${placeAt(hz, decibels, range)}
        @keydown=${press}
      ></div>
    </div>
  `;
}
