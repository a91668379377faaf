/** Elliptic integrals and functions, accurate for a modulus very near 0 or 1. */

/** Carlson's symmetric integral of the first kind, by duplication. K(k) is RF(0, 1 - k², 1). */
export function carlsonRF(x: number, y: number, z: number): number {
  // Each step brings the three four times closer, so 40 leave nothing for a closing series.
  for (let step = 0; step < 40; step++) {
    const [a, b, c] = [Math.sqrt(x), Math.sqrt(y), Math.sqrt(z)];
    const shift = a * b + b * c + c * a;
    [x, y, z] = [(x + shift) / 4, (y + shift) / 4, (z + shift) / 4];
  }
  return Math.sqrt(3 / (x + y + z));
}

/** The modulus k and its complement for which K'/K is `ratio`, from theta series. */
export function modulusOfPeriodRatio(ratio: number): [k: number, complement: number] {
  if (ratio < 1) {
    const [complement, k] = modulusOfPeriodRatio(1 / ratio);
    return [k, complement];
  }
  let [theta2, theta3, theta4] = [0, 0, 0];
  for (let n = -5; n <= 5; n++) {
    const term = Math.exp(-Math.PI * ratio * n * n);
    theta2 += Math.exp(-Math.PI * ratio * (n + 0.5) ** 2);
    theta3 += term;
    theta4 += n % 2 ? -term : term;
  }
  return [(theta2 / theta3) ** 2, (theta4 / theta3) ** 2];
}

/** sn, cn and dn at a `fraction` (0 to 1) of the quarter period, by descending Landen steps. */
export function jacobi(fraction: number, k: number, complement: number): { sn: number; cn: number; dn: number } {
  if (!(k > 1e-9 && complement > 0)) {
    const angle = complement > 0 ? (fraction * Math.PI) / 2 : NaN;
    return { sn: Math.sin(angle), cn: Math.cos(angle), dn: 1 };
  }
  const next = (k / (1 + complement)) ** 2;
  const { sn, cn, dn } = jacobi(fraction, next, (2 * Math.sqrt(complement)) / (1 + complement));
  const scale = 1 + next * sn * sn;
  return {
    sn: ((1 + next) * sn) / scale,
    cn: (cn * dn) / scale,
    dn: ((2 * complement) / (1 + complement) + next * cn * cn) / scale,
  };
}
