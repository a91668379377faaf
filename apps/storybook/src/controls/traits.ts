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

/** The rolloff that a filter really has when it is asked for one. Families and types have only some slopes. */
export function rolloffOf(kind: Kind, asked: number): number {
  const { type, family, shelfFamily = "butterworth" } = kind;
  if (family === "biquad" && (!hasGain(kind) || shelfFamily === "butterworth"))
    return [-12, -24, -48].find((slope) => asked >= slope) ?? -96;
  const step = (isBand(kind) ? 12 : 6) * (family === "linkwitz-riley" && !hasGain(kind) ? 2 : 1);
  const rounded = step * Math.floor(asked / step);
  if (!isCircuit(kind)) return rounded;
  if (family === "diode" && type === "lowpass") return -24;
  return family === "sallen-key" && !isBand(kind) ? -12 : Math.max(rounded, -24);
}
