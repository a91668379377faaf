/**
 * A polyphase IIR halfband: two paths of four first-order allpasses, from the elliptic design of order 17
 * (Valenzuela and Constantinides, 1983). At 44.1 kHz it passes 20 kHz, and is 104 dB down from 24.1 kHz.
 */
import { AUDIO_AT, SPARE_AT } from "./kernel/memory.js";

/** Five values for each path and channel: an allpass's last output is the next one's last input. */
export const HALFBAND_STATE = 20;

/** A circuit never passes its rail, but a halfband rings past it when wild controls make it buzz. */
const PEAK = 3.9;

/** The two paths in turn. */
const COEFFICIENTS = /* @__PURE__ */ Float64Array.of(
  0.03735838,
  0.1393387,
  0.28130537,
  0.43620995,
  0.58440755,
  0.71701909,
  0.83455011,
  0.94429212,
);

/** Doubles the rate of `frames` frames of the kernel's audio, or halves that of twice as many and clips them if asked. */
export function resample(memory: Float64Array, state: Float64Array, frames: number, up: boolean, clips: boolean): void {
  if (up) memory.copyWithin(SPARE_AT, AUDIO_AT, AUDIO_AT + 2 * frames);
  // At the higher rate the samples come in fours: left and right of one path, and then of the other.
  for (let slot = 0; slot < 4; slot++) {
    const path = up ? slot >> 1 : 1 - (slot >> 1);
    const a = COEFFICIENTS[path];
    const b = COEFFICIENTS[path + 2];
    const c = COEFFICIENTS[path + 4];
    const d = COEFFICIENTS[path + 6];
    let s0 = state[slot];
    let s1 = state[slot + 4];
    let s2 = state[slot + 8];
    let s3 = state[slot + 12];
    let s4 = state[slot + 16];
    for (let i = 0; i < frames; i++) {
      const x = memory[up ? SPARE_AT + 2 * i + (slot & 1) : AUDIO_AT + 4 * i + slot];
      const y1 = s0 + a * x - a * s1;
      const y2 = s1 + b * y1 - b * s2;
      const y3 = s2 + c * y2 - c * s3;
      memory[AUDIO_AT + 4 * i + slot] = s4 = s3 + d * y3 - d * s4;
      s0 = x;
      s1 = y1;
      s2 = y2;
      s3 = y3;
    }
    state[slot] = s0;
    state[slot + 4] = s1;
    state[slot + 8] = s2;
    state[slot + 12] = s3;
    state[slot + 16] = s4;
  }
  for (let i = 0; !up && i < 2 * frames; i++) {
    const at = AUDIO_AT + 2 * i - (i & 1);
    const peak = clips ? PEAK : Infinity;
    memory[AUDIO_AT + i] = Math.min(Math.max((memory[at] + memory[at + 2]) / 2, -peak), peak);
  }
}
