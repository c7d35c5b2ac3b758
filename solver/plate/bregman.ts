// The `auto` method on one grid of a plate: over-relaxed split Bregman, whose u-step is one multigrid cycle.
// In each triangle it keeps y = z − αd, where z = d + b, so that a step needs no memory of d.
//   d = shrink(z),  b = z − d,  (shift − γΔ) δu = γ div(b + ∇u − d) − V′(u),  and the next z = y + α∇u.
import type { Observed } from '../driver.ts';
import { ROW } from '../vector/radial-table.ts';
import { shrink } from '../vector/relax.ts';
import type { Shrinker } from '../vector/relaxation.ts';
import { bandsOf, firstRowOf, TASKS } from './band.ts';
import { closeRow } from './cycle.ts';
import type { Workshop } from './engine.ts';
import { gaugeOf, type Gauge, type PlateState, type Sizes } from './gauge.ts';
import { Loading } from './loading.ts';
import { axesOf, fixSides, onNodes, type PlateModel } from './model.ts';
import { isShared, vCycle } from './multigrid.ts';
import { CONTROL, layOut, SUMS, type Grid, type Plan } from './plan.ts';
import { nodesOn, resampleRows, sketchOf, type Snapshot } from './snapshot.ts';
import { rowVectors, slopesOfRow } from './triangles.ts';

/** The over-relaxation. */
const ALPHA = 1.7;
/** γ times the least eigenvalue of −Δ is kept above this many times −V″. */
const CONCAVITY_MARGIN = 2;
/** Where V″ and γ / area are both this many times below the shift, steps are too short to gauge by, and V wants a split. */
const UNEVEN = 100;
/** The least shift, as a share of γ / area, which keeps a free plate's u-step regular. */
const LEAST_SHIFT = 1e-3;
/** The first ρ of a split of V, in the same unit. */
const FIRST_RHO = 100;
/** A kink of V is found to this share of u's scale. */
const SHARPNESS = 1e-11;

export function planFor({ fixed, potential, relaxation }: PlateModel, grid: Grid, threads: number): Plan {
  const shrinker = relaxation.shrinker(1);
  return layOut(grid, { fixed, threads, potential, mesh: shrinker.kind === 'planar' ? shrinker.mesh : null });
}

export class Bregman implements PlateState {
  readonly grid: Grid;
  readonly plan: Plan;
  readonly loading: Loading;
  gauge: Gauge;
  gamma: number;
  /** The ratio of the primal residual to the dual one, by which γ is adapted. */
  balance = 1;
  /** The spring of V's own split, or 0 while it has none, and the ratio of that split's residuals. */
  rho = 0;
  splitBalance = 1;
  private readonly model: PlateModel;
  private readonly workshop: Workshop;
  private readonly sizes: Sizes;

  /** It takes over the workshop's heap, so that any earlier state on it is void. */
  constructor(model: PlateModel, workshop: Workshop, threads: number, grid: Grid, start: Snapshot, sizes: Sizes) {
    const { heap } = workshop;
    const { nx, ny, dx, dy } = grid;
    const plan = planFor(model, grid, threads);
    const { stride } = plan.levels[0];
    [this.model, this.workshop, this.grid, this.plan, this.sizes] = [model, workshop, grid, plan, sizes];
    this.gamma = start.gamma ?? sizes.stress / sizes.slope;
    this.loading = new Loading(model, grid);

    heap.fill(0, 0, plan.size);
    const axes = axesOf(model.problem, grid);
    heap.set(axes[0], plan.xs);
    heap.set(axes[1], plan.ys);
    this.loading.stresses.forEach((along, side) =>
      heap.set(
        along.map((stress) => (2 * stress) / (side < 2 ? dx : dy)),
        plan.loads[side],
      ),
    );
    model.profiles.forEach((profile, k) => this.write(plan.profiles[k], onNodes(profile, axes)));
    this.write(plan.u, fixSides(model.problem, grid, nodesOn(start, grid)));

    const stress = start.stress?.map((component) =>
      resampleRows(component, [start.grid.nx, start.grid.ny], [nx, ny], 0.5),
    );
    const slopes = rowVectors(grid);
    for (let j = 0; j < ny; j++) {
      slopesOfRow(grid, heap, plan.u, stride, j, slopes);
      for (let part = 0; part < 4; part++) {
        const [y, slope, known] = [
          plan.y + (4 * j + part) * stride,
          slopes[part & 1].subarray((part >> 1) * nx),
          stress?.[part & 1],
        ];
        for (let i = 0; i < nx; i++)
          heap[y + i] = (1 - ALPHA) * slope[i] + (known ? known[j * nx + i] / this.gamma : 0);
      }
    }
    heap[plan.control + CONTROL.alpha] = ALPHA;
    heap[plan.control + CONTROL.bias] = this.loading.bias;
    if (start.split) this.split(start.split.rho, nodesOn({ grid: start.grid, u: start.split.reaction }, grid));
    else if (model.isKinked) this.split();
    this.adopt();
    this.gauge = { ...this.inspect(), constraint: 1, stationarity: 1 };
  }

