// Small changes to real data, which get far deeper into a reader than data made from nothing.
import fc from 'fast-check';

const isHolder = (value) => typeof value === 'object' && value !== null && !(value instanceof Date);

/** Each puts a value at one of the data's own places, given as a number, or at one of `places`, such as "a.b". */
export function mutationsOf(values, places) {
  const place = fc.oneof({ weight: 2, arbitrary: fc.noBias(fc.nat(9999)) }, fc.noBias(fc.constantFrom(...places)));
  return fc.array(fc.tuple(place, values), { minLength: 1, maxLength: 2 });
}

const PATHS = new WeakMap();

function pathsIn(data, path = [], paths = []) {
  for (const key of ArrayBuffer.isView(data) ? ['0'] : Object.keys(data)) {
    paths.push([...path, key]);
    if (isHolder(data[key])) pathsIn(data[key], [...path, key], paths);
  }
  return paths;
}

function withValue(data, [key, ...rest], value) {
  const holder = isHolder(data) ? data : {};
  const old = Object.hasOwn(holder, key) ? holder[key] : undefined;
  const item = rest.length > 0 ? withValue(old, rest, value) : typeof value === 'function' ? value(old) : value;
  if (!('length' in holder && /^\d+$/.test(key))) return { ...holder, [key]: item };
  if (Number(key) >= holder.length) return holder;
  return item === undefined
    ? holder.filter((_, index) => index !== Number(key))
    : Object.assign(holder.slice(), { [key]: item });
}

/** Leaves the data as it is. `undefined` removes a value, and a function makes the new one from the old. */
export const mutated = (data, mutations) =>
  mutations.reduce((changed, [place, value]) => {
    if (typeof place === 'string') return withValue(changed, place.split('.'), value);
    const paths = PATHS.get(data) ?? PATHS.set(data, pathsIn(data)).get(data);
    return withValue(changed, paths[place % paths.length], value);
  }, data);
