// Small runs to compare, whose answers are known by hand.
import { setValue } from '../../../solver/problem/edit.ts';
import { readAnyProblem } from '../../../solver/problem/read.ts';
import { solveAny } from '../../../solver/solve.ts';

/** u = s x. For |s| < 1 the energy is 0 and the whole bar mixes; beyond, the energy is (s² − 1)² times the length. */
export const BAR = `[parameters]
s = 0.5
[domain]
x = [0, 1]
cells = 16
[energy]
W = "(ux^2 - 1)^2"
[boundary]
left = "s*x"
right = "s*x"
`;

/** u = a x + b y, with the energy (a² + b² − 1)² times the area while a² + b² > 1. */
export const PLATE = `[parameters]
a = 2
b = 0
[domain]
x = [0, 1]
y = [0, 2]
cells = [4, 6]
[energy]
W = "(ux^2 + uy^2 - 1)^2"
[boundary]
all = "a*x + b*y"
`;

export const ROD = `[domain]
x = [0, 1]
cells = 8
[energy]
fields = ["v", "u"]
W = "(ux^2 + vx^2 - 1)^2"
[boundary]
left = [0, 0]
right = [3, 2]
`;

/** `changes` are by key, as in `{ 'parameters.s': 2 }`. */
export function runOf(text, changes = {}, { name = 'Bar', files = {}, refine = false } = {}) {
  const changed = Object.entries(changes).reduce((sofar, [key, value]) => setValue(sofar, key.split('.'), value), text);
  const source = { text: changed, files };
  return { name, appVersion: '0.1.0', source, result: solveAny(readAnyProblem(source), { refine }) };
}

export const numbered = (...runs) => runs.map((run, k) => ({ ...run, handle: `Run ${k + 1}` }));
