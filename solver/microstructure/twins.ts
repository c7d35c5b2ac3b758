// The period that an interface term ε²u″² gives a mixture of slopes a < b with fraction θ, to leading order in ε:
//   P³ = 24 ε A / (V″ θ²(1 − θ)²(b − a)²),  with A = 2 ∫ √(W − W̄) ds from a to b.

/** Gauss–Chebyshev points crowd towards the phases, where the integrand has its corners. */
const POINTS = 2000;

/** A, where εA is the energy of one interface. */
export function interfaceConstant(W: (slope: number) => number, [a, b]: [number, number]): number {
  const [Wa, Wb] = [W(a), W(b)];
  let total = 0;
  for (let k = 0; k < POINTS; k++) {
    const angle = (Math.PI * (k + 0.5)) / POINTS;
    const share = (1 - Math.cos(angle)) / 2;
    const excess = W(a + share * (b - a)) - (Wa + share * (Wb - Wa));
    if (excess > 0) total += Math.sqrt(excess) * Math.sin(angle);
  }
  return (total * Math.PI * (b - a)) / POINTS;
}

/** Infinite where V″ is not positive: nothing then rewards finer twins. */
export function twinPeriod(interfaceEnergy: number, curvature: number, fraction: number, width: number): number {
  if (!(curvature > 0)) return Infinity;
  return (Math.cbrt(24 * interfaceEnergy) / Math.cbrt(curvature)) * (fraction * (1 - fraction) * width) ** (-2 / 3);
}
