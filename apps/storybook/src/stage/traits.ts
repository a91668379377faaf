/** Which of a filter's options matter, given its type and family. */
interface Kind {
  type?: unknown;
  family?: unknown;
}

export const hasGain = ({ type }: Kind) => /shelf|peaking/.test(String(type));
export const hasQ = ({ type }: Kind) => !String(type).endsWith("shelf");
export const isBand = ({ type }: Kind) => /bandpass|notch|peaking/.test(String(type));
export const hasRipple = (kind: Kind) => !hasGain(kind) && /chebyshev1|elliptic/.test(String(kind.family));
export const hasAttenuation = (kind: Kind) => !hasGain(kind) && /chebyshev2|elliptic/.test(String(kind.family));
