import { UNBOUNDED } from "@buttertone/core/patch";
import { holding, isLevel, linear } from "@buttertone/tone/describe";
import { html, type PropertyValues } from "lit";
import type { ToneAudioNode } from "tone";
import type { AnyNode, MidiControl } from "../shared/binding.js";
import { BoundOption, OPTION_PROPERTIES, problemView } from "../shared/bound-option.js";
import { CheckedElement } from "../shared/checked-element.js";
import { Grip, keepsTouch } from "../shared/grip.js";
import { clamp, format, toDecibels } from "../shared/numbers.js";
import { nameInPage } from "../shared/page-name.js";
import { isDriven, liveValueOf, move, valueOf, type AnyParam } from "../shared/params.js";
import { alive, choice, flag, number, objectWith, text } from "../shared/properties.js";
import { Tap } from "../shared/tap.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";
import { dialView, type Modulation } from "./dial.js";
import { knobStyles } from "./knob.styles.js";
import { checkControl, MidiLearn } from "./midi-learn.js";
import { modulationOf } from "./modulation.js";
import { defaultScale, isShortcut, positionOf, problemOf, valueAfter, valueAt, type Scale } from "./scale.js";
import { examplesOf, isNoteLength, numberIn, readTyped } from "./typed.js";
import { ValueField } from "./value-field.js";

/** A drag of this many pixels turns it from end to end. */
const TRAVEL = 200;

/**
 * `<bt-knob>` turns an option of a node, or a Signal or a Param, which gives it its range, taper, unit and label.
 * With neither it is a plain input: listen for `input`, and read its `value`.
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
 * knob.node = filter;
 * knob.option = "frequency";
 * ```
 * @fires input - The user has turned it. `detail.value` is its new value, and `detail.option` is its option.
 * @fires change - The user has let go of it. Its `detail` is the same.
 * @fires learn - It has learnt or forgotten a MIDI controller. `detail.midi` is its `midi`.
 * @csspart dial - The part that is dragged.
 * @csspart track - The whole arc, an SVG path.
 * @csspart arc - The arc up to the value, an SVG path.
 * @csspart range - The arc over which a synth modulates the value, an SVG path.
 * @csspart pointer - The line that points at the value, an SVG path.
 * @csspart modulation - The dot at the value with its modulation, an SVG path.
 * @csspart label - The label.
 * @csspart value - The value, as text.
 * @csspart field - The field in which a value is typed.
 * @csspart midi - The button that learns a MIDI controller.
 * @csspart problem - The message about a wrong path or a refused value.
 */
export class KnobElement extends CheckedElement {
  /** @internal */
  static override properties = {
    ...OPTION_PROPERTIES,
    param: objectWith(["setValueAtTime", "getValueAtTime"], "a Signal or a Param, such as filter.frequency"),
    value: number(),
    min: number(),
    max: number(),
    step: number("a number above 0", (step) => step > 0),
    taper: choice("linear", "logarithmic", "log"),
    unit: text,
    midi: { attribute: false, check: checkControl },
    learning: flag,
  };
  /** @internal */
  static override styles = [theme, knobStyles];
  /** @internal So that a `<label>` can name it, and give it the focus. */
  static formAssociated = true;
  /** @internal */
  static override shadowRootOptions = { ...CheckedElement.shadowRootOptions, delegatesFocus: true };

  /** The node whose `option` it turns: one of ours, or of Tone's. */
  declare node: AnyNode | undefined;
  /** The path of a number in the node's `get()`, such as "filter.Q". */
  declare option: string | undefined;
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
  /** How the values are spread: evenly, or in equal ratios as for a frequency. "log" is short for "logarithmic". */
  declare taper: "linear" | "logarithmic" | "log" | undefined;
  /** The text after its value, such as "Hz". */
  declare unit: string | undefined;

  private readonly bound = new BoundOption("number", (value) => typeof value === "number");
  private readonly tap = new Tap(1, { fftSize: 32 });
  private readonly watch = new Watch(
    this,
    () => this.look(),
    () => this.tap.release(),
    () => this.bind().binding?.clock,
  );
  private readonly field = new ValueField(this, (typed) => this.take(typed));
  private readonly learner = new MidiLearn(this, {
    turn: (position) => problemOf(this.scale) ?? this.turnTo(valueAt(this.scale, position)),
    finish: () => this.endKeys(),
    learnt: () => this.emit("learn", { option: this.option, midi: this.midi }),
  });
  private readonly internals = this.attachInternals();
  private defaults = defaultScale(undefined);
  /** Its value while it has no Param and no option. */
  private own: number | undefined;
  /** What it had before `value` was last set, until the next update. */
  private replaced: number | undefined;
  /** What a double click goes back to. */
  private initial = 0;
  private initialLength: string | undefined;
  /** The option's value as the knob last left it, by which it tells a change that was made elsewhere. */
  private left: unknown;
  /** As last seen. */
  private seen: Modulation & { value: number; driven?: boolean; gone?: boolean; name?: string } = { value: 0 };
  /** The node's options at that time. */
  private seenIn: object | undefined;
  private drag: { grip: Grip; x: number; y: number; position: number } | undefined;
  private readonly keepTouch = keepsTouch(() => this.drag?.grip.holds === true);
  private turned = false;

