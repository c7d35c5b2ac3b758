// A plate made ready for its grids: W relaxed, V compiled, and the part of W that is linear moved to the sides.
import { slopeText } from '../envelope/formula-faults.ts';
import { splitAffine } from '../formula/affine-part.ts';
import { equals, plus, times } from '../formula/algebra.ts';
import { branchesOn, derivatives } from '../formula/derivative.ts';
import { variable, type Expression } from '../formula/expression.ts';
import { hoist } from '../formula/hoist.ts';
import { Tape } from '../formula/tape.ts';
import type { Landscape } from '../line/landscape.ts';
import { nodesOf } from '../line/model.ts';
import { SIDES } from '../problem/boundary.ts';
import { ProblemError } from '../problem/problem-error.ts';
import type { PlateProblem } from '../problem/vector-problem.ts';
import { relax } from '../vector/relax.ts';
import type { Relaxation } from '../vector/relaxation.ts';
import { surveyPlateLandscape } from './landscape.ts';
import type { BySide, Grid, PotentialPlan } from './plan.ts';

/** Each part of V that has no u is tabulated, at eight bytes a cell. */
const MOST_PROFILES = 4;
/** V's coefficients are compared on the user's grid, or one of so many cells a side if that is less. */
const SURVEYED_CELLS = 256;

export interface PlateModel {
  problem: PlateProblem;
  relaxation: Relaxation;
  width: number;
  height: number;
  fixed: BySide<boolean>;
  /** V less its part that has no u, with two derivatives by u. */
  V: Expression[];
  offset: Expression;
  isLinear: boolean;
  /** Whether V may have a kink in u. */
  isKinked: boolean;
  potential: PotentialPlan;
  profiles: Expression[];
  landscape: Landscape;
}

export const gridOf = ({ width, height }: Pick<PlateModel, 'width' | 'height'>, nx: number, ny: number): Grid => ({
  nx,
  ny,
  dx: width / nx,
  dy: height / ny,
});

export function axesOf({ x, y }: PlateProblem, { nx, ny }: Grid): [Float64Array, Float64Array] {
  return [nodesOf({ ...x, length: x.to - x.from }, nx), nodesOf({ ...y, length: y.to - y.from }, ny)];
}

/** A formula of x, y and perhaps u, at every node of a grid, by rows. */
export function onNodes(formula: Expression, [xs, ys]: Float64Array[], u?: Float64Array): Float64Array {
  const values = new Float64Array(xs.length * ys.length);
  if (formula.op === 'number') return values.fill(formula.value);
  const tape = new Tape([formula], ['x', 'y', 'u']);
  for (let j = 0; j < ys.length; j++) {
    tape.inputs[1].fill(ys[j]);
    for (let start = 0; start < xs.length; start += tape.block) {
      const [count, at] = [Math.min(tape.block, xs.length - start), j * xs.length + start];
      tape.inputs[0].set(xs.subarray(start, start + count));
      if (u) tape.inputs[2].set(u.subarray(at, at + count));
      tape.run(count);
      values.set(tape.outputs[0].subarray(0, count), at);
    }
  }
  return values;
}

/** Throws at the first node where the values are not finite. */
export function refuseFaultyNode(values: Float64Array, [xs, ys]: Float64Array[], place: string, what: string): void {
  const node = values.findIndex((value) => !Number.isFinite(value));
  if (node < 0) return;
  const where = `x = ${slopeText(xs[node % xs.length])}, y = ${slopeText(ys[Math.floor(node / xs.length)])}`;
  throw new ProblemError(place, `${what} is not a finite number at ${where}.`);
}

/** Along each side: u if it is fixed, and if not the load. */
export function sideValues(problem: PlateProblem, [xs, ys]: Float64Array[]): Float64Array[] {
  return SIDES.map((name, k) => {
    const side = problem.sides[name];
    const end = (axis: Float64Array): Float64Array => (k & 1 ? axis.subarray(-1) : axis.subarray(0, 1));
    const axes = k < 2 ? [end(xs), ys] : [xs, end(ys)];
    const values = onNodes(side.kind === 'fixed' ? side.value : side.stress, axes);
    refuseFaultyNode(values, axes, `boundary.${name}`, side.kind === 'fixed' ? 'The value' : 'The stress');
    return values;
  });
}

/** The nodes along a side, as the first and the step between them. */
export const nodesAlong = ({ nx, ny }: Grid, side: number): [number, number] =>
  side < 2 ? [side * nx, nx + 1] : [(side - 2) * ny * (nx + 1), 1];

/** Puts the fixed sides right. Where two meet and differ, the corner gets their mean. */
export function fixSides(problem: PlateProblem, grid: Grid, u: Float64Array): Float64Array {
  const values = sideValues(problem, axesOf(problem, grid));
  const isFixed = (side: number): boolean => problem.sides[SIDES[side]].kind === 'fixed';
  values.forEach((along, side) => {
    const [first, step] = nodesAlong(grid, side);
    for (let k = 0; k < along.length && isFixed(side); k++) {
      const shared = side >= 2 && ((k === 0 && isFixed(0)) || (k === along.length - 1 && isFixed(1)));
      u[first + k * step] = shared ? u[first + k * step] / 2 + along[k] / 2 : along[k];
    }
  });
  return u;
}

/** The slopes along the fixed sides and between opposite ones: the first hint of where the solution's will lie. */
function boundarySlopes(problem: PlateProblem, grid: Grid, fixed: boolean[]): Float64Array[] {
  const values = sideValues(problem, axesOf(problem, grid));
  const across = (side: number, k: number, length: number): number =>
    fixed[side] && fixed[side + 1] ? (values[side + 1][k] - values[side][k]) / length : 0;
  const slopes = [[0, 0]];
  values.forEach((along, side) => {
    for (let k = 1; k < along.length && fixed[side]; k++) {
      const rise = along[k] - along[k - 1];
      slopes.push(
        side < 2
          ? [across(0, k, grid.nx * grid.dx), rise / grid.dy]
          : [rise / grid.dx, across(2, k, grid.ny * grid.dy)],
      );
    }
  });
  return [0, 1].map((k) => Float64Array.from(slopes, (slope) => slope[k]));
}

export function buildPlateModel(problem: PlateProblem): PlateModel {
  const [width, height] = [problem.x.to - problem.x.from, problem.y.to - problem.y.from];
  const fixed = SIDES.map((name) => problem.sides[name].kind === 'fixed') as BySide<boolean>;
  const relaxation = relax(problem.W, 2, boundarySlopes(problem, gridOf({ width, height }, 8, 8), fixed));
  const { rest, offset, tilt } = splitAffine(problem.V, 'u');
  const V = derivatives(plus(rest, times(tilt, variable('u'))), 'u', 2);
  const { outputs, names, parts } = hoist(V, 'u', MOST_PROFILES);
  const isKinked = branchesOn('u')(rest);
  const sampled = axesOf(
    problem,
    gridOf({ width, height }, Math.min(problem.x.cells, SURVEYED_CELLS), Math.min(problem.y.cells, SURVEYED_CELLS)),
  );
  const potential = { outputs, profileNames: names };
  return {
    problem,
    relaxation,
    width,
    height,
    fixed,
    V,
    offset,
    isLinear: equals(rest, 0),
    isKinked,
    potential,
    profiles: parts,
    landscape: surveyPlateLandscape({
      problem,
      V,
      isKinked,
      axes: sampled,
      valuesOf: (formula) => onNodes(formula, sampled),
    }),
  };
}
