import { Param } from "tone";

/** The largest value of an AudioParam. */
export const FLOAT32_MAX = 3.4028234663852886e38;

export interface Automation {
  /** Takes a value that is set from time 0, if it can do without an AudioParam. */
  hold(value: number): boolean;
  /** The AudioParam, if there is one yet. */
  peek(): AudioParam | undefined;
  /** The AudioParam, which is made if need be. */
  open(): AudioParam;
  /** The node at which a signal is plugged in. */
  inlet(): AudioNode;
}

function getInput(this: Pick<Automation, "inlet">): AudioNode {
  return this.inlet();
}

/** As much of an AudioParam as Tone's Param uses, for a real one that is made only once something is scheduled. */
export function forwardingParam({ hold, peek, open, inlet }: Automation): AudioParam {
  const methods: Record<string, (...args: number[]) => unknown> = {
    setValueAtTime: (value, time) => (time === 0 && hold(value)) || open().setValueAtTime(value, time),
    linearRampToValueAtTime: (value, time) => open().linearRampToValueAtTime(value, time),
    exponentialRampToValueAtTime: (value, time) => open().exponentialRampToValueAtTime(value, time),
    setTargetAtTime: (value, time, constant) => open().setTargetAtTime(value, time, constant),
    cancelScheduledValues: (time) => peek()?.cancelScheduledValues(time),
    // Native Firefox has no such method. Tone calls it only with no event after `time`, and then sets the value itself.
    cancelAndHoldAtTime: (time) => peek()?.cancelAndHoldAtTime?.(time),
  };
  const members = { ...methods, defaultValue: 0, minValue: -FLOAT32_MAX, maxValue: FLOAT32_MAX, inlet };
  // The Transport's `syncSignal` connects to it. Tone's `connect` follows the `input` of a Param, so it poses as one.
  return Object.setPrototypeOf(Object.defineProperty(members, "input", { get: getInput }), Param.prototype);
}
