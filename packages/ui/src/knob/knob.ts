import { html, nothing, svg, type PropertyValues } from "lit";
import type { ToneAudioNode } from "tone";
import { CheckedElement } from "../shared/checked-element.js";
import { clamp, format, toDecibels } from "../shared/numbers.js";
import { liveValueOf, move, valueOf, type AnyParam } from "../shared/params.js";
import { alive, choice, number, objectWith, text } from "../shared/properties.js";
import { Tap } from "../shared/tap.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";
import { knobStyles } from "./knob.styles.js";
import { defaultScale, positionOf, problemOf, valueAt, type Scale } from "./scale.js";

/** A drag of this many pixels turns it from end to end. */
const TRAVEL = 200;
/** The share of its range by which each key turns it. */
const KEYS: Record<string, number | undefined> = {
  ArrowUp: 0.01,
  ArrowRight: 0.01,
  ArrowDown: -0.01,
  ArrowLeft: -0.01,
  PageUp: 0.1,
  PageDown: -0.1,
  End: 1,
  Home: -1,
};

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

  /** The Signal or Param to turn, such as `filter.frequency`. While an LFO drives it, the knob follows and is read-only. */
  declare param: AnyParam | undefined;
  /** The text above it. */
  declare label: string | undefined;
  /** Its lowest value. */
  declare min: number | undefined;
  /** Its highest value. */
  declare max: number | undefined;
  /** The gap between its values. Default: about three digits. */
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
  private defaults = defaultScale(undefined);
  /** Its value while it has no Param. */
  private own: number | undefined;
  /** What a double click goes back to. */
  private initial = 0;
  /** As last seen. `live` has what a modulator adds, where that can be read. */
  private seen: { value: number; live?: number; driven?: boolean; gone?: boolean } = { value: 0 };
  private drag: { pointerId: number; x: number; y: number; position: number } | undefined;
  private turned = false;

  /** Its value, which is that of `param` if it has one. */
  get value(): number {
    const param = alive(this.param);
    if (!param) return this.own ?? this.min ?? this.defaults.min;
    return (param.overridden ? this.seen.live : undefined) ?? valueOf(param);
  }
  set value(value: number | undefined) {
    const param = alive(this.param);
    if (param && value !== undefined) move(param, value);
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

  private look(): boolean {
    const before = Object.values(this.seen).join();
    const param = alive(this.param);
    const told = param && liveValueOf(param);
    const live = this.listenTo(told === undefined ? param : undefined) ?? told;
    const value = param?.overridden && live !== undefined ? live : this.value;
    this.seen = { value, live, driven: param?.overridden, gone: this.param?.disposed };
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

  private readonly grab = ({ button, pointerId, clientX: x, clientY: y, currentTarget }: PointerEvent) => {
    if (button !== 0) return;
    (currentTarget as Element).setPointerCapture(pointerId);
    this.drag = { pointerId, x, y, position: positionOf(this.scale, this.value) };
  };

  private readonly follow = ({ pointerId, clientX: x, clientY: y, shiftKey }: PointerEvent) => {
    const { drag } = this;
    if (drag?.pointerId !== pointerId || (x === drag.x && y === drag.y)) return;
    const position = clamp(drag.position + (x - drag.x + drag.y - y) / (shiftKey ? 10 * TRAVEL : TRAVEL), 0, 1);
    this.drag = { pointerId, x, y, position };
    this.turnTo(valueAt(this.scale, position));
  };

  private readonly press = (event: KeyboardEvent) => {
    const share = KEYS[event.key];
    if (!share) return;
    event.preventDefault();
    const { scale, value } = this;
    const next = valueAt(scale, positionOf(scale, value) + share);
    // With coarse steps, a hundredth of the range would round back to where it was.
    const stepped = clamp(value + Math.sign(share) * (scale.step ?? 0), scale.min, scale.max);
    this.turnTo(next === value ? valueAt(scale, positionOf(scale, stepped)) : next);
  };

  private readonly reset = () => {
    if (Number.isFinite(this.initial)) this.turnTo(this.initial);
    this.letGo();
  };

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("param") || !this.hasUpdated) {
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
    const { value, live, driven, gone } = this.seen;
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
        aria-label=${scale.label}
        aria-valuemin=${scale.min}
        aria-valuemax=${scale.max}
        aria-valuenow=${clamp(value, scale.min, scale.max)}
        aria-valuetext=${shown}
        aria-readonly=${Boolean(driven)}
        aria-disabled=${Boolean(gone)}
        @pointerdown=${this.grab}
        @pointermove=${this.follow}
        @lostpointercapture=${this.letGo}
        @keydown=${this.press}
        @keyup=${() => this.drag || this.letGo()}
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
