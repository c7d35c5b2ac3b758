// Rods whose energy is not a number, or has no minimum.
import { plunges } from '../numerics/root.ts';
import { sum } from '../numerics/sum.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { formatNumber } from '../report/number.ts';
import { RadialRelaxation } from '../vector/radial.ts';
import type { Vectors } from '../vector/relaxation.ts';
import { directionOf } from './landscape.ts';
import { nodesOf, perField, type RodModel } from './model.ts';
import { greatest, type RodState } from './state.ts';

/** A u and an energy this many times their sizes at the start are on their way to infinity. */
const RUNAWAY = 1e10;
const DIRECTIONS = 48;

const unbounded = (): ProblemError =>
  new ProblemError(
    'energy.V',
    'The energy is unbounded below: V or the loads gain more as the fields grow than W costs.',
  );

/** Throws unless V and its gradient are finite at u. */
export function refuseUndefined(model: RodModel, u: Vectors): void {
  const { problem, units, potential, left, right } = model;
  const x = nodesOf(model, u[0].length - 1);
  const [values, force] = [new Float64Array(x.length), perField(model, x.length)];
  potential.evaluate(x, u, values, force);
  force.forEach((component, k) => {
    if (left[k].value !== null) component[0] = 0;
    if (right[k].value !== null) component[x.length - 1] = 0;
  });
  [values, ...force].forEach((column, k) => {
    const node = column.findIndex((value) => !Number.isFinite(value));
    if (node < 0) return;
    const where = problem.fields.map((name, m) => `${name} = ${formatNumber(u[m][node] * units[m], 4)}`).join(', ');
    const advice = 'Change V, or give a start at which it is one in solver.initial.';
    throw new ProblemError(
      'energy.V',
      `${k === 0 ? 'V' : 'The derivative of V'} is not a finite number at x = ${formatNumber(x[node], 4)}, ${where}. ${advice}`,
    );
  });
}

export function refuseRunaway({ energy, u, sizes, model }: RodState): void {
  const size = sizes.slope * model.length;
  if (energy === -Infinity || (energy < -RUNAWAY * size * sizes.stress && greatest(u) > RUNAWAY * size))
    throw unbounded();
}

/** For a state whose u′ stays away from d however hard γ presses. */
export const unreachable = (): ProblemError =>
  new ProblemError('boundary', 'The fixed ends need slopes at which W is infinite.');

/** Throws if the energy falls without limit along a simple shape, as it may far from a local minimum. */
export function refuseUnbounded({ model, sizes, x, u: start, cells, dx, right }: RodState): void {
  const { relaxation, potential, left, length } = model;
  const values = new Float64Array(cells + 1);
  function relaxedSum(slopes: Vectors): number {
    const unrelaxed = slopes[0].map((_, i) => relaxation.W(slopes.map((component) => component[i])));
    // A numerical envelope is known only near the solution, but W is no lower.
    if (!(relaxation instanceof RadialRelaxation && relaxation.envelope.open[1])) return sum(unrelaxed);
    relaxation.values(slopes, unrelaxed);
    return sum(unrelaxed);
  }
  function energyAt(u: Vectors): number {
    potential.evaluate(x, u, values);
    const terms = [
      dx * relaxedSum(u.map((field) => field.subarray(1).map((value, i) => (value - field[i]) / dx))),
      dx * (sum(values) - (Number.isFinite(values[0] + values[cells]) ? (values[0] + values[cells]) / 2 : 0)),
      ...u.flatMap((field, k) => [left[k].stress * field[0], -right[k].stress * field[cells]]),
    ];
    const energy = terms.reduce((total, term) => total + term);
    return Math.abs(energy) < 1e-9 * Math.max(...terms.map(Math.abs), dx * sum(values.subarray(1, -1).map(Math.abs)))
      ? 0
      : energy;
  }
  const taper = (k: number, share: number): number =>
    Math.min(left[k].value === null ? 1 : share, right[k].value === null ? 1 : 1 - share);
  const profiles = [(height: number): number => Math.sin((Math.PI / 2) * height), Math.sign];
  const here = energyAt(start);
  for (let number = 0; number < DIRECTIONS; number++) {
    const direction = directionOf(number, start.length);
    for (const profile of profiles) {
      const peak = (k: number): number => (left[k].value === null || right[k].value === null ? 1 : 2);
      const along = (size: number): Vectors =>
        start.map((field, k) =>
          field.map((value, j) => value + size * direction[k] * profile(peak(k) * taper(k, j / cells))),
        );
      const energies = [1e2, 1e4, 1e6, 1e8, 1e12, 1e16, 1e20]
        .map((t) => energyAt(along(t * sizes.slope * length)))
        .filter((energy) => !Number.isNaN(energy));
      const [first, second, third] = energies.slice(-3);
      if (energies.at(-1) === -Infinity || (third < here && plunges(first, second, third))) throw unbounded();
    }
  }
}
