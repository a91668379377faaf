import type { Wires } from "./wires.js";

/** Twice in a row, this turns any sound into exact zeros. */
const FAINT = 1e-30;

/**
 * A worklet node that follows its input turns mono when the input ends, in the middle of its tail. So its output is fed
 * back to its input as silence, which still has the channels. Returns the start of that loop.
 */
export function latchChannels(wires: Wires, node: AudioNode): AudioNode {
  // A gain of 0 costs least, but Firefox takes the channels away from what it knows to be silence.
  const keepsChannels = /AppleWebKit/.test(globalThis.navigator?.userAgent);
  const start = wires.gain(keepsChannels ? 0 : FAINT, node);
  // Web Audio mutes a cycle that has no delay in it.
  const delay = wires.connect(keepsChannels ? start : wires.gain(FAINT, start), wires.context.createDelay(0.01));
  wires.connect(delay, node);
  return start;
}
