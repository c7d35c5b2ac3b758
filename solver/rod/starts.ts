// Where a rod's descent starts, and the sizes that a start suggests.
import type { Expression } from '../formula/expression.ts';
import { tabulate } from '../formula/tape.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { formatNumber } from '../report/number.ts';
import type { Vectors } from '../vector/relaxation.ts';
import { stressCap } from '../vector/softness.ts';
import { directionOf } from './landscape.ts';
import { nodesOf, perField, type RodModel } from './model.ts';
import { greatest, rootMeanSquare, type Shape, type Prior } from './state.ts';

/** The share of the rod over which a start leaves a fixed end for a well. */
const RAMP = 0.15;
const ARCHES = 8;
const RIPPLES = 4;
const LEAST_SCALE = 1e-3;

/** The straight line between the fixed ends. */
export const straightStart = ({ left, right }: RodModel): Shape => ({
  u: left.map(({ value }, k) => Float64Array.of(value ?? right[k].value ?? 0, right[k].value ?? value ?? 0)),
});

export function givenStart(model: RodModel, initial: Expression[]): Shape {
  const x = nodesOf(model, model.problem.domain.cells);
  const u = initial.map((formula, k) => {
    const values = tabulate(formula, 'x', x).map((value) => value / model.units[k]);
    const node = values.findIndex((value) => !Number.isFinite(value));
    if (node >= 0)
      throw new ProblemError('solver.initial', `The start is not a finite number at x = ${formatNumber(x[node], 4)}.`);
    return values;
  });
  return { u };
}

/** u in each of V's wells, and `base` with arches and ripples of about this height. */
export function variedStarts({ left, right }: RodModel, base: Vectors, wells: number[][], height: number): Shape[] {
  const cells = base[0].length - 1;
  const freedom = (k: number, at: number, ramp: number): number =>
    Math.min(1, left[k].value === null ? 1 : at / ramp, right[k].value === null ? 1 : (1 - at) / ramp);
  const shifted = (ramp: number, shift: (k: number, at: number, value: number) => number): Shape => ({
    u: base.map((field, k) =>
      field.map((value, j) => value + freedom(k, j / cells, ramp) * shift(k, j / cells, value)),
    ),
  });
  const directions = Array.from({ length: ARCHES }, (_, number) => directionOf(number, base.length));
  return [
    ...wells.map((well) => shifted(RAMP, (k, _, value) => well[k] - value)),
    ...directions.map((direction) => shifted(0.5, (k) => height * direction[k])),
    ...Array.from({ length: RIPPLES }, (_, number) =>
      shifted(RAMP, (k, at) => height * Math.cos((3 + number) * at + 2.4 * number + 1.7 * k)),
    ),
  ];
}

/** The slopes that u has or that the forces on it would bring about, and the stress that goes with them. */
export function sizesOf(model: RodModel, u: Vectors): Prior {
  const { relaxation, potential, length, left, right } = model;
  const [cells, n] = [u[0].length - 1, u.length];
  const x = nodesOf(model, cells);
  const [force, blocks] = [perField(model, cells + 1), new Float64Array((cells + 1) * n * n)];
  potential.evaluate(x, u, new Float64Array(cells + 1), force);
  potential.hessian(x, u, blocks);
  const push =
    (length * rootMeanSquare(force.map((component) => component.subarray(1, -1)))) / 2 +
    Math.max(...[...left, ...right].map(({ stress }) => Math.abs(stress)));
  const stiffest = force.map(
    (_, k) => x.reduce((total, __, j) => total + Math.abs(blocks[j * n * n + k * n + k]), 0) / x.length,
  );
  const bending = (length ** 2 * Math.max(...stiffest)) / 16;
  const directions = Array.from({ length: 8 }, (_, number) => directionOf(2 * n + number, n));
  /** The mean rise of W, per length of slope. */
  const secant = (size: number): number =>
    directions.reduce((total, direction) => {
      const [near, far] = [size, 2 * size].map((radius) =>
        relaxation.W(direction.map((part, k) => relaxation.centre[k] + radius * part)),
      );
      return total + Math.abs(far - near) / size / directions.length;
    }, 0);
  let moved = push > 0 ? 1e-60 : 0;
  const yields = (size: number): boolean =>
    secant(size) + bending * size < push || stressCap(relaxation, size) + bending * size < push;
  while (moved > 0 && moved < 1e60 && yields(moved)) moved *= 2;
  const own = rootMeanSquare(
    u.map((field) => field.subarray(1).map((value, i) => ((value - field[i]) * cells) / length)),
    relaxation.centre,
  );
  const slope = Math.max(own, moved < 1e60 ? moved : 0, relaxation.feature) || (1e-3 * greatest(u)) / length || 1;
  const rise = [1, 1 / 2, 1 / 4, 1 / 16].map((share) => secant(share * slope)).find(Number.isFinite);
  return {
    slope,
    stress: Math.min(rise ?? 0, stressCap(relaxation, slope)) || push || bending * slope || 1,
    least: LEAST_SCALE,
  };
}
