import { html, nothing, svg, type PropertyValues } from "lit";
import type { ToneAudioNode } from "tone";
import { CheckedElement } from "../shared/checked-element.js";
import { Grip, keepsTouch } from "../shared/grip.js";
import { clamp, format, toDecibels } from "../shared/numbers.js";
import { isDriven, liveValueOf, move, valueOf, type AnyParam } from "../shared/params.js";
import { alive, choice, number, objectWith, text } from "../shared/properties.js";
import { Tap } from "../shared/tap.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";
import { knobStyles } from "./knob.styles.js";
import { defaultScale, nudge, positionOf, problemOf, valueAt, type Scale } from "./scale.js";

/** A drag of this many pixels turns it from end to end. */
const TRAVEL = 200;
const ARROWS: Record<string, number | undefined> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };
const PAGES: Record<string, number | undefined> = { PageUp: 1, PageDown: -1 };

/** A point of the dial, which sweeps three quarters of a circle. */
function pointAt(position: number, radius: number): string {
  const angle = 1.5 * Math.PI * (position - 0.5);
  return `${(radius * Math.sin(angle)).toFixed(2)} ${(-radius * Math.cos(angle)).toFixed(2)}`;
}

function arc(from: number, to: number): string {
  return `M${pointAt(from, 42)}A42 42 0 ${Number(Math.abs(to - from) > 2 / 3)} ${Number(to > from)} ${pointAt(to, 42)}`;
}

/**
 * `<bt-knob>` turns a Signal or a Param. Its range, taper, unit and label default from the Param's units. Without a
 * `param` it is a plain input, for an option that is not a Signal: listen for `input`, and read its `value`.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Filter } from "buttertone";
 * import "buttertone/ui";
 *
 * const filter = new Filter(800, "lowpass", -24).toDestination();
 * new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -14 }).connect(filter).start();
 *
 * const knob = document.body.appendChild(document.createElement("bt-knob"));
 * knob.label = "Cutoff";
 * knob.param = filter.frequency;
 * ```
 * @fires input - The user has turned it. `detail.value` is its new value.
 * @fires change - The user has let go of it. Its `detail` is the same.
 * @csspart dial - The part that is dragged.
 * @csspart track - The whole arc, an SVG path.
 * @csspart arc - The arc up to the value, an SVG path.
 * @csspart pointer - The line that points at the value, an SVG path.
 * @csspart modulation - The dot that shows what a modulator adds, an SVG path.
 * @csspart label - The label.
 * @csspart value - The value, as text.
 */
export class KnobElement extends CheckedElement {
  /** @internal */
  static override properties = {
    param: objectWith(["setValueAtTime", "getValueAtTime"], "a Signal or a Param, such as filter.frequency"),
    value: number(),
    label: text,
    min: number(),
    max: number(),
    step: number("a number above 0", (step) => step > 0),
    taper: choice("linear", "log"),
    unit: text,
  };
  /** @internal */
  static override styles = [theme, knobStyles];
  /** @internal So that a `<label>` can name it, and give it the focus. */
  static formAssociated = true;
  /** @internal */
  static override shadowRootOptions = { ...CheckedElement.shadowRootOptions, delegatesFocus: true };

  /** The Signal or Param to turn, such as `filter.frequency`. While an LFO or the tempo drives it, the knob follows and is read-only. */
  declare param: AnyParam | undefined;
  /** The text above it. */
  declare label: string | undefined;
  /** Its lowest value. */
  declare min: number | undefined;
  /** Its highest value. */
  declare max: number | undefined;
  /** The gap between its values, and what an arrow key adds. Default: about three digits. */
  declare step: number | undefined;
  /** How the values are spread: evenly, or in equal ratios as for a frequency. */
  declare taper: "linear" | "log" | undefined;
  /** The text after its value, such as "Hz". */
  declare unit: string | undefined;

