import { html, type TemplateResult } from "lit";
import { Grip, keepsTouch } from "../shared/grip.js";
import { clamp } from "../shared/numbers.js";
import {
  describe,
  pointOf,
  startSharpening,
  startShift,
  type EditableFilter,
  type FilterEdit,
  type Point,
  type Sharpen,
  type Shift,
} from "./filter-handle.js";
import { across, down, type GainRange } from "./paths.js";

export interface Handle<Filter> {
  filter: Filter;
  name: string;
  /** What is written on it. */
  text: string;
  colour: string;
  selected: boolean;
}

export interface HandleActions<Filter> {
  select?(filter: Filter): void;
  /** Calls `change`, which moves a filter. A gesture is any number of these, and then `finish`. */
  edit(change: () => FilterEdit): void;
  finish(): void;
  add?(point: Point): void;
  remove?(filter: Filter): void;
}

/** How far from a handle's centre, in pixels, a pointer takes it. */
const REACH = 28;
const ARROWS: Record<string, [right: number, up: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
const SHARPNESS: Record<string, number | undefined> = { PageUp: 2, "+": 2, "=": 2, PageDown: -2, "-": -2 };
const ENDS: Record<string, number | undefined> = { Home: 20, End: 20000 };
/** How far a wheel goes for one step of sharpness, by its `deltaMode`: in pixels, lines or pages. */
const WHEEL_STEP = [100, 3, 1];
/** A wheel has no release, so a pause as long as this ends its gesture. */
const WHEEL_REST_MS = 400;

/** The handles of some filters over a plot, for pointers and the keyboard. */
export class Handles<Filter extends EditableFilter> {
  private handles: Handle<Filter>[] = [];
  private range: GainRange = { min: 0, max: 1 };
  /** By pointer. A drag is measured from where it began, so that taking a handle off its centre changes nothing. */
  private readonly drags = new Map<number, { filter: Filter; grip: Grip; shift: Shift; moved: boolean }>();
  /** A scroll is measured from its start too, since each of a trackpad's events is too small to outlast rounding. */
  private scrolling: { filter: Filter; at: MouseEvent; sharpen: Sharpen; steps: number; timer?: number } | undefined;
  private readonly keepTouch = keepsTouch(() => [...this.drags.values()].some(({ grip }) => grip.holds));

  constructor(private readonly actions: HandleActions<Filter>) {}

  view(handles: Handle<Filter>[], range: GainRange): TemplateResult {
    this.handles = handles;
    this.range = range;
    return html`<div
      class="handles"
      @pointerdown=${this.grab}
      @pointermove=${this.drag}
      @lostpointercapture=${this.drop}
      @touchmove=${this.keepTouch}
      @wheel=${this.wheel}
      @dblclick=${this.add}
    >
      ${handles.map((handle) => this.handleView(handle))}
    </div>`;
  }

  private handleView({ filter, name, text, colour, selected }: Handle<Filter>) {
    const [x, y] = this.placeOf(filter);
    return html`<div
      part=${selected ? "handle selected-handle" : "handle"}
      class=${filter.bypass ? "bypassed" : ""}
      role="slider"
      tabindex="0"
      aria-label=${name}
      aria-description="Left and right for frequency, up and down for gain or resonance, plus and minus for Q"
      aria-valuemin="20"
      aria-valuemax="20000"
      aria-valuenow=${Math.round(20 * 1000 ** x)}
      aria-valuetext=${describe(filter)}
      .style=${`left: ${100 * x}%; top: ${100 * y}%; --colour: ${colour}`}
      @focus=${() => this.actions.select?.(filter)}
      @keydown=${(event: KeyboardEvent) => this.press(filter, event)}
      @keyup=${this.endKeys}
      @blur=${this.endKeys}
    >
      ${text}
    </div>`;
  }

  private placeOf(filter: Filter): [x: number, y: number] {
    const { hz, decibels } = pointOf(filter);
    return [clamp(across(hz), 0, 1), clamp(down(decibels, this.range), 0, 1)];
  }

  /** Handles overlap, so the element under a pointer may not be the one that it means. */
  private nearest({ clientX, clientY }: MouseEvent, field: Element): Handle<Filter> | undefined {
    const { left, top, width, height } = field.getBoundingClientRect();
    const distances = this.handles.map(({ filter, selected }) => {
      const [x, y] = this.placeOf(filter);
      // Of two in one place, the selected one is on top.
      return Math.hypot(left + x * width - clientX, top + y * height - clientY) - (selected ? 0.01 : 0);
    });
    const least = Math.min(...distances);
    return least <= REACH ? this.handles[distances.indexOf(least)] : undefined;
  }

  private readonly grab = (event: PointerEvent) => {
    const field = event.currentTarget as HTMLElement;
    const handle = event.button === 0 && this.nearest(event, field);
    if (!handle) return;
    const { filter } = handle;
    this.endScroll();
    // Or the browser would give the focus to whichever handle is on top.
    event.preventDefault();
    field.querySelectorAll<HTMLElement>("[role=slider]")[this.handles.indexOf(handle)].focus({ preventScroll: true });
    this.actions.select?.(filter);
    field.setPointerCapture(event.pointerId);
    this.drags.set(event.pointerId, { filter, grip: new Grip(event), shift: startShift(filter), moved: false });
  };

  private shows(filter: Filter): boolean {
    return this.handles.some((handle) => handle.filter === filter);
  }

  private readonly drag = (event: PointerEvent) => {
    const drag = this.drags.get(event.pointerId);
    if (!drag || !this.shows(drag.filter) || !drag.grip.follow(event)) return;
    const [right, up] = [event.clientX - drag.grip.down.clientX, drag.grip.down.clientY - event.clientY];
    // A finger that only taps still wobbles a little.
    if (!(drag.moved ||= Math.hypot(right, up) > 2)) return;
    const { width, height } = (event.currentTarget as Element).getBoundingClientRect();
    const rise = ((this.range.max - this.range.min) * up) / height;
    this.actions.edit(() => drag.shift(1000 ** (right / width), rise));
  };

  /** The filter that a wheel turns. A handle that shows Q moves away from under the pointer, and is kept. */
  private filterUnder(event: WheelEvent): Filter | undefined {
    const { scrolling } = this;
    const isKept = scrolling?.at.clientX === event.clientX && scrolling.at.clientY === event.clientY;
    if (isKept && this.shows(scrolling.filter)) return scrolling.filter;
    // An event cannot be cancelled when the page is scrolling already, and a handle only passes under the pointer.
    return scrolling || event.cancelable ? this.nearest(event, event.currentTarget as Element)?.filter : undefined;
  }

  private readonly scroll = (event: WheelEvent) => {
    // Ctrl, which is also how a trackpad's pinch arrives, zooms the page.
    const filter = event.ctrlKey || event.deltaY === 0 ? undefined : this.filterUnder(event);
    if (!filter) return;
    event.preventDefault();
    if (this.scrolling?.filter !== filter) this.endScroll();
    const scrolling = (this.scrolling ??= { filter, at: event, sharpen: startSharpening(filter), steps: 0 });
    clearTimeout(scrolling.timer);
    scrolling.timer = window.setTimeout(() => this.endScroll(), WHEEL_REST_MS);
    scrolling.at = event;
    scrolling.steps -= event.deltaY / WHEEL_STEP[event.deltaMode];
    this.actions.edit(() => scrolling.sharpen(scrolling.steps));
  };

  private readonly wheel = { handleEvent: this.scroll, passive: false };

  private endScroll(): void {
    if (!this.scrolling) return;
    clearTimeout(this.scrolling.timer);
    this.scrolling = undefined;
    this.actions.finish();
  }

  private readonly endKeys = () => {
    if (this.drags.size === 0 && !this.scrolling) this.actions.finish();
  };

  private readonly drop = ({ pointerId }: PointerEvent) => {
    if (this.drags.delete(pointerId) && this.drags.size === 0) this.actions.finish();
  };

  private readonly add = (event: MouseEvent) => {
    const field = event.currentTarget as Element;
    if (this.nearest(event, field)) return;
    const { left, top, width, height } = field.getBoundingClientRect();
    const { min, max } = this.range;
    this.actions.add?.({
      hz: 20 * 1000 ** ((event.clientX - left) / width),
      decibels: max - ((max - min) * (event.clientY - top)) / height,
    });
  };

  private press(filter: Filter, event: KeyboardEvent): void {
    const { actions } = this;
    const [arrow, steps, end] = [ARROWS[event.key], SHARPNESS[event.key], ENDS[event.key]];
    this.endScroll();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const size = event.shiftKey ? 0.1 : 1;
    if (arrow) actions.edit(() => startShift(filter)(2 ** ((size * arrow[0]) / 6), size * arrow[1]));
    else if (end) actions.edit(() => startShift(filter)(end / pointOf(filter).hz, 0));
    else if (steps) actions.edit(() => startSharpening(filter)(steps));
    else if (actions.remove && ["Delete", "Backspace"].includes(event.key)) actions.remove(filter);
    else return;
    event.preventDefault();
  }
}
