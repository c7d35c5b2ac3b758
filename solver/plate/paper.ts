// The `paper` method on a plate: the scheme of Example 6 in arXiv:1912.03360. Each cell has one slope, by forward
// differences, so the divergence looks backward. V is split as a/2 u² and a concave rest.
import type { Observed } from '../driver.ts';
import { paperUnits } from '../line/paper.ts';
import { sum } from '../numerics/sum.ts';
import type { Settings } from '../problem/problem.ts';
import { shrink } from '../vector/relax.ts';
import { envelopeShare, type PlateSteps } from './descent.ts';
import { gaugeOf, type Gauge, type PlateState, type Sizes } from './gauge.ts';
import { floats, integral, Loading } from './loading.ts';
import { axesOf, fixSides, nodesAlong, onNodes, type PlateModel } from './model.ts';
import type { Grid } from './plan.ts';
import { nodesOn, sketchOf, type Snapshot } from './snapshot.ts';

/** The steps of the flow in one iteration. */
const STEPS = 8;
/** Slopes that have grown by this factor are not coming back. */
const BLOWN_UP = 1e9;
/** The envelope is refined for about this many slopes. */
const SAMPLED_SLOPES = 4999;

export class PlatePaper implements PlateState {
  readonly grid: Grid;
  readonly constant: number;
  readonly settings: { gamma: number; step: number; bregman_iterations: number; sweeps: number; splitting: number };
  gauge: Gauge;
  private readonly model: PlateModel;
  private readonly sizes: Sizes;
  private readonly loading: Loading;
  private readonly axes: Float64Array[];
  private readonly derivesSplitting: boolean;
  private readonly u: Float64Array;
  /** By cell, with a row and a column of zeros past the last, so that a cell has its lower left node's index. */
  private readonly d: Float64Array[];
  private readonly b: Float64Array[];
  private readonly z: Float64Array[];
  private readonly hints: Int32Array;
  /** By node: its share of a cell's area, or 0 if it is fixed, and the load on it per area of a cell. */
  private readonly mass: Float64Array;
  private readonly load: Float64Array;

  constructor(model: PlateModel, grid: Grid, start: Snapshot, sizes: Sizes, given: Settings) {
    const { nx, ny, dx, dy } = grid;
    const { length, modulus } = paperUnits(Math.max(model.width, model.height), sizes.stress / sizes.slope);
    const spacing = Math.min(dx, dy) / length;
    [this.model, this.grid, this.sizes] = [model, grid, sizes];
    this.settings = {
      gamma: given.gamma ?? spacing * modulus,
      step: given.step ?? (spacing * length ** 2) / modulus,
      bregman_iterations: given.bregmanIterations ?? 1,
      sweeps: given.sweeps ?? 1,
      splitting: given.splitting ?? 0,
    };
    this.derivesSplitting = given.splitting === undefined;
    this.loading = new Loading(model, grid);
    this.constant = this.loading.constant;
    this.axes = axesOf(model.problem, grid);
    const u = (this.u = fixSides(model.problem, grid, nodesOn(start, grid)));
    [this.d, this.b, this.z] = [0, 1, 2].map(() => [new Float64Array(u.length), new Float64Array(u.length)]);
    this.hints = new Int32Array(u.length);
    this.mass = u.map(
      (_, node) => ([0, nx].includes(node % (nx + 1)) ? 0.5 : 1) * (node <= nx || node >= ny * (nx + 1) ? 0.5 : 1),
    );
    this.load = this.mass.map((mass) => mass * this.loading.bias);
    this.loading.stresses.forEach((along, side) => {
      const [first, step] = nodesAlong(grid, side);
      along.forEach((stress, k) => {
        // The last node of a side has no cell to carry a load.
        if (k + 1 < along.length) this.load[first + k * step] += stress / (side < 2 ? dx : dy);
        if (model.fixed[side]) this.mass[first + k * step] = 0;
      });
    });
    this.mass[u.length - 1] = 0;
    if (floats(model)) this.balance();
    this.shrinkCells();
    this.gauge = this.inspect();
  }

