// Rods for tests, written as briefly as they can be.
import { readAnyProblem } from '../../../solver/problem/read.ts';
import type { RodProblem } from '../../../solver/problem/vector-problem.ts';
import { solveRod } from '../../../solver/rod/solve.ts';

const toml = (value) =>
  Array.isArray(value)
    ? `[${value.map(toml).join(', ')}]`
    : typeof value === 'object'
      ? `{ stress = ${toml(value.stress)} }`
      : typeof value === 'number' && Math.abs(value) > 1e15
        ? value.toExponential()
        : JSON.stringify(value);

/** Keys that are not of the domain, the energy or the boundary go to [solver]. */
export function rodText({
  x = [0, 1],
  cells = 256,
  fields = ['u', 'v'],
  W,
  V = undefined,
  left = undefined,
  right = undefined,
  ...solver
}) {
  const zeros = fields.map(() => 0);
  const sections = {
    domain: { x, cells },
    energy: { fields, W, V },
    boundary: { left: left ?? zeros, right: right ?? zeros },
    solver,
  };
  const lines = (keys) =>
    Object.entries(keys).flatMap(([key, value]) => (value === undefined ? [] : `${key} = ${toml(value)}`));
  return ['format = 1', ...Object.entries(sections).flatMap(([name, keys]) => [`[${name}]`, ...lines(keys)])].join(
    '\n',
  );
}

export function solveText(text, stopAt = Infinity) {
  const steps = solveRod(readAnyProblem({ text, files: {} }) as RodProblem, Infinity);
  for (let step = steps.next(); ; step = steps.next(step.value.iteration >= stopAt)) if (step.done) return step.value;
}

export const rod = (keys) => solveText(rodText(keys));
