import { clamp, refuse } from "@buttertone/core/check";
import type { ControlSource, ControlTarget } from "@buttertone/web-audio/main-thread";
import { dbToGain, Param, type BaseContext, type Unit } from "tone";
import { keepFromVue } from "../options/vue.js";
import { environmentOf } from "./environment.js";
import { FLOAT32_MAX, forwardingParam } from "./forwarding-param.js";
import { createInlet, type Inlet } from "./inlet.js";
import { restingValue, setRestingValue, trackRestingValue } from "./resting.js";
import { toNumber } from "./units.js";

export type ControlUnit =
  "frequency" | "cents" | "positive" | "decibels" | "normalRange" | "audioRange" | "time" | "number";

/** What an error calls a control. A function is for one whose name can change. */
export type Label = string | (() => string);

/**
 * A Tone Param that feeds any number of targets, present or future. While it is one number, they hold
 * that number. Automation starts a constant source, and whatever is plugged in arrives through a gain.
 */
export class LazyParam<U extends ControlUnit> extends Param<U> implements ControlSource {
  /** Whether an output of its own node may be plugged into it. To be set before anything is. */
  cyclic = false;
  /** Hears each value that it is given. */
  onValue: ((value: number) => void) | undefined;
  /** For a control that its own node drives: its value while what drives it cannot be read. */
  estimate: (() => number) | undefined;
  readonly #targets = new Set<ControlTarget>();
  readonly #label: Label;
  #lingers = false;
  #held: number;
  #source: ConstantSourceNode | undefined;
  #inlet: Inlet | undefined;

  /** @param convert - Whether decibels reach the targets as a linear gain. */
  constructor(context: BaseContext, label: Label, units: U, value: number, convert = units !== "decibels") {
    // Param's constructor insists on a real AudioParam. This one is replaced before anything touches it.
    super({ context, units, convert, param: environmentOf(context).placeholder });
    this._param = forwardingParam({
      hold: (number) => this.#hold(number),
      peek: () => this.#source?.offset,
      open: () => this.#openSource().offset,
      inlet: () => this.#openInlet(),
    });
    this.#label = label;
    trackRestingValue(this);
    keepFromVue(this);
    this._initialValue = this.#held = this._fromType(value as Unit.UnitMap[U]);
    this.setValueAtTime(value as Unit.UnitMap[U], 0);
    // Not a closure: V8 keeps the first instance's getter, and all that it refers to, for every other.
    Object.defineProperty(this, "input", { get: this.#openInlet });
  }

  /** Goes to a value at a time, in place of whatever was scheduled from then on. */
  jump(value: number, time: number): void {
    if (this.overridden) setRestingValue(this, value);
    else if (value !== this.getValueAtTime(time))
      this.cancelScheduledValues(time).setValueAtTime(value as Unit.UnitMap[U], time);
  }

  feed(target: ControlTarget): () => void {
    target.hold(this.#held);
    if (this.#source) target.connect(this.#source, true);
    if (this.#inlet) target.connect(this.#inlet.output, false);
    this.#targets.add(target);
    return () => this.#targets.delete(target);
  }

  /** A node that plays the control out. */
  openOutlet(): AudioNode {
    const outlet = this.context.createGain();
    this.#openSource();
    this.feed({ hold: () => undefined, connect: (node) => node.connect(outlet) });
    return outlet;
  }

  /** The value with whatever is plugged in; where that cannot be read, the value before it took over. */
  get liveValue(): number {
    const incoming = this.#inlet?.read();
    const own = Number(this.value);
    const unheard = incoming === undefined || (incoming === 0 && this.units === "frequency");
    if (unheard && this.estimate) return this.estimate();
    return this.overridden && unheard ? Number(restingValue(this)) : own + (incoming ?? 0);
  }

  /** The same for decibels that reach the targets as a linear gain. What is plugged in is added to that gain. */
  get liveGain(): number {
    const incoming = this.#inlet?.read();
    if (this.overridden) return incoming ?? dbToGain(Number(restingValue(this)));
    return dbToGain(Number(this.value)) + (incoming ?? 0);
  }

  override get value(): Unit.UnitMap[U] {
    return super.value;
  }

  // Tone cancels automation before it looks at a new value, so these look first.
  override set value(value: Unit.UnitMap[U]) {
    this._fromType(value);
    if (this.overridden) setRestingValue(this, toNumber(this.context, this.units, value));
    super.value = value;
  }

  override linearRampTo(value: Unit.UnitMap[U], rampTime: Unit.Time, startTime?: Unit.Time): this {
    this._fromType(value);
    return super.linearRampTo(value, rampTime, startTime);
  }

  override exponentialRampTo(value: Unit.UnitMap[U], rampTime: Unit.Time, startTime?: Unit.Time): this {
    this._fromType(value);
    return super.exponentialRampTo(value, rampTime, startTime);
  }

  override targetRampTo(value: Unit.UnitMap[U], rampTime: Unit.Time, startTime?: Unit.Time): this {
    this._fromType(value);
    return super.targetRampTo(value, rampTime, startTime);
  }

  /** A straight line in decibels is an exponential in gain, and it can cross zero. */
  override exponentialRampToValueAtTime(value: Unit.UnitMap[U], endTime: Unit.Time): this {
    if (this.units === "decibels" && !this.convert) return this.linearRampToValueAtTime(value, endTime);
    return super.exponentialRampToValueAtTime(value, endTime);
  }

  /** Has its nodes play on after `dispose`, until the function that it returns is called. */
  linger(): () => void {
    this.#lingers = true;
    return () => this.#stopNodes();
  }

  override dispose(): this {
    if (!this.#lingers) this.#stopNodes();
    return super.dispose();
  }

  #stopNodes(): void {
    this.#targets.clear();
    this.#source?.stop();
    this.#source?.disconnect();
    this.#inlet?.node.disconnect();
    this.#inlet?.output.disconnect();
  }

  protected override _fromType(value: Unit.UnitMap[U]): number {
    const number = toNumber(this.context, this.units, value);
    if (Number.isNaN(number)) {
      refuse(
        typeof this.#label === "string" ? this.#label : this.#label(),
        value,
        this.units === "frequency" ? 'a number of Hz, a note ("C4") or a time ("8n")' : "a number",
      );
    }
    this.onValue?.(number);
    if (this.overridden) return 0;
    const range = { min: Math.max(this.minValue, -FLOAT32_MAX), max: Math.min(this.maxValue, FLOAT32_MAX) };
    return clamp(this.units === "decibels" && this.convert ? dbToGain(number) : number, range);
  }

  /** A target adds up its nodes and forgets what it holds, so beside an inlet only 0 can be held. */
  #hold(value: number): boolean {
    if (this.#source || (this.#inlet && value !== 0)) return false;
    if (value !== this.#held) this.#targets.forEach((target) => target.hold(value));
    this.#held = value;
    return true;
  }

  #openSource(): ConstantSourceNode {
    if (!this.#source) {
      const source = (this.#source = this.context.createConstantSource());
      // From time 0, since an offline render runs from the start even if this is called later.
      source.offset.setValueAtTime(this.#held, 0);
      source.start(0);
      this.#targets.forEach((target) => target.connect(source, true));
    }
    return this.#source;
  }

  #openInlet(): AudioNode {
    if (!this.#inlet) {
      if (this.#held !== 0) this.#openSource();
      const { output } = (this.#inlet = createInlet(this.context, this.cyclic));
      this.#targets.forEach((target) => target.connect(output, false));
    }
    return this.#inlet.node;
  }
}