  get progress(): Observed['progress'] {
    const { grid, gauge, model } = this;
    const energy = gauge.energy * model.width * model.height + this.constant;
    const { constraint, stationarity } = gauge;
    return { cells: grid.nx * grid.ny, energy, constraint, stationarity, sketch: () => sketchOf(grid, this.u) };
  }

  /** Gives whether it converged, rather than blowing up. */
  *descend(tolerance: number): PlateSteps<boolean> {
    for (let count = 0; ; count++) {
      const { constraint, stationarity, slope, scale } = this.gauge;
      if (!(slope < BLOWN_UP * this.sizes.slope && stationarity >= 0)) return false;
      const converged = Math.max(constraint, stationarity) <= tolerance;
      // After 1, 2, 4, 8, … iterations.
      const due = converged || (count & (count + 1)) === 0;
      const changed = due && this.refineEnvelope(envelopeShare(tolerance, this.grid) * scale);
      if (converged && !changed) return true;
      for (let step = 0; step < STEPS; step++) {
        this.flow();
        yield null;
      }
      this.gauge = this.inspect();
      yield this;
    }
  }

  /** Gives whether the envelope changed. */
  private refineEnvelope(error: number): boolean {
    const sampled = this.d.map((d) => d.filter((_, k) => k % Math.ceil(d.length / SAMPLED_SLOPES) === 0));
    return this.model.relaxation.refine(sampled, error);
  }

  /** This scheme sums the forces otherwise than `bias` allows for, and what is left would carry the plate off. */
  private balance(): void {
    const { load, mass } = this;
    const forces = onNodes(this.model.V[1], this.axes);
    load[load.length - 1] = 0;
    const excess = sum(load.map((each, node) => each - mass[node] * forces[node])) / sum(mass);
    mass.forEach((share, node) => (load[node] -= share * excess));
  }

  /** (1/h + a)(u − U) + V′(U) = γ div(∇u + b − d), by Gauss–Seidel. */
  private flow(): void {
    const { u, d, b, mass, load, settings } = this;
    const { nx, ny, dx, dy } = this.grid;
    const { gamma } = settings;
    const [inertia, across, along, up] = [
      1 / settings.step + settings.splitting,
      gamma / (dx * dx),
      gamma / (dy * dy),
      nx + 1,
    ];
    const drive = onNodes(this.model.V[1], this.axes, u);
    for (let node = 0; node < u.length; node++)
      drive[node] = load[node] + mass[node] * (inertia * u[node] - drive[node]);
    const [[d0, d1], [b0, b1]] = [d, b];
    for (let k = 0; k < settings.bregman_iterations; k++) {
      for (let sweep = 0; sweep < settings.sweeps; sweep++) {
        for (let j = 0, node = 0; j <= ny; j++) {
          for (let i = 0; i <= nx; i++, node++) {
            if (mass[node] === 0) continue;
            let force = drive[node];
            let stiffness = mass[node] * inertia;
            if (i < nx && j < ny) {
              force +=
                across * (u[node + 1] + dx * (b0[node] - d0[node])) +
                along * (u[node + up] + dy * (b1[node] - d1[node]));
              stiffness += across + along;
            }
            if (j > 0 && i < nx) {
              force += along * (u[node - up] - dy * (b1[node - up] - d1[node - up]));
              stiffness += along;
            }
            if (i > 0 && j < ny) {
              force += across * (u[node - 1] - dx * (b0[node - 1] - d0[node - 1]));
              stiffness += across;
            }
            u[node] = force / stiffness;
          }
        }
      }
      this.shrinkCells();
    }
    // No cell's slope has the last corner in it, so if it is free it follows its neighbours.
    const corner = u.length - 1;
    if (!this.model.fixed[1] && !this.model.fixed[3]) u[corner] = u[corner - 1] + u[corner - up] - u[corner - up - 1];
  }

