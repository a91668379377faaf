import type { Design } from "@buttertone/core";
import { checkInteger } from "@buttertone/core/check";
import { magnitudeOf } from "@buttertone/core/design";

/** A gain at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone: frequency `i` is 20 + 19980 × (i / len)² Hz. */
export function sampleResponse(len: number, sampleRate: number, gainAt: (hz: number) => number): Float32Array {
  const gains = new Float32Array(checkInteger("len", len, 0, 2 ** 20));
  for (let i = 0; i < len; i++) gains[i] = gainAt(Math.min(20 + 19980 * (i / len) ** 2, sampleRate / 2));
  return gains;
}

export function drawResponse(design: Design, len: number, sampleRate: number): Float32Array {
  return sampleResponse(len, sampleRate, magnitudeOf(design));
}
