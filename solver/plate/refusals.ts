// Plates whose energy is not a number, or has no minimum.
import { greatestSlope } from '../envelope/envelope.ts';
import { slopeText } from '../envelope/formula-faults.ts';
import { plunges } from '../numerics/root.ts';
import { sum } from '../numerics/sum.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { areBalanced, BALANCE_CELLS, resultantOf } from '../vector/balance.ts';
import { RadialRelaxation } from '../vector/radial.ts';
import type { PlateState, Sizes } from './gauge.ts';
import { floats, integral, Loading } from './loading.ts';
import { axesOf, gridOf, onNodes, refuseFaultyNode, type PlateModel } from './model.ts';
import { isFixedNode } from './plan.ts';
import type { Snapshot } from './snapshot.ts';
import { rowVectors, slopesOfRow } from './triangles.ts';

/** Slopes or an energy this many times their sizes at the start are on their way to infinity. */
const RUNAWAY = 1e9;
/** The fewest cells a side on which V's force is summed. */
const BODY_CELLS = 256;
/** A stress that only a wall of W can bear, and how far a numerical wall may lie inside the real one. */
const CRUSHING = 1e250;
const WALL_MARGIN = 0.01;

const unbounded = (): ProblemError =>
  new ProblemError('energy.V', 'The energy is unbounded below: V or the loads gain more as u grows than W costs.');

/** Throws unless V and its force are finite at u. */
export function refuseUndefined({ problem, V }: PlateModel, { grid, u }: Snapshot): void {
  const axes = axesOf(problem, grid);
  refuseFaultyNode(onNodes(V[0], axes, u), axes, 'energy.V', 'V');
  refuseFaultyNode(onNodes(V[1], axes, u), axes, 'energy.V', 'The derivative of V');
}

/** Throws if nothing holds the plate, and the forces on it do not cancel. */
export function refuseDrift(model: PlateModel): void {
  if (!floats(model)) return;
  const { problem, width, height } = model;
  const loads = [gridOf(model, 1, BALANCE_CELLS), gridOf(model, BALANCE_CELLS, 1)].flatMap((grid, pair) =>
    new Loading(model, grid).stresses
      .slice(2 * pair, 2 * pair + 2)
      .map((along) => resultantOf(along, [height, width][pair] / BALANCE_CELLS)),
  );
  const grid = gridOf(model, Math.max(problem.x.cells, BODY_CELLS), Math.max(problem.y.cells, BODY_CELLS));
  const [xs, ys] = axesOf(problem, grid);
  const forces = onNodes(model.V[1], [xs, ys]);
  refuseFaultyNode(forces, [xs, ys], 'energy.V', 'The derivative of V');
  const rows = Array.from(ys, (_, j) => resultantOf(forces.subarray(j * xs.length, (j + 1) * xs.length), grid.dx));
  const { net, doubt } = resultantOf(
    Float64Array.from(rows, (row) => -row.net),
    grid.dy,
  );
  if (areBalanced([...loads, { net, doubt: rows.reduce((total, row) => total + grid.dy * row.doubt, doubt) }])) return;
  throw new ProblemError(
    'boundary',
    'The energy is unbounded below: no side is fixed and the forces do not balance, so the body drifts off. Fix a side.',
  );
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
    const potential = onNodes(V[0], axes, u);
    const terms = [0, integral(grid, potential), -loading.work(u) - loading.bias * integral(grid, u)];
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
    return Math.abs(energy) < 1e-9 * Math.max(...terms.map(Math.abs), integral(grid, potential.map(Math.abs)))
      ? 0
      : energy;
  }
  const taper = (share: number, low: boolean, high: boolean): number => Math.min(low ? share : 1, high ? 1 - share : 1);
  const tapers = start.map(
    (_, node) =>
      taper((node % (nx + 1)) / nx, fixed[0], fixed[1]) * taper(Math.floor(node / (nx + 1)) / ny, fixed[2], fixed[3]),
  );
  for (const shape of [tapers, tapers.map((value) => Number(value > 0))]) {
    for (const sign of [1, -1]) {
      const size = sign * sizes.slope * Math.max(width, height);
      const along = (t: number): number => energyAt(start.map((u, node) => u + t * size * shape[node]));
      const energies = [0, 1e2, 1e4, 1e6, 1e8].map(along).filter((energy) => !Number.isNaN(energy));
      const [first, second, third] = energies.slice(-3);
      if (third < energies[0] && plunges(first, second, third) && !(along(1e20) > 0)) throw unbounded();
    }
  }
}

/** Gives the most that u can rise over a step, or null if W has no wall to limit it. */
function steepestRise({ relaxation }: PlateModel, sizes: Sizes): ((step: number[]) => number) | null {
  if (relaxation instanceof RadialRelaxation) {
    const steepest = greatestSlope(relaxation.envelope) * (1 + 1e-9);
    return relaxation.envelope.open[1] ? null : (step) => steepest * Math.hypot(...step);
  }
  const far = 1e3 * (sizes.slope + Math.hypot(...relaxation.centre));
  const isWalled = [0, 1, 2, 3, 4, 5].some(
    (turn) => relaxation.W([far * Math.cos(turn), far * Math.sin(turn)]) === Infinity,
  );
  if (!isWalled) return null;
  const rise = (step: number[]): number => {
    const factor = CRUSHING / Math.hypot(...step);
    return relaxation.conjugateSum(step.map((part) => Float64Array.of(factor * part))) / factor;
  };
  return (step) => {
    const [up, down] = [rise(step), rise(step.map((part) => -part))];
    return up + WALL_MARGIN * (down < Infinity ? up + down : Math.abs(up) + sizes.slope * Math.hypot(...step));
  };
}

/** Throws if W̄ has a wall, and two points of the fixed sides differ by more than it allows over the way between them. */
export function refuseUnreachable(model: PlateModel, { grid, u }: Snapshot, sizes: Sizes): void {
  const { problem, fixed } = model;
  const mostOver = steepestRise(model, sizes);
  if (!mostOver) return;
  const { nx, dx, dy } = grid;
  const places = [...u.keys()].map((node) => [node % (nx + 1), Math.floor(node / (nx + 1)), u[node]]);
  const held = places.filter(([i, j]) => isFixedNode(fixed, grid, i, j));
  const tooSteep = held.flatMap(([i, j, a]) =>
    held.flatMap(([k, l, b]) => {
      const step = [(i - k) * dx, (j - l) * dy];
      return (i !== k || j !== l) && a - b > mostOver(step) ? [Math.abs(a - b) / Math.hypot(...step)] : [];
    }),
  );
  if (tooSteep.length === 0) return;
  const cause = `Between two of them ${problem.field} needs a slope of ${slopeText(Math.max(...tooSteep))}, at which W is infinite.`;
  throw new ProblemError('boundary', `The boundary values cannot be reached. ${cause}`);
}
