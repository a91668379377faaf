type Step = (param: AudioParam) => void;

/**
 * The way from a control to one AudioParam that may not exist yet. What is sent early is kept, and
 * replayed in full: Tone's own timeline remembers only its last 1000 events.
 */
export class Lane {
  private backlog: Step[] | undefined = [];
  private param: AudioParam | undefined;

  constructor(
    readonly initial: number,
    private readonly onClose: (param: AudioParam | undefined) => void,
  ) {}

  send(step: Step): void {
    if (this.param) step(this.param);
    else this.backlog?.push(step);
  }

  attach(param: AudioParam): void {
    if (!this.backlog) return;
    for (const step of this.backlog) step(param);
    this.backlog = undefined;
    this.param = param;
  }

  close(): void {
    this.onClose(this.param);
    this.param = this.backlog = undefined;
  }
}

/** The largest value of an AudioParam. */
export const FLOAT32_MAX = 3.4028234663852886e38;

/** As much of an AudioParam as Tone's Param uses, with every call passed to `send`. */
export function forwardingParam(send: (step: Step) => void): AudioParam {
  const methods = [
    "setValueAtTime",
    "linearRampToValueAtTime",
    "exponentialRampToValueAtTime",
    "setTargetAtTime",
    "cancelScheduledValues",
  ] as const;
  const forwarders = methods.map((method) => [
    method,
    (...args: number[]) => send((param) => Reflect.apply(param[method], param, args)),
  ]);
  return {
    ...Object.fromEntries(forwarders),
    // Native Firefox has no such method. Tone calls it only with no event after `time`, and then sets the value itself.
    cancelAndHoldAtTime: (time: number) => send((param) => param.cancelAndHoldAtTime?.(time)),
    defaultValue: 0,
    minValue: -FLOAT32_MAX,
    maxValue: FLOAT32_MAX,
  } as AudioParam;
}
