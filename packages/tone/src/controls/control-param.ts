import { clamp, refuse } from "@buttertone/core/internal";
import { Param, type BaseContext, type Unit } from "tone";
import { createInlet, type Inlet } from "./inlet.js";
import { FLOAT32_MAX, forwardingParam, Lane } from "./lane.js";
import { toNumber } from "./units.js";

export type ControlUnit = "frequency" | "cents" | "positive" | "decibels";

/** Param's constructor insists on a real AudioParam; this one is never touched. */
const placeholders = /* @__PURE__ */ new WeakMap<BaseContext, AudioParam>();

function placeholder(context: BaseContext): AudioParam {
  const param = placeholders.get(context) ?? context.createGain().gain;
  placeholders.set(context, param);
  return param;
}

/** A Tone Param whose automation and input go to any number of AudioParams, present or future. */
export class ControlParam<U extends ControlUnit> extends Param<U> {
  private readonly lanes = new Set<Lane>();
  private inlet: Inlet | undefined;
  /** The control's own value before anything was plugged into it. */
  private resting: number;

  constructor(
    context: BaseContext,
    private readonly label: string,
    units: U,
    value: number,
  ) {
    super({ context, units, convert: units !== "decibels", param: placeholder(context) });
    this._param = forwardingParam((step) => this.lanes.forEach((lane) => lane.send(step)));
    this._initialValue = this.resting = value;
    this.setValueAtTime(value as Unit.UnitMap[U], 0);
    Object.defineProperty(this, "input", { get: () => this.openInlet() });
  }

  /** Starts a copy of this control's automation and input. */
  openLane(): Lane {
    const lane = new Lane(Number(this.getValueAtTime(this.immediate())), (param) => {
      if (this.lanes.delete(lane) && param) this.inlet?.node.disconnect(param);
    });
    // From time 0, since an offline processor runs from the start even if its node is made later.
    lane.send((param) => param.setValueAtTime(lane.initial, 0));
    this.apply(forwardingParam((step) => lane.send(step)));
    this.lanes.add(lane);
    if (this.inlet) this.feed(lane, this.inlet.node);
    return lane;
  }

  /** The value with whatever is plugged in; where that cannot be read, the value before it took over. */
  get liveValue(): number {
    const incoming = this.inlet?.read();
    const own = Number(this.value);
    const unheard = incoming === undefined || (incoming === 0 && this.units === "frequency");
    return this.overridden && unheard ? this.resting : own + (incoming ?? 0);
  }

  override get value(): Unit.UnitMap[U] {
    return super.value;
  }

  // Tone cancels automation before it looks at a new value, so these look first.
  override set value(value: Unit.UnitMap[U]) {
    this._fromType(value);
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
    if (this.units === "decibels") return this.linearRampToValueAtTime(value, endTime);
    return super.exponentialRampToValueAtTime(value, endTime);
  }

  override cancelScheduledValues(time: Unit.Time): this {
    // This is the first thing that a signal does when it takes the control over.
    if (time === 0 && !this.overridden) this.resting = Number(this.value);
    return super.cancelScheduledValues(time);
  }

  override dispose(): this {
    this.lanes.forEach((lane) => lane.close());
    return super.dispose();
  }

  protected override _fromType(value: Unit.UnitMap[U]): number {
    const number = toNumber(this.context, this.units, value);
    if (Number.isNaN(number)) {
      refuse(
        this.label,
        value,
        this.units === "frequency" ? 'a number of Hz, a note ("C4") or a time ("8n")' : "a number",
      );
    }
    return this.overridden ? 0 : clamp(number, { min: Math.max(this.minValue, -FLOAT32_MAX), max: FLOAT32_MAX });
  }

  private openInlet(): AudioNode {
    if (!this.inlet) {
      const { node } = (this.inlet = createInlet(this.context));
      this.lanes.forEach((lane) => this.feed(lane, node));
    }
    return this.inlet.node;
  }

  private feed(lane: Lane, node: AudioNode): void {
    lane.send((param) => node.connect(param));
  }
}