  /** Its value, which is that of its `param` or `option` if it has one. */
  get value(): number {
    if (this.hasUpdated) this.bound.binding?.refresh(true);
    this.bind();
    return this.current;
  }
  set value(value: number | undefined) {
    const isTied = this.bind().binding ?? alive(this.param);
    // Vue sets a value that is undefined to 0, and only then clears it. That must not leave the node at 0.
    const wanted = value ?? this.replaced;
    this.replaced = isTied && value === 0 ? this.current : undefined;
    if (wanted !== undefined) this.write(wanted);
    this.own = value;
  }

  /** The MIDI controller that turns it. That of an `option` is kept with the node, for any knob on that option. */
  get midi(): MidiControl | undefined {
    return this.learner.control;
  }
  set midi(midi: MidiControl | undefined) {
    this.learner.keepWith(this.bind().binding, this.bound.path);
    this.learner.control = midi;
  }

  /** Whether it waits for a MIDI controller to move, and will then follow that one. */
  get learning(): boolean {
    return this.learner.learning;
  }
  set learning(learning: boolean | undefined) {
    this.learner.learning = Boolean(learning);
  }

  /** The Signal or Param that holds its value, if one does. */
  private get signal(): AnyParam | undefined {
    return alive(this.param ?? this.bound.binding?.signalOf(this.bound.path));
  }

  private get current(): number {
    const { signal, bound } = this;
    const driven = signal && isDriven(signal) ? (liveValueOf(signal) ?? this.seen.live) : undefined;
    if (signal && (this.param || driven !== undefined)) return driven ?? valueOf(signal);
    if (bound.value !== undefined) return numberIn(this.defaults.unit, bound.value, this.node?.context);
    return this.own ?? this.min ?? this.defaults.min;
  }

  private get scale(): Scale & { label: string } {
    const { defaults } = this;
    const { label = defaults.label ?? "Amount", min = defaults.min, max = defaults.max, unit = defaults.unit } = this;
    const { step = defaults.step, taper = min > 0 ? defaults.taper : "linear" } = this;
    return { label, min, max, unit, step, taper: taper === "log" ? "logarithmic" : taper };
  }

  /** Reads its option. A value from elsewhere widens the range if need be, which then stays while the user turns it. */
  private bind(): KnobElement["bound"] {
    const { bound } = this;
    const { problem, description } = bound;
    if (!bound.look(this.param ? undefined : this.node, this.option)) return bound;
    if (bound.problem !== problem || bound.description !== description) this.requestUpdate();
    if (!bound.binding) return bound;
    this.defaults = { ...this.defaults, label: bound.label };
    if (this.turned || bound.value === this.left) return bound;
    const usual = bound.description ?? (this.signal ? defaultScale(this.signal) : linear(0, 1));
    this.initial = numberIn(usual.unit, bound.value ?? NaN, this.node?.context);
    // So large a value stands for "none".
    this.defaults = { ...(this.initial < UNBOUNDED ? holding(usual, this.initial) : usual), label: bound.label };
    this.left = bound.value;
    this.initialLength = isNoteLength(bound.value) ? bound.value : undefined;
    this.requestUpdate();
    return bound;
  }

  /** One of Tone's Signals is a node too, so what drives it can be heard at its output. */
  private listenTo(param: AnyParam | undefined): number | undefined {
    const isSignal = param?.overridden && "connect" in param;
    const [analyser] = this.tap.on(isSignal ? (param as AnyParam & ToneAudioNode) : undefined);
    if (!param || !analyser) return undefined;
    const samples = new Float32Array(analyser.fftSize);
    analyser.getFloatTimeDomainData(samples);
    const latest = samples[samples.length - 1];
    return isLevel(param) ? toDecibels(Math.abs(latest)) : latest;
  }

  private look(): boolean {
    const { binding, path, value: written } = this.bind();
    const { signal, seen } = this;
    const name = nameInPage(this, this.internals);
    // Most of a panel's knobs are on a plain number that nothing modulates.
    const isPlain = !signal && written === seen.value && seen.from === undefined;
    if (isPlain && binding?.state === this.seenIn && name === seen.name) return false;
    this.seenIn = binding?.state;
    const told = signal && liveValueOf(signal);
    const live = this.listenTo(told === undefined ? signal : undefined) ?? told;
    const driven = signal && isDriven(signal);
    const value = driven && live !== undefined ? live : this.current;
    const gone = this.param ? this.param.disposed : this.option !== undefined && written === undefined;
    const modulation = binding && !gone ? modulationOf(binding, path, value) : {};
    this.seen = { value, driven, gone, name, ...modulation, live: modulation.live ?? live };
    return Object.values(this.seen).join() !== Object.values(seen).join();
  }

