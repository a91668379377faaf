import { html, type TemplateResult } from "lit";
import { clamp } from "../shared/numbers.js";
import {
  describe,
  pointOf,
  sharpen,
  shift,
  type EditableFilter,
  type FilterEdit,
  type Point,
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

/** The handles of some filters over a plot, for pointers and the keyboard. */
export class Handles<Filter extends EditableFilter> {
  private handles: Handle<Filter>[] = [];
  private range: GainRange = { min: 0, max: 1 };
  /** By pointer. A drag is measured from where it began, so that taking a handle off its centre changes nothing. */
  private readonly drags = new Map<number, { filter: Filter; from: Point; x: number; y: number; moved: boolean }>();

  constructor(private readonly actions: HandleActions<Filter>) {}

  view(handles: Handle<Filter>[], range: GainRange): TemplateResult {
    this.handles = handles;
    this.range = range;
    return html`<div
      class="handles"
      @pointerdown=${this.grab}
      @pointermove=${this.drag}
      @lostpointercapture=${this.drop}
      @dblclick=${this.add}
    >
      ${handles.map((handle) => this.handleView(handle))}
    </div>`;
  }

  private handleView({ filter, name, text, colour, selected }: Handle<Filter>) {
    const [x, y] = this.placeOf(filter);
    const scroll = (event: WheelEvent) => {
      event.preventDefault();
      const target = this.nearest(event, (event.currentTarget as Element).parentElement as Element)?.filter ?? filter;
      this.actions.edit(() => sharpen(target, -Math.sign(event.deltaY)));
      this.actions.finish();
    };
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
      @wheel=${{ handleEvent: scroll, passive: false }}
      @keydown=${(event: KeyboardEvent) => this.press(filter, event)}
      @keyup=${() => this.actions.finish()}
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
    // Or the browser would give the focus to whichever handle is on top.
    event.preventDefault();
    field.querySelectorAll<HTMLElement>("[role=slider]")[this.handles.indexOf(handle)].focus({ preventScroll: true });
    this.actions.select?.(filter);
    field.setPointerCapture(event.pointerId);
    this.drags.set(event.pointerId, {
      filter,
      from: pointOf(filter),
      x: event.clientX,
      y: event.clientY,
      moved: false,
    });
  };

  private readonly drag = ({ pointerId, clientX, clientY, currentTarget }: PointerEvent) => {
    const drag = this.drags.get(pointerId);
    if (!drag || !this.handles.some(({ filter }) => filter === drag.filter)) return;
    const [right, up] = [clientX - drag.x, drag.y - clientY];
    // A finger that only taps still wobbles a little.
    if (!(drag.moved ||= Math.hypot(right, up) > 2)) return;
    const { width, height } = (currentTarget as Element).getBoundingClientRect();
    const rise = ((this.range.max - this.range.min) * up) / height;
    this.actions.edit(() => shift(drag.filter, drag.from, 1000 ** (right / width), rise));
  };

  private readonly drop = ({ pointerId }: PointerEvent) => {
    if (this.drags.delete(pointerId)) this.actions.finish();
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
    const [arrow, steps] = [ARROWS[event.key], SHARPNESS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const size = event.shiftKey ? 0.1 : 1;
    if (arrow) actions.edit(() => shift(filter, pointOf(filter), 2 ** ((size * arrow[0]) / 6), size * arrow[1]));
    else if (steps) actions.edit(() => sharpen(filter, steps));
    else if (actions.remove && ["Delete", "Backspace"].includes(event.key)) actions.remove(filter);
    else return;
    event.preventDefault();
  }
}
