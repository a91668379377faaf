import { isCircuit as isCircuitFamily } from "buttertone/core";

/** Which of a filter's options matter, given its type and family. */
interface Kind {
  type?: unknown;
  family?: unknown;
  shelfFamily?: unknown;
}

export const hasGain = ({ type }: Kind) => /shelf|peaking/.test(String(type));
export const isShelf = ({ type }: Kind) => String(type).endsWith("shelf");
export const hasShelfQ = (kind: Kind) => isShelf(kind) && (kind.shelfFamily ?? "butterworth") === "butterworth";
export const canMorph = ({ type, family = "butterworth" }: Kind) =>
  /lowpass|highpass/.test(String(type)) && /butterworth|linkwitz-riley|ladder/.test(String(family));
export const hasQ = (kind: Kind) => !isShelf(kind);
export const isBand = ({ type }: Kind) => /bandpass|notch|peaking/.test(String(type));
export const isCircuit = (kind: Kind) =>
  !hasGain(kind) && kind.type !== "allpass" && isCircuitFamily(String(kind.family));
export const hasRipple = (kind: Kind) =>
  hasGain(kind) ? /chebyshev|elliptic/.test(String(kind.shelfFamily)) : /chebyshev1|elliptic/.test(String(kind.family));
export const hasAttenuation = (kind: Kind) => !hasGain(kind) && /chebyshev2|elliptic/.test(String(kind.family));
