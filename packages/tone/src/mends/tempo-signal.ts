import type { Param } from "tone";

/** The insides of a Transport's `bpm`, or of a Clock's `frequency`. */
interface TickSignal {
  _constantSource: { _source?: ConstantSourceNode };
  _param: Pick<Param, "apply" | "context" | "getValueAtTime"> & {
    _param: AudioParam;
    _fromType(value: number): number;
  };
}

/**
 * In Tone 15.5, a Signal that is made before its context runs schedules on a placeholder, until it gets a source.
 * A clock's signal stays on the placeholder, so that every rate that is synced to it stands still. This moves it
 * to its source, if it has one by now, with all that is scheduled.
 */
export function mendTempoSignal(signal: object | undefined): void {
  if (!signal) return;
  const { _constantSource, _param: rate } = signal as TickSignal;
  const offset = _constantSource._source?.offset;
  if (!offset || rate._param === offset) return;
  rate._param = offset;
  rate.apply(offset);
  // `apply` gave the present value in beats a minute, and the signal carries ticks a second.
  const now = rate.context.currentTime;
  offset.setValueAtTime(rate._fromType(rate.getValueAtTime(now)), now);
}
