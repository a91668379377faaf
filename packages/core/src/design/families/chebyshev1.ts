import { polesAt, rippleFactor, rippleLevel, type Prototype, type PrototypeSpec } from "../prototype.js";
import { poleAngles } from "./butterworth.js";

/** Equiripple passband that ends at 1: Butterworth's poles, squeezed onto an ellipse. */
export function chebyshev1(spec: PrototypeSpec): Prototype {
  const spread = Math.asinh(1 / rippleFactor(spec.ripple)) / spec.order;
  return {
    level: rippleLevel(spec),
    lastPeak: Math.cos(Math.PI / (2 * spec.order)),
    sections: poleAngles(spec.order).map((angle) =>
      polesAt(Math.sinh(spread) * Math.cos(angle), Math.cosh(spread) * Math.sin(angle)),
    ),
  };
}
