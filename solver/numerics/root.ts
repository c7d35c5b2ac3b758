// Root finding that needs no scale: brackets may span hundreds of orders of magnitude.

export const EPSILON = Number.EPSILON;
/** Enough to bisect through every exponent and then every bit, even if each Newton step between is wasted. */
const MOST_STEPS = 200;

/** A point that halves the range: in orders of magnitude while it spans many, and counting from `tiny` at zero. */
export function between(low: number, high: number, tiny = 1e-300): number {
  if (low < 0 && high > 0) return 0;
  const near = Math.max(Math.min(Math.abs(low), Math.abs(high)), tiny);
  const far = Math.max(Math.abs(low), Math.abs(high));
  return far > 4 * near ? Math.sign(low + high) * Math.sqrt(near) * Math.sqrt(far) : low / 2 + high / 2;
}

/** Where an increasing function crosses zero, by Newton's method with bisection. `f` gives its value and slope. */
export function findRoot(
  f: (at: number) => [number, number],
  low: number,
  high: number,
  start = between(low, high, EPSILON * Math.max(-low, high)),
): number {
  let at = start;
  let lastStep = Infinity;
  for (let count = 0; count < MOST_STEPS; count++) {
    const [value, slope] = f(at);
    if (value === 0) break;
    if (value < 0) low = at;
    else high = at;
    const step = slope > 0 && slope < Infinity ? -value / slope : NaN;
    if (Math.abs(step) <= EPSILON * Math.abs(at)) break;
    const trusted = at + step > low && at + step < high && Math.abs(step) <= lastStep / 3;
    const next = trusted ? at + step : between(low, high);
    if (next <= low || next >= high) break;
    lastStep = Math.abs(next - at);
    at = next;
  }
  return at;
}

/** Whether three values, each taken the same factor nearer to some limit, are heading for −∞. */
export function plunges(first: number, second: number, third: number): boolean {
  if (third === -Infinity) return true;
  const drop = second - third;
  return first > second && drop >= 0.9 * (first - second) && drop > 1e-9 * Math.abs(third);
}
