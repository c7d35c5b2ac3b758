// Plates whose energy is not a number, or has no minimum.
import { greatestSlope } from '../envelope/envelope.ts';
import { slopeText } from '../envelope/formula-faults.ts';
import { plunges } from '../envelope/root.ts';
import { sum } from '../line/sum.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { RadialRelaxation } from '../vector/radial.ts';
import type { PlateState, Sizes } from './gauge.ts';
import { integral, Loading } from './loading.ts';
import { axesOf, onNodes, refuseFaultyNode, type PlateModel } from './model.ts';
import type { Snapshot } from './snapshot.ts';
import { rowVectors, slopesOfRow } from './triangles.ts';

/** Slopes or an energy this many times their sizes at the start are on their way to infinity. */
const RUNAWAY = 1e9;

const unbounded = (): ProblemError =>
  new ProblemError('energy.V', 'The energy is unbounded below: V or the loads gain more as u grows than W costs.');

/** Throws unless V and its force are finite at u. */
export function refuseUndefined({ problem, V }: PlateModel, { grid, u }: Snapshot): void {
  const axes = axesOf(problem, grid);
  refuseFaultyNode(onNodes(V[0], axes, u), axes, 'energy.V', 'V');
  refuseFaultyNode(onNodes(V[1], axes, u), axes, 'energy.V', 'The derivative of V');
}

export function refuseRunaway(model: PlateModel, state: PlateState, sizes: Sizes): void {
  const { energy, slope } = state.gauge;
  if (energy < -RUNAWAY * sizes.slope * sizes.stress && slope > Math.sqrt(RUNAWAY) * sizes.slope) throw unbounded();
  if (Number.isFinite(energy)) return;
  if (energy === -Infinity) throw unbounded();
  throw new ProblemError(
    'energy.V',
    `V stops being a finite number at the values that ${model.problem.field} reaches. On a plate, V must be defined for every value.`,
  );
}

/** Throws if the energy falls without limit along a simple shape, as it may far from a local minimum. */
export function refuseUnbounded(model: PlateModel, { grid, u: start }: Snapshot, sizes: Sizes): void {
  const { problem, relaxation, fixed, V, width, height } = model;
  const { nx, ny, dx, dy } = grid;
  const [axes, loading, slopes, values] = [
    axesOf(problem, grid),
    new Loading(model, grid),
    rowVectors(grid),
    new Float64Array(2 * nx),
  ];
  // A numerical envelope is known only near the solution, but W is no lower.
  const exact = relaxation instanceof RadialRelaxation;
  function energyAt(u: Float64Array): number {
    const terms = [0, integral(grid, onNodes(V[0], axes, u)), -loading.work(u) - loading.bias * integral(grid, u)];
    for (let j = 0; j < ny; j++) {
      slopesOfRow(grid, u, 0, nx + 1, j, slopes);
      if (exact) relaxation.values(slopes, values);
      const walled =
        exact &&
        !relaxation.envelope.open[1] &&
        slopes[0].some((sx, i) => Math.hypot(sx, slopes[1][i]) > greatestSlope(relaxation.envelope));
      terms[0] += walled
        ? Infinity
        : (sum(exact ? values : values.map((_, i) => relaxation.W([slopes[0][i], slopes[1][i]]))) * dx * dy) / 2;
    }
    const energy = terms[0] + terms[1] + terms[2];
    return Math.abs(energy) < 1e-9 * Math.max(...terms.map(Math.abs)) ? 0 : energy;
  }
  const taper = (share: number, low: boolean, high: boolean): number => Math.min(low ? share : 1, high ? 1 - share : 1);
  const tapers = start.map(
    (_, node) =>
      taper((node % (nx + 1)) / nx, fixed[0], fixed[1]) * taper(Math.floor(node / (nx + 1)) / ny, fixed[2], fixed[3]),
  );
  for (const shape of [tapers, tapers.map((value) => Number(value > 0))]) {
    for (const sign of [1, -1]) {
      const size = sign * sizes.slope * Math.max(width, height);
      const energies = [0, 1e2, 1e4, 1e6, 1e8]
        .map((t) => energyAt(start.map((u, node) => u + t * size * shape[node])))
        .filter((energy) => !Number.isNaN(energy));
      const [first, second, third] = energies.slice(-3);
      if (third < energies[0] && plunges(first, second, third)) throw unbounded();
    }
  }
}

/** Throws if W̄ has a wall, and two points of the fixed sides differ by more than it allows over the distance between them. */
export function refuseUnreachable({ problem, relaxation, fixed }: PlateModel, { grid, u }: Snapshot): void {
  if (!(relaxation instanceof RadialRelaxation) || relaxation.envelope.open[1]) return;
  const steepest = greatestSlope(relaxation.envelope);
  const { nx, ny, dx, dy } = grid;
  const places = [...u.keys()].map((node) => [node % (nx + 1), Math.floor(node / (nx + 1)), u[node]]);
  const held = places.filter(([i, j]) =>
    [i === 0, i === nx, j === 0, j === ny].some((onSide, side) => onSide && fixed[side]),
  );
  const needed = Math.max(
    0,
    ...held.flatMap(([i, j, a]) => held.map(([k, l, b]) => (a - b) / Math.hypot((i - k) * dx, (j - l) * dy) || 0)),
  );
  if (needed <= steepest * (1 + 1e-9)) return;
  const cause = `They need a slope of ${slopeText(needed)}, but W is infinite where the gradient of ${problem.field} is steeper than ${slopeText(steepest)}.`;
  throw new ProblemError('boundary', `The boundary values cannot be reached. ${cause}`);
}
