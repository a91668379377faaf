import { refuse } from "../../check.js";
import { carlsonRF, jacobi, modulusOfPeriodRatio } from "../math/jacobi.js";
import { polesAt, rippleFactor, rippleLevel, type Prototype, type PrototypeSpec } from "../prototype.js";

export function checkAboveRipple({ ripple, attenuation }: Omit<PrototypeSpec, "order">): void {
  if (attenuation <= ripple) refuse("attenuation", attenuation, `above ripple (${ripple} dB)`);
}

/**
 * Equiripple in both bands; the passband ends at 1. Each modulus travels with its complement, and
 * the poles are built from positive terms alone, so steep designs keep their digits.
 */
export function elliptic(spec: PrototypeSpec): Prototype {
  checkAboveRipple(spec);
  const { order } = spec;
  const passSquared = rippleFactor(spec.ripple) ** 2;
  const discrimination = passSquared / rippleFactor(spec.attenuation) ** 2;
  const quarterPeriod = carlsonRF(0, 1 - discrimination, 1);
  const otherQuarterPeriod = carlsonRF(0, discrimination, 1);

  // The degree equation gives the selectivity k; the ripple gives the poles' distance from the axis.
  const [k, complement] = modulusOfPeriodRatio(otherQuarterPeriod / (order * quarterPeriod));
  const offset = carlsonRF(passSquared, passSquared + discrimination, 1 + passSquared) / otherQuarterPeriod;
  const v = jacobi(offset, complement, k);

  const sections = [];
  let lastPeak = 0;
  for (let step = 1 - (order % 2); step < order; step += 2) {
    const { sn, cn, dn } = jacobi(step / order, k, complement);
    const scale = v.cn ** 2 + (k * sn * v.sn) ** 2;
    sections.push(polesAt((cn * dn * v.sn * v.cn) / scale, (sn * v.dn) / scale, k * sn));
    lastPeak = sn;
  }
  return { sections, lastPeak, level: rippleLevel(spec) };
}
