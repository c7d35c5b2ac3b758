// Plates for tests, written as briefly as they can be.
import { readFileSync } from 'node:fs';
import { readAnyProblem } from '../../../solver/problem/read.ts';
import { entries } from '../problems.ts';

export const BOWL = 'ux^2 + uy^2';
export const RING = '(ux^2 + uy^2 - 1)^2';

/** Keys that are not of the domain, the energy or the boundary go to [solver]. Sides are natural unless given. */
export function plate({ x = [0, 1], y = [0, 1], cells = 32, W, V, all, left, right, bottom, top, ...solver }) {
  const sections = { domain: { x, y, cells }, energy: { W, V }, boundary: { all, left, right, bottom, top }, solver };
  const text = Object.entries(sections)
    .flatMap(([name, keys]) => [`[${name}]`, ...entries(keys)])
    .join('\n');
  return readAnyProblem({ text, files: {} });
}

const textOf = (name) => readFileSync(new URL(`../known/${name}`, import.meta.url), 'utf8');
export const EXPECTED = JSON.parse(textOf('vector.json'));

export function knownPlate(name, { cells = undefined, ...settings } = {}) {
  const text = textOf(`${name}.toml`);
  const problem = readAnyProblem({ text: cells ? text.replace(/cells = .*/, `cells = ${cells}`) : text, files: {} });
  return { ...problem, settings: { ...problem.settings, ...settings } };
}
