/** A value, and the audio time in seconds at which to apply it. */
export interface Timed<T> {
  value: T;
  time: number;
}

export function isTimed<T>(event: T | Timed<T>): event is Timed<T> {
  return typeof event === "object" && event !== null && "value" in event && "time" in event;
}
