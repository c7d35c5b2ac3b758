/** Interpolates equally spaced values. `inset` is 0 for values at nodes and ½ for values in cells. */
export function resample(source: Float64Array, target: Float64Array, inset = 0): Float64Array {
  const last = source.length - 1;
  if (last === 0) return target.fill(source[0]);
  const ratio = (last + 2 * inset) / (target.length - 1 + 2 * inset);
  for (let j = 0; j < target.length; j++) {
    const at = Math.min(Math.max((j + inset) * ratio - inset, 0), last);
    const k = Math.min(Math.floor(at), last - 1);
    target[j] = source[k] + (at - k) * (source[k + 1] - source[k]);
  }
  if (inset === 0) target[target.length - 1] = source[last];
  return target;
}
