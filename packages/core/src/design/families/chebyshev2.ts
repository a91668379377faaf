import { polesAt, rippleFactor, type Prototype, type PrototypeSpec } from "../prototype.js";
import { poleAngles } from "./butterworth.js";

/** Equiripple stopband that starts at 1: Chebyshev poles inverted, with zeros between the lobes. */
export function chebyshev2({ order, attenuation }: PrototypeSpec): Prototype {
  const spread = Math.asinh(rippleFactor(attenuation)) / order;
  return {
    sections: poleAngles(order).map((angle) => {
      const sine = Math.sin(angle);
      const section = polesAt(Math.sinh(spread) * Math.cos(angle), Math.cosh(spread) * sine, sine);
      return { ...section, radius: 1 / section.radius };
    }),
  };
}
