// Where a plate's descent starts, and the sizes that a start suggests.
import type { Expression } from '../formula/expression.ts';
import { stressCap } from '../vector/softness.ts';
import type { Sizes } from './gauge.ts';
import { integral, Loading } from './loading.ts';
import { axesOf, fixSides, onNodes, refuseFaultyNode, sideValues, type PlateModel } from './model.ts';
import type { Grid } from './plan.ts';
import type { Snapshot } from './snapshot.ts';
import { rowVectors, slopesOfRow } from './triangles.ts';

const MOST_WELLS = 4;
/** A size this much below the start's counts as none. Loads far too weak to reach W's features lower it, by so much at most. */
const NEGLIGIBLE = 1e-3;
const WEAKEST = 1e-4;

/** Blends the fixed sides across the plate (Coons's patch), which gives back any u = f(x) + g(y) + cxy. */
export function blendedStart({ problem, fixed }: PlateModel, grid: Grid): Snapshot {
  const { nx, ny } = grid;
  const values = sideValues(problem, axesOf(problem, grid));
  const weights = (share: number, low: boolean, high: boolean): number[] => [
    low ? (high ? 1 - share : 1) : 0,
    high ? (low ? share : 1) : 0,
  ];
  const u = new Float64Array((nx + 1) * (ny + 1));
  for (let j = 0; j <= ny; j++) {
    const [bottom, top] = weights(j / ny, fixed[2], fixed[3]);
    const along = (i: number): number => bottom * values[2][i] + top * values[3][i];
    for (let i = 0; i <= nx; i++) {
      const [left, right] = weights(i / nx, fixed[0], fixed[1]);
      u[j * (nx + 1) + i] = along(i) + left * (values[0][j] - along(0)) + right * (values[1][j] - along(nx));
    }
  }
  return { grid, u: fixSides(problem, grid, u) };
}

export function givenStart({ problem }: PlateModel, grid: Grid, initial: Expression): Snapshot {
  const axes = axesOf(problem, grid);
  const u = onNodes(initial, axes);
  refuseFaultyNode(u, axes, 'solver.initial', 'The start');
  return { grid, u: fixSides(problem, grid, u) };
}

/** Adds a smooth, lopsided ripple, a different one for each `number`, so that no symmetry of the problem is kept. */
export function rippled({ problem }: PlateModel, start: Snapshot, height: number, number: number): Snapshot {
  const { nx, ny } = start.grid;
  const u = start.u.map((value, node) => {
    const [s, t] = [(node % (nx + 1)) / nx, Math.floor(node / (nx + 1)) / ny];
    return (
      value +
      height *
        (0.6 * Math.cos(2.4 * number + (1 + number) * s + 0.3) + 0.4 * Math.cos(3.9 * number + (2 + number) * t + s))
    );
  });
  return { ...start, u: fixSides(problem, start.grid, u) };
}

/** u in each of V's lowest wells, and the blended start with large ripples. */
export function variedStarts(model: PlateModel, blended: Snapshot, height: number): Snapshot[] {
  const wells = model.landscape.sections
    .flatMap((section) => section.wells)
    .sort((a, b) => a.value - b.value || Math.abs(a.u) - Math.abs(b.u));
  const levels: number[] = [];
  for (const { u } of wells)
    if (levels.length < MOST_WELLS && levels.every((level) => Math.abs(level - u) > height / 2)) levels.push(u);
  const level = (u: number): Snapshot => ({
    ...blended,
    u: fixSides(
      model.problem,
      blended.grid,
      blended.u.map(() => u),
    ),
  });
  return [
    ...levels.map(level),
    ...[1, 2].flatMap((number) => [height, -height].map((size) => rippled(model, blended, size, number))),
  ];
}

/** The length over which forces are carried to a fixed side. */
function spanOf({ fixed, width, height }: PlateModel): number {
  const held = [width, height].filter((_, axis) => fixed[2 * axis] || fixed[2 * axis + 1]);
  return Math.min(Math.max(width, height), ...held);
}

/** The slopes that the start has or that the forces on it would bring about, and the stress that goes with them. */
export function sizesOf(model: PlateModel, { grid, u }: Snapshot): Sizes {
  const { problem, relaxation, V, width, height } = model;
  const [axes, length, slopes] = [axesOf(problem, grid), spanOf(model), rowVectors(grid)];
  const { centre } = relaxation;
  const W = (a: number, b: number): number => relaxation.W([centre[0] + a, centre[1] + b]);
  const mean = (formula: Expression): number =>
    integral(
      grid,
      onNodes(formula, axes, u).map((value) => (Number.isFinite(value) ? Math.abs(value) : 0)),
    ) /
    (width * height);
  const push =
    (length * mean(V[1])) / 4 +
    Math.max(...new Loading(model, grid).stresses.flatMap((along) => [...along].map(Math.abs)));
  const bending = (length ** 2 * mean(V[2])) / 16;
  let squares = 0;
  for (let j = 0; j < grid.ny; j++) {
    slopesOfRow(grid, u, 0, grid.nx + 1, j, slopes);
    for (const k of [0, 1]) squares += slopes[k].reduce((total, slope) => total + (slope - centre[k]) ** 2, 0);
  }
  /** The mean rise of W in four directions, per length of slope. */
  const secant = (size: number): number =>
    [
      [1, 0.3],
      [-0.3, 1],
      [-1, -0.3],
      [0.3, -1],
    ].reduce((total, [a, b]) => total + Math.abs(W(2 * a * size, 2 * b * size) - W(a * size, b * size)), 0) /
    (4 * size);
  let moved = push > 0 ? 1e-60 : 0;
  const bears = (size: number): boolean =>
    secant(size) + bending * size >= push && stressCap(relaxation, size) + bending * size >= push;
  while (moved > 0 && moved < 1e60 && !bears(moved)) moved *= 2;
  const wells = Number.isFinite(model.landscape.feature) ? model.landscape.feature / length : 0;
  const driven = Math.max(Math.sqrt(squares / (2 * grid.nx * grid.ny)), moved < 1e60 ? moved : 0);
  const slope = Math.max(driven, relaxation.feature) || wells || 1;
  // A start knows nothing of wells far from zero, and its distance from them says nothing of the solution's.
  const finest = centre.some((at) => at !== 0) ? Math.min(driven, relaxation.feature || driven) : driven;
  const least = NEGLIGIBLE * Math.max(finest / slope || 1, WEAKEST);
  const rise = secant(slope);
  return {
    slope,
    stress: (Number.isFinite(rise) && Math.min(rise, stressCap(relaxation, slope))) || push || bending * slope || 1,
    least,
  };
}