  private readonly tap = new Tap(1, { fftSize: 32 });
  private readonly watch = new Watch(
    this,
    () => this.look(),
    () => this.tap.release(),
  );
  private readonly internals = this.attachInternals();
  /** The Param that `defaults` and `initial` are for. */
  private bound: AnyParam | undefined;
  private defaults = defaultScale(undefined);
  /** Its value while it has no Param. */
  private own: number | undefined;
  /** What its Param had before `value` was last set, until the next update. */
  private replaced: number | undefined;
  /** What a double click goes back to. */
  private initial = 0;
  /** As last seen. `live` has what a modulator adds, where that can be read. */
  private seen: { value: number; live?: number; driven?: boolean; gone?: boolean; name?: string } = { value: 0 };
  private drag: { grip: Grip; x: number; y: number; position: number } | undefined;
  private readonly keepTouch = keepsTouch(() => this.drag?.grip.holds === true);
  private turned = false;

  /** Its value, which is that of `param` if it has one. */
  get value(): number {
    const param = alive(this.param);
    if (!param) return this.own ?? this.min ?? this.defaults.min;
    return (isDriven(param) ? (liveValueOf(param) ?? this.seen.live) : undefined) ?? valueOf(param);
  }
  set value(value: number | undefined) {
    const param = alive(this.param);
    // Vue sets a value that is undefined to 0, and only then clears it. That must not leave the Param at 0.
    const wanted = value ?? this.replaced;
    this.replaced = param && value === 0 ? valueOf(param) : undefined;
    if (param && wanted !== undefined && !isDriven(param)) move(param, wanted);
    this.own = value;
  }

  private get scale(): Scale {
    const { defaults } = this;
    const { label = defaults.label, min = defaults.min, max = defaults.max, unit = defaults.unit } = this;
    const { step = defaults.step, taper = min > 0 ? defaults.taper : "linear" } = this;
    return { label, min, max, unit, step, taper };
  }

  /** One of Tone's Signals is a node too, so what drives it can be heard at its output. */
  private listenTo(param: AnyParam | undefined): number | undefined {
    const isSignal = param?.overridden && "connect" in param;
    const [analyser] = this.tap.on(isSignal ? (param as AnyParam & ToneAudioNode) : undefined);
    if (!analyser) return undefined;
    const samples = new Float32Array(analyser.fftSize);
    analyser.getFloatTimeDomainData(samples);
    const latest = samples[samples.length - 1];
    return param?.units === "decibels" && param.convert ? toDecibels(Math.abs(latest)) : latest;
  }

  /** What the page calls it, for screen readers. */
  private get nameInPage(): string {
    const root = this.getRootNode() as Partial<Document>;
    const named = this.getAttribute("aria-labelledby")
      ?.split(/\s+/)
      .map((id) => root.getElementById?.(id));
    const textOf = (nodes: (Node | null | undefined)[] = []) =>
      nodes
        .map((node) => node?.textContent)
        .join(" ")
        .trim();
    return textOf(named) || this.getAttribute("aria-label") || textOf(Array.from(this.internals.labels));
  }

  private look(): boolean {
    const before = Object.values(this.seen).join();
    const param = alive(this.param);
    const told = param && liveValueOf(param);
    const live = this.listenTo(told === undefined ? param : undefined) ?? told;
    const driven = param && isDriven(param);
    const value = driven && live !== undefined ? live : this.value;
    this.seen = { value, live, driven, gone: this.param?.disposed, name: this.nameInPage };
    return Object.values(this.seen).join() !== before;
  }

  private turnTo(value: number): void {
    if (this.seen.driven || this.seen.gone || value === this.value) return;
    this.value = value;
    this.turned = true;
    this.watch.wake();
    this.emit("input", { value });
  }

  private readonly letGo = () => {
    this.drag = undefined;
    if (this.turned) this.emit("change", { value: this.value });
    this.turned = false;
  };

  private readonly grab = (event: PointerEvent) => {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const position = positionOf(this.scale, this.value);
    this.drag = { grip: new Grip(event), x: event.clientX, y: event.clientY, position };
  };