  get constant(): number {
    return this.loading.constant;
  }

  get progress(): Observed['progress'] {
    const { grid, plan, gauge, model, workshop } = this;
    return {
      cells: grid.nx * grid.ny,
      energy: gauge.energy * model.width * model.height + this.constant,
      constraint: gauge.constraint,
      stationarity: gauge.stationarity,
      sketch: () => sketchOf(grid, workshop.heap.subarray(plan.u), plan.levels[0].stride),
    };
  }

  /** Below this γ, the penalty on the smoothest shape is too weak against a concave V, and the iteration never settles. */
  get leastGamma(): number {
    const { width, height } = this.model;
    return (CONCAVITY_MARGIN * this.greatest(SUMS.concavity)) / (Math.PI ** 2 * (width ** -2 + height ** -2));
  }

  get leastShift(): number {
    return (LEAST_SHIFT * this.gamma) / Math.max(this.model.width, this.model.height) ** 2;
  }

  private get softest(): number {
    return Math.max(1 / this.greatest(SUMS.softness), this.leastShift);
  }

  get isUneven(): boolean {
    const { workshop, plan, model } = this;
    const shift = workshop.heap[plan.control + CONTROL.shift];
    return shift > UNEVEN * (this.softest + this.gamma / (model.width * model.height));
  }

  /** Gives V a split of its own from now on. */
  split(rho?: number, reaction?: Float64Array): void {
    const { workshop, plan, model, sizes } = this;
    const u = this.read(plan.u);
    this.write(plan.split, u);
    this.write(plan.reaction, reaction ?? new Float64Array(u.length));
    workshop.heap[plan.control + CONTROL.sharpness] = SHARPNESS * sizes.slope * Math.min(model.width, model.height);
    this.tighten(rho ?? (FIRST_RHO * this.gamma) / (model.width * model.height));
  }

  /** Sets ρ, above any concavity of V. For 0 there is no split, and the shift is the greatest |V″|. */
  tighten(rho: number): void {
    const least = rho > 0 ? CONCAVITY_MARGIN * this.greatest(SUMS.concavity) : this.greatest(SUMS.bend);
    const shift = Math.max(rho, least, this.leastShift);
    this.workshop.heap[this.plan.control + CONTROL.shift] = shift;
    this.rho = rho && shift;
  }

  /** The forces of the last step times the move that they would cause if V were everywhere as soft as it is somewhere. */
  private softWork(work: number): number {
    const { workshop, plan } = this;
    const place = plan.control + CONTROL.shift;
    const shift = workshop.heap[place];
    if (!this.isUneven) return work;
    workshop.heap[place] = this.softest;
    vCycle(workshop, plan, false);
    workshop.heap[place] = shift;
    return this.total(SUMS.work);
  }

