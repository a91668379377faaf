import type * as Tone from "tone";

const TIME_CONSTANT = 0.008;
/** By then the smoothing is within -100 dB of its end. */
export const GLIDE_SECONDS = 12 * TIME_CONSTANT;

/**
 * Moves one of Tone's own parameters without a click. In a silent session time stands still, so there it jumps.
 * A ramp would not do: it takes two calls, and if the audio thread runs between them it starts with a jump.
 */
export function smoothTo<U extends Tone.Unit.UnitName>(
  param: Tone.Param<U> | Tone.Signal<U>,
  value: Tone.Unit.UnitMap[U],
): void {
  if (param.context.isOffline) return void (param.value = value);
  const time = param.immediate() + param.sampleTime;
  param.cancelScheduledValues(time + param.sampleTime).setTargetAtTime(value, time, TIME_CONSTANT);
}

/** Acts once a `smoothTo` has ended. In a silent session that is at once. */
export function afterFade(context: Tone.BaseContext, action: () => void): void {
  if (context.isOffline) action();
  else context.setTimeout(action, GLIDE_SECONDS);
}

/** Disposes of an instrument once it has faded out. */
export function fadeAway(instrument: Tone.ToneAudioNode & { volume: Tone.Param<"decibels"> }): void {
  smoothTo(instrument.volume, -Infinity);
  afterFade(instrument.context, () => instrument.dispose());
}