  /** The slopes, with zero past the last row and column. */
  private slopesInto([sx, sy]: Float64Array[]): void {
    const { u } = this;
    const { nx, ny, dx, dy } = this.grid;
    for (let j = 0; j < ny; j++) {
      for (let node = j * (nx + 1), end = node + nx; node < end; node++) {
        sx[node] = (u[node + 1] - u[node]) / dx;
        sy[node] = (u[node + nx + 1] - u[node]) / dy;
      }
    }
  }

  private rowOf(vectors: Float64Array[], j: number): Float64Array[] {
    return vectors.map((component) => component.subarray(j * (this.grid.nx + 1), (j + 1) * (this.grid.nx + 1) - 1));
  }

  private shrinkCells(): void {
    const { z, d, b, grid } = this;
    const shrinker = this.model.relaxation.shrinker(this.settings.gamma);
    this.slopesInto(z);
    z.forEach((zs, k) => {
      for (let node = 0, bs = b[k]; node < zs.length; node++) zs[node] += bs[node];
    });
    for (let j = 0; j < grid.ny; j++)
      shrink(shrinker, this.rowOf(z, j), this.rowOf(d, j), this.hints.subarray(j * (grid.nx + 1)), grid.nx);
    z.forEach((zs, k) => {
      for (let node = 0, bs = b[k], ds = d[k]; node < zs.length; node++) bs[node] = zs[node] - ds[node];
    });
  }

  private inspect(): Gauge {
    const { model, grid, u, z: slopes, d, b, mass, load, settings, axes } = this;
    const { nx, ny, dx, dy } = grid;
    const { gamma } = settings;
    const values = new Float64Array(nx);
    const [V, force, bend] = model.V.map((formula) => onNodes(formula, axes, u));
    if (this.derivesSplitting)
      settings.splitting = bend.reduce(
        (most, value) => (value > most && value < Infinity ? value : most),
        settings.splitting,
      );
    this.slopesInto(slopes);
    const relaxed = (vectors: Float64Array[], j: number): number => {
      model.relaxation.values(this.rowOf(vectors, j), values);
      return sum(values);
    };
    const totals = { relaxed: 0, lagrangian: 0, gaps: 0, stresses: 0, slopes: 0, imbalance: 0 };
    for (let j = 0; j < ny; j++) {
      totals.relaxed += relaxed(slopes, j);
      totals.lagrangian += relaxed(d, j);
    }
    for (let node = 0; node < u.length; node++) {
      for (let k = 0; k < 2; k++) {
        const [gap, stress] = [slopes[k][node] - d[k][node], gamma * b[k][node]];
        totals.lagrangian += stress * gap;
        totals.gaps += gap * gap;
        totals.stresses += stress * stress;
        totals.slopes += slopes[k][node] ** 2;
      }
      const divergence =
        (b[0][node] - (node > 0 ? b[0][node - 1] : 0)) / dx + (b[1][node] - (node > nx ? b[1][node - nx - 1] : 0)) / dy;
      if (mass[node] > 0) totals.imbalance += (gamma * divergence + load[node] - mass[node] * force[node]) ** 2;
    }
    // No force needs more stress to balance it than the smoothest does.
    totals.imbalance *= (Math.max(model.width, model.height) / Math.PI) ** 2;
    const means = Object.fromEntries(
      Object.entries(totals).map(([key, total]) => [key, total / (nx * ny)]),
    ) as typeof totals;
    return gaugeOf(
      {
        ...means,
        potential:
          (integral(grid, V) - dx * dy * sum(load.map((each, node) => each * u[node]))) / (model.width * model.height),
      },
      this.sizes,
    );
  }

  snapshot(): Required<Snapshot> {
    const { nx, ny } = this.grid;
    const { gamma } = this.settings;
    const byCell = (values: Float64Array, factor: number): Float64Array =>
      new Float64Array(nx * ny).map((_, cell) => factor * values[cell + Math.floor(cell / nx)]);
    return {
      grid: this.grid,
      u: this.u.slice(),
      slope: this.d.map((d) => byCell(d, 1)),
      stress: this.b.map((b) => byCell(b, gamma)),
      gamma,
      split: null,
    };
  }
}
