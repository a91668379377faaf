import { divide, warp } from "@buttertone/core/design";
import { polar, type Transfer } from "../response/transfer.js";

interface PhaserState {
  /** Of the allpasses, in Hz. */
  centre: number;
  stages: number;
  Q: number;
  feedback: number;
}

/** As dsp/units/phaser.ts bends it, so that the loop always dies away. */
function limitFeedback(feedback: number): number {
  const size = Math.min(Math.abs(feedback), 1);
  const excess = Math.max(size - 0.9, 0) / 0.058;
  return Math.sign(feedback) * (Math.min(size, 0.9) + (0.058 * excess) / Math.hypot(1, excess));
}

/** With A for the response of the allpasses, a Phaser's wet side is A / (1 - feedback × A). */
export function phaserTransfer({ centre, stages, Q, feedback }: PhaserState, sampleRate: number): Transfer {
  const corner = warp(Math.min(Math.max(centre, 1), 0.49 * sampleRate), sampleRate);
  const amount = limitFeedback(feedback);
  return (hz) => {
    const ratio = Math.tan((Math.PI * hz) / sampleRate) / corner;
    const allpass = polar(1, -2 * stages * Math.atan2(ratio / Math.max(Q, 0.001), 1 - ratio * ratio));
    return divide(allpass, { re: 1 - amount * allpass.re, im: -amount * allpass.im });
  };
}
