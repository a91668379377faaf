/** An envelope module in closed form, with the shapes of Tone's Envelope. */

/** Its times are in seconds. Each curve is `"linear"`, `"exponential"` or its points. */
export interface EnvelopeShape extends Record<"delay" | "attack" | "decay" | "sustain" | "release", number> {
  attackCurve: unknown;
  decayCurve: unknown;
  releaseCurve: unknown;
  oneShot: boolean;
  stopsAfterDecay: boolean;
}

/** When a voice's envelopes were started and let go, and the same for the note of a line before, if it still sounded. */
export interface Gate {
  start: number;
  released: number;
  before?: Gate;
}

/** An exponential segment turns into a straight line after this share of its time. */
const APPROACH = 0.9;

function segmentAt(from: number, to: number, curve: unknown, seconds: number, elapsed: number): number {
  if (elapsed >= seconds) return to;
  if (Array.isArray(curve)) return (to || from) * curve[Math.round(((curve.length - 1) * elapsed) / seconds)];
  const bent = curve === "exponential" ? Math.min(elapsed, APPROACH * seconds) : 0;
  const reached = to + (from - to) * 200 ** (-bent / Math.log(1 + seconds));
  return reached + ((to - reached) * (elapsed - bent)) / (seconds - bent);
}

/** Its value at a time, and its `progress` as a Reading has it. */
export function envelopeAt(shape: EnvelopeShape, gate: Gate, time: number): { value: number; progress: number } {
  const { delay, decay, sustain, release } = shape;
  const origin = gate.before ? envelopeAt(shape, gate.before, gate.start).value : 0;
  const attack = shape.attack * (shape.attackCurve === "linear" ? 1 - origin : 1);
  const peakTime = gate.start + delay + attack;

  function heldAt(at: number) {
    const elapsed = at - gate.start - delay;
    if (elapsed < 0) return { value: origin, progress: 0 };
    if (at < peakTime)
      return { value: segmentAt(origin, 1, shape.attackCurve, attack, elapsed), progress: elapsed / attack };
    if (decay === 0) return { value: 1, progress: 2 };
    const value = segmentAt(1, sustain, shape.decayCurve, decay, at - peakTime);
    return { value, progress: 1 + Math.min((at - peakTime) / decay, 1) };
  }
  const released = Math.max(gate.released, shape.oneShot ? peakTime + decay : -Infinity);
  if (time <= released) return heldAt(time);
  const value = segmentAt(heldAt(released).value, 0, shape.releaseCurve, release, time - released);
  return { value, progress: 3 + Math.min((time - released) / release, 1) };
}

/** For how many seconds it runs, if its key is held for so many. */
export function lengthOf(shape: EnvelopeShape, held: number): number {
  const { delay, attack, decay, sustain, release, oneShot, stopsAfterDecay } = shape;
  const decayed = delay + attack + decay;
  const released = Math.max(held, oneShot ? decayed : 0);
  const endsInDecay = sustain === 0 && (stopsAfterDecay || (decay > 0 && released >= decayed));
  return Math.min(released + release, endsInDecay ? decayed : Infinity);
}
