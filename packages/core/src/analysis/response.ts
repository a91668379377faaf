/**
 * Frequency-domain analysis. Each analog section is evaluated at the prewarped frequency, written
 * as a ratio of sine to cosine so that Nyquist needs no special case.
 */
import { checkFiniteList } from "../check.js";
import { checkDesign, type Design } from "../design/design.js";
import { divide, multiply, type Complex } from "../design/math/complex.js";
import type { Section } from "../design/section.js";
import { halfAngle, warp } from "../design/warp.js";

/** The response at each frequency asked for. */
export interface FrequencyResponse {
  /** Linear gain. */
  magnitude: Float64Array;
  /** Radians, from -π to π. */
  phase: Float64Array;
}

type Polynomial = Pick<Section, "high" | "band" | "low">;

function denominator({ damping }: Section): Polynomial {
  return { high: 1, band: damping, low: 1 };
}

function evaluate({ high, band, low }: Polynomial, poles: number, sine: number, cosine: number): Complex {
  if (poles === 1) return { re: low * cosine, im: high * sine };
  return { re: low * cosine * cosine - high * sine * sine, im: band * sine * cosine };
}

/** The slope of a polynomial's phase, up to a factor that a section's two polynomials share. */
function phaseSlope(polynomial: Polynomial, poles: number, sine: number, cosine: number): number {
  const { high, band, low } = polynomial;
  const turn = poles === 1 ? high * low : band * (low * cosine * cosine + high * sine * sine);
  const { re, im } = evaluate(polynomial, poles, sine, cosine);
  // A zero on the unit circle flips the phase but adds no slope.
  return turn === 0 ? 0 : turn / (re * re + im * im);
}

/** A design's complex gain, as a function of the frequency in Hz. */
export function responseAt(design: Design): (hz: number) => Complex {
  const cutoff = warp(design.frequency, design.sampleRate);
  return (hz) => {
    const [sine, cosine] = halfAngle(hz, design.sampleRate);
    let product = { re: 1, im: 0 };
    for (const section of design.sections) {
      const scaled = cosine * cutoff * section.radius;
      const above = evaluate(section, section.poles, sine, scaled);
      product = multiply(product, divide(above, evaluate(denominator(section), section.poles, sine, scaled)));
    }
    return product;
  };
}

/**
 * The gain and phase shift of a design at each frequency in `hz`.
 *
 * @example
 * ```ts
 * import { design, frequencyResponse } from "buttertone/core";
 *
 * const lowpass = design({ frequency: 1000, sampleRate: 48000 });
 * console.log(frequencyResponse(lowpass, [500, 1000, 2000]).magnitude);
 * ```
 */
export function frequencyResponse(design: Design, hz: ArrayLike<number>): FrequencyResponse {
  checkDesign(design);
  checkFiniteList("hz", hz);
  const response = Array.from(hz, responseAt(design));
  return {
    magnitude: Float64Array.from(response, ({ re, im }) => Math.hypot(re, im)),
    phase: Float64Array.from(response, ({ re, im }) => Math.atan2(im, re)),
  };
}

/** The group delay of a design at each frequency in `hz`, in samples, from the derivative of its phase. */
export function groupDelay(design: Design, hz: ArrayLike<number>): Float64Array {
  checkDesign(design);
  checkFiniteList("hz", hz);
  const cutoff = warp(design.frequency, design.sampleRate);
  return Float64Array.from(hz, (frequency) => {
    const [sine, cosine] = halfAngle(frequency, design.sampleRate);
    return design.sections.reduce((delay, section) => {
      const g = cutoff * section.radius;
      const slope = (polynomial: Polynomial) => phaseSlope(polynomial, section.poles, sine, cosine * g);
      return delay + (g / 2) * (slope(denominator(section)) - slope(section));
    }, 0);
  });
}
