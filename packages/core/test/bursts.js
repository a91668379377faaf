// The jumps that the tests of bursts try, and the overshoot that docs/limits.md allows them.
import fc from "fast-check";
import { hasGain } from "../src/design/types.js";
import { CIRCUITS, FAMILIES, logBetween } from "./specs.js";

export const familiesOf = (type) =>
  hasGain(type) ? ["butterworth", "chebyshev1", "chebyshev2", "elliptic"] : [...FAMILIES, ...CIRCUITS];

export const controlsOf = (type) =>
  hasGain(type) ? ["Q", "gain"] : /^(low|high)pass/.test(type) ? ["Q", "morph"] : ["Q"];

/** For each rolloff, a seeded setting of a filter, and the value `to` which its control jumps. */
export function jumpsOf(kind, rolloffs) {
  const values = {
    frequency: logBetween(60, 2000),
    // Above Q 20 a circuit sings by itself, and has no steady peak to speak of.
    Q: logBetween(0.5, CIRCUITS.includes(kind.family) ? 19 : 30),
    gain: fc.integer({ min: -24, max: 24 }),
    morph: kind.control === "morph" ? fc.constantFrom(0, 0.3, 0.5, 0.8, 1) : fc.constant(0),
  };
  const seed = [...Object.values(kind).join()].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  const settings = fc.record({ ...values, to: values[kind.control] });
  return fc
    .sample(settings, { seed, numRuns: rolloffs.length, unbiased: true })
    .map((setting, i) => ({ ...kind, ...setting, rolloff: rolloffs[i] }));
}

/** In dB. It is more than 3 where the tone lies beside a pole that rings for a long time, and the two beat. */
export function allowedFor({ type, family, rolloff, Q, gain, control, to }) {
  if (control === "frequency") return /shelf/.test(type) && gain > 0 && rolloff < -24 ? 6.2 : 3;
  if (type === "lowpass" || type === "highpass")
    return /bessel|chebyshev1|elliptic/.test(family) && control === "Q" && to > Q && rolloff >= -24 ? 4.8 : 3;
  if (type === "allpass") return /legendre|chebyshev|elliptic/.test(family) && rolloff < -48 ? 4.9 : 3;
  if (type === "peaking") return /biquad|chebyshev/.test(family) && control === "gain" && rolloff < -48 ? 5.1 : 3;
  return /shelf/.test(type) && /chebyshev|elliptic/.test(family) && control === "gain" && rolloff < -24 ? 7 : 3;
}