  private greatest(key: number): number {
    let most = 0;
    for (let j = 0; j <= this.grid.ny; j++)
      most = Math.max(most, this.workshop.heap[this.plan.sums + j * SUMS.length + key]);
    return most;
  }

  /** Copies values by rows of nodes into the heap, and out of it. */
  write(place: number, values: Float64Array): void {
    const { nx, ny, stride } = this.plan.levels[0];
    for (let j = 0; j <= ny; j++)
      this.workshop.heap.set(values.subarray(j * (nx + 1), (j + 1) * (nx + 1)), place + j * stride);
  }

  read(place: number, values = new Float64Array((this.grid.nx + 1) * (this.grid.ny + 1))): Float64Array {
    const { nx, ny, stride } = this.plan.levels[0];
    for (let j = 0; j <= ny; j++)
      values.set(this.workshop.heap.subarray(place + j * stride, place + j * stride + nx + 1), j * (nx + 1));
    return values;
  }

  /** Takes up the envelope as it now stands. */
  adopt(): void {
    const { plan, model, workshop } = this;
    const shrinker = model.relaxation.shrinker(Infinity);
    if (shrinker.kind === 'planar') plan.mesh = shrinker.mesh;
    this.load(shrinker, 1);
    this.load(model.relaxation.shrinker(this.gamma), 0);
    workshop.brief(plan);
  }

  private load(shrinker: Shrinker, slot: number): void {
    const { heap } = this.workshop;
    const { control, tables } = this.plan;
    if (slot === 0) heap[control + CONTROL.gamma] = shrinker.gamma;
    if (shrinker.kind !== 'radial') return;
    heap.set(shrinker.table, tables[slot]);
    heap[control + (slot === 0 ? CONTROL.rows : CONTROL.plainRows)] = shrinker.table.length / ROW;
  }

  /** One step, in which γ may change. */
  step(nextGamma = this.gamma): void {
    const { workshop, plan } = this;
    const { heap } = workshop;
    const [level] = plan.levels;
    const shared = isShared(level, plan);
    heap[plan.control + CONTROL.ratio] = this.gamma / nextGamma;
    workshop.run(TASKS.sweep, 0, shared);
    const bands = shared ? bandsOf(level.ny, plan.threads) : 1;
    for (let band = 1; band < bands; band++) {
      const carry = plan.carries + (band - 1) * level.stride;
      const row = level.residual + firstRowOf(level.ny, band, bands) * level.stride;
      for (let i = 0; i <= level.nx; i++) heap[row + i] += (i === 0 || i === level.nx ? 2 : 1) * heap[carry + i];
      closeRow(heap, row, level.nx, plan.fixed);
    }
    if (nextGamma !== this.gamma) this.load(this.model.relaxation.shrinker((this.gamma = nextGamma)), 0);
    vCycle(workshop, plan, true);
  }

  /** A step that also finds out how things stand before it. */
  gaugedStep(): void {
    const before = this.total(SUMS.relaxed, true);
    const [reading, nearer] = [this.potentialNow(), this.nearerToCentre()];
    const place = this.plan.control + CONTROL.gauged;
    this.workshop.heap[place] = 1;
    this.step();
    this.workshop.heap[place] = 0;
    this.gauge = this.gaugeWith(before, reading, nearer);
  }

  private inspect(): Gauge {
    return this.gaugeWith(this.total(SUMS.relaxed, true), this.potentialNow(), 0);
  }

  /** A sum over the rows, as a mean over the triangles. */
  private total(key: number, afresh = false): number {
    const { workshop, plan, grid } = this;
    if (afresh) workshop.run(TASKS.inspect, 0, isShared(plan.levels[0], plan));
    let total = 0;
    for (let j = 0; j <= grid.ny; j++) total += workshop.heap[plan.sums + j * SUMS.length + key];
    return total / (2 * grid.nx * grid.ny);
  }

  /** Also brings the u-step's shift up to date. */
  private potentialNow(): number {
    const { workshop, plan, model } = this;
    const { heap } = workshop;
    const area = model.width * model.height;
    this.tighten(this.rho);
    return 2 * this.total(SUMS.potential) - this.loading.work(heap, plan.u, plan.levels[0].stride) / area;
  }