  /** Tells whether the value was taken. */
  private write(value: number | string): boolean {
    const { signal, bound } = this;
    if (signal && isDriven(signal)) return false;
    if (bound.binding) return bound.write(value);
    if (signal) move(signal, Number(value));
    this.own = Number(value);
    return true;
  }

  /** @param written - The same value in Tone's notation. */
  private turnTo(value: number, written?: string): void {
    this.bind();
    if (this.seen.gone || (value === this.current && !written)) return;
    // A note length stays one, and follows the tempo, where the node keeps it so.
    const keepsText = written && this.bound.binding && !this.bound.binding.paramOf(this.bound.path);
    const isTaken = (keepsText && this.write(written)) || this.write(value);
    this.turned ||= isTaken;
    this.watch.wake();
    this.requestUpdate();
    if (!isTaken) return;
    this.left = this.bound.value;
    this.emit("input", { value, option: this.option });
  }

  /** Takes typed text, or says what is wrong with it. */
  private take(typed: string): string | undefined {
    const { min, max, unit, step } = this.scale;
    const value = readTyped(typed, unit, (this.param ?? this.node)?.context);
    if (Number.isNaN(value)) return `Type ${examplesOf(unit)}.`;
    // A logarithmic taper has no room for a time of 0.
    const isNone = this.min === undefined && this.bound.binding && unit === "s" && value === 0;
    const held = step ? valueAt(this.scale, positionOf(this.scale, value)) : clamp(value, isNone ? 0 : min, max);
    const text = typed.trim().toLowerCase();
    this.turnTo(held, held === value && isNoteLength(text) ? text : undefined);
    this.letGo();
    return undefined;
  }

  private readonly letGo = () => {
    const { turned } = this;
    this.drag = undefined;
    this.turned = false;
    if (turned) this.emit("change", { value: this.current, option: this.option });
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

  private readonly press = (event: KeyboardEvent) => {
    const { key } = event;
    const value = valueAfter(event, this.scale, this.value, this.step);
    if (isShortcut(event)) return;
    if (value !== undefined) this.turnTo(value);
    else if (/^(Enter|[\d.,-])$/.test(key)) this.type(key === "Enter" ? undefined : key);
    else if (/^m$/i.test(key) || (key === "Escape" && this.learning)) this.learner.toggle();
    else return;
    event.preventDefault();
  };

  private type(first?: string): void {
    if (!this.seen.driven && !this.seen.gone) void this.field.open(first ?? this.shown, !first);
  }

  private readonly endKeys = () => {
    if (!this.drag) this.letGo();
  };

  private readonly reset = () => {
    if (Number.isFinite(this.initial)) this.turnTo(this.initial, this.initialLength);
    this.letGo();
  };

  private get shown(): string {
    const { value, live, driven, gone } = this.seen;
    if (gone || (driven && live === undefined)) return gone ? "–" : "modulated";
    if (!driven && isNoteLength(this.bound.value)) return this.bound.value;
    const { unit } = this.scale;
    return unit === "Hz" && value >= UNBOUNDED ? "off" : format(value, unit);
  }

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    this.replaced = undefined;
    if (["param", "node", "option"].some((name) => changed.has(name)) || !this.hasUpdated) {
      this.left = NaN;
      this.initialLength = this.seenIn = undefined;
      this.bound.forget();
      this.defaults = defaultScale(alive(this.param));
      this.initial = this.bind().binding ? this.initial : this.current;
    }
    if (changed.size > 0 || !this.hasUpdated) this.watch.wake();
    this.learner.keepWith(this.bound.binding, this.bound.path);
  }

  /** @internal */
  protected override render() {
    const { scale, shown, seen, field, learner } = this;
    const fault = problemOf(scale) ?? (seen.gone ? this.bound.problem : undefined);
    if (fault) return problemView(fault);
    const name = seen.name || scale.label;
    return html`
      <div part="label" aria-hidden="true" title=${scale.label}>${scale.label}</div>
      <div
        part="dial"
        role="slider"
        tabindex="0"
        aria-label=${name}
        aria-valuemin=${scale.min}
        aria-valuemax=${scale.max}
        aria-valuenow=${clamp(seen.value, scale.min, scale.max)}
        aria-valuetext=${shown}
        aria-readonly=${Boolean(seen.driven)}
        aria-disabled=${Boolean(seen.gone)}
        @pointerdown=${this.grab}
        @pointermove=${this.follow}
        @touchmove=${this.keepTouch}
        @lostpointercapture=${this.letGo}
        @keydown=${this.press}
        @keyup=${this.endKeys}
        @blur=${this.endKeys}
        @dblclick=${this.reset}
      >
        ${dialView(scale, seen.value, seen)}
      </div>
      <div class="foot">${field.view(shown, name, () => this.type())} ${learner.view()}</div>
      ${problemView(field.problem ?? this.bound.problem ?? learner.problem)}
    `;
  }
}
