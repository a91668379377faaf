import { connect, disconnect, type Signal, type ToneAudioNode } from "tone";

/** The audio node or AudioParam behind a Signal: given the Signal itself, Tone 15.1.22's `disconnect` cuts every connection. */
export function socketOf(signal: Signal<"cents">): AudioNode | AudioParam {
  return (signal.input as { input: AudioNode | AudioParam }).input;
}

/** Adds `next` to a Signal, in place of `previous`. */
export function replug(signal: Signal<"cents">, previous: ToneAudioNode | null, next: ToneAudioNode | null): void {
  try {
    if (previous) disconnect(previous, socketOf(signal));
  } catch {
    // Its owner has disconnected it already.
  }
  if (next) connect(next, socketOf(signal));
}
