/** A sum whose rounding does not grow with the number of terms (Kahan). */
export function sum(terms: Float64Array): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i] - lost;
    const next = total + term;
    lost = Number.isFinite(next) ? next - total - term : 0;
    total = next;
  }
  return total;
}

/** The trapezoid rule over equally spaced values, without the spacing. */
export const trapezoid = (values: Float64Array): number => sum(values) - (values[0] + values[values.length - 1]) / 2;
