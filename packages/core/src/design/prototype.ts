/** A real pole, or a pair of poles, of an analog lowpass. Its gain at DC is 1. */
export interface PrototypeSection {
  poles: 1 | 2;
  /** Distance of the poles from the origin. */
  radius: number;
  /** 1/Q of the pair; 2 for a real pole. */
  damping: number;
  /** One over the frequency of the section's pair of zeros; 0 puts them at infinity. */
  inverseZero: number;
}

/** All that a family supplies: an analog lowpass whose cutoff is 1. */
export interface Prototype {
  sections: PrototypeSection[];
  /** Gain at DC, if it is not 1. */
  level?: number;
  /** Where a rippling passband touches 0 dB for the last time. */
  lastPeak?: number;
}

export interface PrototypeSpec {
  order: number;
  ripple: number;
  attenuation: number;
}

export const HALF_POWER_DB = 10 * Math.log10(2);

export function realPole(radius: number): PrototypeSection {
  return { poles: 1, radius, damping: 2, inverseZero: 0 };
}

export function polePair(radius: number, damping: number, inverseZero = 0): PrototypeSection {
  return { poles: 2, radius, damping, inverseZero };
}

/** The section whose poles are `-decay ± j ring`; one real pole if `ring` is 0. */
export function polesAt(decay: number, ring: number, inverseZero = 0): PrototypeSection {
  const radius = Math.hypot(decay, ring);
  return ring === 0 ? realPole(radius) : polePair(radius, (2 * decay) / radius, inverseZero);
}

/** The ε for which 1 / (1 + ε²) is a loss of `decibels`. */
export function rippleFactor(decibels: number): number {
  return Math.sqrt(Math.expm1((decibels * Math.LN10) / 10));
}

/** The DC gain of an equiripple passband: even orders start in a trough. */
export function rippleLevel({ order, ripple }: PrototypeSpec): number {
  return order % 2 ? 1 : 10 ** (-ripple / 20);
}

function magnitude({ sections, level = 1 }: Prototype, frequency: number): number {
  return sections.reduce((product, { poles, radius, damping, inverseZero }) => {
    const x = frequency / radius;
    if (poles === 1) return product / Math.hypot(1, x);
    return (product * Math.abs(1 - (frequency * inverseZero) ** 2)) / Math.hypot(1 - x * x, damping * x);
  }, level);
}

/** Where the slope between passband and stopband passes through a loss of `decibels`. */
export function edgeAt(prototype: Prototype, decibels: number): number {
  const target = 10 ** (-decibels / 20);
  // The response falls monotonically from the last peak to the first zero.
  let low = prototype.lastPeak || 1e-150;
  let high = Math.min(1e150, ...prototype.sections.map((section) => 1 / section.inverseZero));
  for (let step = 0; step < 70; step++) {
    const middle = Math.sqrt(low * high);
    if (magnitude(prototype, middle) > target) low = middle;
    else high = middle;
  }
  return low;
}

/** The same prototype, rescaled so that its -3.01 dB point is at 1. */
export function atHalfPower(prototype: Prototype): Prototype {
  const edge = edgeAt(prototype, HALF_POWER_DB);
  return {
    level: prototype.level,
    lastPeak: (prototype.lastPeak ?? 0) / edge,
    sections: prototype.sections.map((section) => ({
      ...section,
      radius: section.radius / edge,
      inverseZero: section.inverseZero * edge,
    })),
  };
}
