// What acts on a plate's grid apart from W and u's part of V: the loads on its sides, and the energy that no u changes.
import { trapezoid } from '../numerics/sum.ts';
import { axesOf, fixSides, nodesAlong, onNodes, refuseFaultyNode, sideValues, type PlateModel } from './model.ts';
import type { Grid } from './plan.ts';

export function integral({ nx, ny, dx, dy }: Grid, values: Float64Array): number {
  return (
    dx *
    dy *
    trapezoid(
      Float64Array.from({ length: ny + 1 }, (_, j) => trapezoid(values.subarray(j * (nx + 1), (j + 1) * (nx + 1)))),
    )
  );
}

export class Loading {
  /** By side: the load's flux outward, less what W's linear part puts there. It is zero on a fixed side. */
  readonly stresses: Float64Array[];
  readonly constant: number;
  /** A force per area that cancels the grid's error in the balance of a floating plate. */
  readonly bias: number = 0;
  private readonly grid: Grid;

  constructor(model: PlateModel, grid: Grid) {
    const { problem, relaxation, fixed, width, height } = model;
    const axes = axesOf(problem, grid);
    const values = sideValues(problem, axes);
    const outward = (side: number): number => (side & 1 ? 1 : -1);
    const normalTilt = (side: number): number => outward(side) * relaxation.tilt[side >> 1];
    this.grid = grid;
    this.stresses = values.map((along, side) =>
      along.map((load) => (fixed[side] ? 0 : outward(side) * load - normalTilt(side))),
    );

    const offsets = onNodes(model.offset, axes);
    refuseFaultyNode(offsets, axes, 'energy.V', 'V');
    this.constant = relaxation.offset * width * height + integral(grid, offsets);
    if (relaxation.tilt.some((tilt) => tilt !== 0)) {
      const tilts = values.map((along, side) => along.map(() => (fixed[side] ? normalTilt(side) : 0)));
      this.constant += this.work(fixSides(problem, grid, offsets), 0, grid.nx + 1, tilts);
    }
    if (!floats(model)) return;
    const forces = onNodes(model.V[1], axes, offsets.fill(0));
    this.bias = (integral(grid, forces) - this.work(offsets.fill(1))) / (width * height);
  }

  /** The loads' work on u, whose node (i, j) is at `first` + i + j × stride. */
  work(u: Float64Array, first = 0, stride = this.grid.nx + 1, stresses = this.stresses): number {
    const { grid } = this;
    return stresses.reduce((total, along, side) => {
      const [start, step] = nodesAlong(grid, side);
      const placeOf = (node: number): number =>
        first + (node % (grid.nx + 1)) + Math.floor(node / (grid.nx + 1)) * stride;
      return (
        total +
        (side < 2 ? grid.dy : grid.dx) * trapezoid(along.map((stress, k) => stress * u[placeOf(start + k * step)]))
      );
    }, 0);
  }
}

/** No side is fixed and V is linear, so that if there is a minimum, u + c is as good as u. */
export const floats = ({ fixed, isLinear }: PlateModel): boolean => isLinear && !fixed.includes(true);
