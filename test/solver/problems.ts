// Problems for tests, written as briefly as they can be.
import { readProblem } from '../../solver/problem/read.ts';

export const FREE = 'natural';

const toml = (value) =>
  Array.isArray(value)
    ? `[${value.map(toml).join(', ')}]`
    : typeof value === 'object'
      ? `{ ${entries(value).join(', ')} }`
      : Math.abs(value) === Infinity
        ? String(value).replace('Infinity', 'inf')
        : typeof value === 'number' && Math.abs(value) > 1e15
          ? value.toExponential()
          : JSON.stringify(value);

export const entries = (table) =>
  Object.entries(table).flatMap(([key, value]) => (value === undefined ? [] : `${key} = ${toml(value)}`));

/** Keys that are not of the domain, the energy or the boundary go to [solver]. */
export function problemText({ x = [0, 1], cells = 1024, W, table, slopes, V, left = 0, right = 0, ...solver }) {
  const energy = { W: W ?? (table ? undefined : '(ux^2 - 1)^2'), table, slopes, V };
  const sections = Object.entries({ domain: { x, cells }, energy, boundary: { left, right }, solver });
  return ['format = 1', ...sections.flatMap(([name, keys]) => [`[${name}]`, ...entries(keys)])].join('\n');
}

export const problem = (keys) => readProblem({ text: problemText(keys), files: {} });
