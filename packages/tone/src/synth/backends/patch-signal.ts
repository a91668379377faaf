import { clamp } from "@buttertone/core/check";
import type { Parameter } from "@buttertone/core/patch";
import type { BaseContext, Unit } from "tone";
import type { ControlUnit } from "../../signal/lazy-param.js";
import { LazySignal } from "../../signal/lazy-signal.js";
import { restingValue, syncedValue } from "../../signal/resting.js";
import { followsTempo, numberOf, unitsOf } from "../patches/notation.js";

/** Later than anything that is scheduled. */
const FAR_FUTURE = 1e9;

/** The Signal of one of a patch's parameters. A value such as `"8n"` follows the tempo, until something else moves it. */
export class PatchSignal extends LazySignal<ControlUnit> {
  #onTempo: { written: string; number: number } | undefined;

  constructor(
    context: BaseContext,
    path: string,
    readonly _$declared: Parameter,
    value: unknown,
  ) {
    super(context, path, unitsOf(_$declared), numberOf(value, _$declared, context));
    this.#remember(value);
  }

  override get value(): Unit.UnitMap[ControlUnit] {
    return super.value;
  }
  override set value(value: Unit.UnitMap[ControlUnit]) {
    super.value = value;
    this.#remember(value);
  }

  /** What `get` gives for it, which is within its range as what is heard is. */
  get _$written(): number | string {
    const value = Number(restingValue(this));
    return value === this.#onTempo?.number ? this.#onTempo.written : clamp(value, this._$declared);
  }

  /** @param value - It has been checked. */
  _$write(value: unknown, time: number): void {
    // A synced Signal adds its value to the tempo's share, so what `get` has reported for it must change nothing.
    if (syncedValue(this) !== undefined && value === this._$written) return;
    this.input.jump(numberOf(value, this._$declared, this.context), time);
    this.#remember(value);
  }

  _$followTempo(time: number): void {
    const last = this.#onTempo;
    if (last && [time, FAR_FUTURE].every((at) => this.getValueAtTime(at) === last.number))
      this._$write(last.written, time);
  }

  #remember(value: unknown): void {
    const { _$declared: declared, context } = this;
    this.#onTempo = followsTempo(value) ? { written: value, number: numberOf(value, declared, context) } : undefined;
  }
}