  private readonly follow = (event: PointerEvent) => {
    const { drag } = this;
    const { pointerId, clientX: x, clientY: y, shiftKey } = event;
    if (drag?.grip.down.pointerId !== pointerId || (x === drag.x && y === drag.y) || !drag.grip.follow(event)) return;
    const position = clamp(drag.position + (x - drag.x + drag.y - y) / (shiftKey ? 10 * TRAVEL : TRAVEL), 0, 1);
    this.drag = { ...drag, x, y, position };
    this.turnTo(valueAt(this.scale, position));
  };

  /** An arrow goes by `step` if there is one, and else by a hundredth of the range. A page is a tenth. Shift is finer. */
  private valueAfter({ key, shiftKey }: KeyboardEvent): number | undefined {
    const { scale, value, step } = this;
    const [arrow, page, size] = [ARROWS[key], PAGES[key], shiftKey ? 0.1 : 1];
    if (arrow && step) return valueAt(scale, positionOf(scale, value + arrow * step));
    if (arrow) return nudge(scale, value, (size * arrow) / 100);
    if (page) return nudge(scale, value, (size * page) / 10);
    return { Home: scale.min, End: scale.max }[key];
  }

  private readonly press = (event: KeyboardEvent) => {
    // Those are the browser's, such as Alt+Left for Back.
    const value = event.altKey || event.ctrlKey || event.metaKey ? undefined : this.valueAfter(event);
    if (value === undefined) return;
    event.preventDefault();
    this.turnTo(value);
  };

  private readonly endKeys = () => {
    if (!this.drag) this.letGo();
  };

  private readonly reset = () => {
    if (Number.isFinite(this.initial)) this.turnTo(this.initial);
    this.letGo();
  };

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    this.replaced = undefined;
    if (this.param !== this.bound || !this.hasUpdated) {
      this.bound = this.param;
      this.defaults = defaultScale(alive(this.param));
      this.initial = this.value;
    }
    if (changed.size > 0 || !this.hasUpdated) this.watch.wake();
  }

  /** @internal */
  protected override render() {
    const { scale } = this;
    const problem = problemOf(scale);
    if (problem) return html`<p role="alert">${problem}</p>`;
    const { value, live, driven, gone, name } = this.seen;
    const position = positionOf(scale, value);
    const origin = scale.min === -scale.max ? 0.5 : 0;
    const shown = gone ? "–" : driven && live === undefined ? "modulated" : format(value, scale.unit);
    const modulation = live === undefined ? position : positionOf(scale, live);
    return html`
      <div part="label" aria-hidden="true">${scale.label}</div>
      <div
        part="dial"
        role="slider"
        tabindex="0"
        aria-label=${name || scale.label}
        aria-valuemin=${scale.min}
        aria-valuemax=${scale.max}
        aria-valuenow=${clamp(value, scale.min, scale.max)}
        aria-valuetext=${shown}
        aria-readonly=${Boolean(driven)}
        aria-disabled=${Boolean(gone)}
        @pointerdown=${this.grab}
        @pointermove=${this.follow}
        @touchmove=${this.keepTouch}
        @lostpointercapture=${this.letGo}
        @keydown=${this.press}
        @keyup=${this.endKeys}
        @blur=${this.endKeys}
        @dblclick=${this.reset}
      >
        <svg viewBox="-50 -50 100 90" aria-hidden="true">
          <circle class="cap" r="31"></circle>
          <path part="track" d=${arc(0, 1)}></path>
          <path part="arc" d=${arc(origin, position)}></path>
          <path part="pointer" d="M${pointAt(position, 12)}L${pointAt(position, 25)}"></path>
          ${Math.abs(modulation - position) > 0.002 ? svg`<path part="modulation" d="M${pointAt(modulation, 42)}h0"></path>` : nothing}
        </svg>
      </div>
      <div part="value" aria-hidden="true">${shown}</div>
    `;
  }
}
