import type { ResponseControls } from "./blueprint.js";
import type { Layout } from "./layout.js";
import { lowShare } from "./morph.js";

/** What the Web Audio spec makes of a filter whose cutoff is 0, and of one at Nyquist: a plain gain. They are written to `gains` in that order. */
export function extremeGains(layout: Layout, controls: ResponseControls, gains: Float64Array): void {
  const { type, prototype, mirrored } = layout;
  let order = 0;
  for (let i = 0; i < prototype.length; i++) order += prototype[i].poles;
  for (let end = 0; end < 2; end++) {
    // Whether this is the end at which a lowpass is open.
    const low = (end === 1) !== mirrored;
    let gain: number = layout.invertsAtZero && end === 0 ? -1 : layout.polarity;
    if (layout.morphs) gain *= lowShare(low ? controls.morph : 1 - controls.morph) ** prototype.length;
    else if (type === "bandpass" || (!low && (type === "lowpass" || type === "highpass"))) gain = 0;
    else if (low && layout.boosts && !layout.band)
      gain *= Math.exp(controls.gain * layout.shelfPower * order * (Math.LN10 / 10));
    gains[end] = gain;
  }
}