  /** The mean of |∇u|² − |∇u − c|², if the slopes are nearer to W's centre c than to zero. ∫ c·∇u is a sum along the sides. */
  private nearerToCentre(): number {
    const { workshop, plan, model, loading } = this;
    const { centre } = model.relaxation;
    if (centre.every((at) => at === 0)) return 0;
    const normal = loading.stresses.map((along, side) => along.map(() => (side & 1 ? 1 : -1) * centre[side >> 1]));
    const product = loading.work(workshop.heap, plan.u, plan.levels[0].stride, normal) / (model.width * model.height);
    return Math.max(0, 2 * product - centre[0] ** 2 - centre[1] ** 2);
  }

  private gaugeWith(relaxed: number, potential: number, nearer: number): Gauge {
    const { gamma } = this;
    const [lagrangian, gaps, excesses, slopes, work] = [
      SUMS.lagrangian,
      SUMS.gaps,
      SUMS.excesses,
      SUMS.slopes,
      SUMS.work,
    ].map((key) => this.total(key));
    // The u-step balances the forces of p + γ(∇u − d). Those of p alone differ by no more than that last term.
    const moved = 2 * gamma * Math.abs(work);
    const gauge = gaugeOf(
      {
        relaxed,
        lagrangian: lagrangian - 2 * this.total(SUMS.splitCost),
        potential,
        gaps,
        slopes: Math.max(0, slopes - nearer),
        stresses: gamma * gamma * excesses,
        imbalance: 2 * gamma * Math.abs(this.softWork(work)),
      },
      this.sizes,
    );
    this.balance = Math.sqrt(gaps) / gauge.slope / (Math.sqrt(moved) / gauge.stress);
    this.splitBalance = Math.sqrt(this.total(SUMS.splitGaps) / this.total(SUMS.splitMoves));
    return gauge;
  }

  /** Calls back with d and the stress in the triangles of each row. */
  eachRow(visit: (j: number, d: Float64Array[], stress: Float64Array[]) => void, every = 1): void {
    const { workshop, plan, grid, gamma } = this;
    const { heap } = workshop;
    const { nx, stride } = plan.levels[0];
    const shrinker = this.model.relaxation.shrinker(gamma);
    const [z, d] = [rowVectors(grid), rowVectors(grid)];
    const hints = new Int32Array(2 * nx);
    for (let j = every >> 1; j < grid.ny; j += every) {
      slopesOfRow(grid, heap, plan.u, stride, j, z);
      for (let part = 0; part < 4; part++) {
        const [y, at, zs] = [plan.y + (4 * j + part) * stride, (part >> 1) * nx, z[part & 1]];
        for (let i = 0; i < nx; i++) zs[at + i] = heap[y + i] + ALPHA * zs[at + i];
      }
      shrink(shrinker, z, d, hints, 2 * nx);
      z.forEach((zs, k) => {
        for (let i = 0, ds = d[k]; i < zs.length; i++) zs[i] = gamma * (zs[i] - ds[i]);
      });
      visit(j, d, z);
    }
  }

  snapshot(): Required<Snapshot> {
    const { nx, ny } = this.grid;
    const [slope, stress] = [0, 1].map(() => [new Float64Array(nx * ny), new Float64Array(nx * ny)]);
    this.eachRow((j, d, p) =>
      [...d, ...p].forEach((triangles, k) => {
        const cells = k < 2 ? slope[k] : stress[k - 2];
        for (let i = 0; i < nx; i++) cells[j * nx + i] = (triangles[i] + triangles[nx + i]) / 2;
      }),
    );
    const split = this.rho > 0 ? { rho: this.rho, reaction: this.read(this.plan.reaction) } : null;
    return { grid: this.grid, u: this.read(this.plan.u), slope, stress, gamma: this.gamma, split };
  }
}
