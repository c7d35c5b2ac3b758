// The dual bound for a V convex in u. For any stress p, with f the force that it leaves on each node,
//   energy ≥ Σ [p·∇u − W̄*(p)] + Σ min over v of [V(v) − f (v − u)] − the loads' work on u.
// It is tried with the method's own stress, and with that stress brought into equilibrium with V by multigrid.
import { Tape } from '../formula/tape.ts';
import type { Bregman } from './bregman.ts';
import { closeRow } from './cycle.ts';
import type { Course } from './descent.ts';
import { axesOf, onNodes, type PlateModel } from './model.ts';
import { integral } from './loading.ts';
import { vCycle } from './multigrid.ts';
import { CONTROL, isFixedNode } from './plan.ts';
import { rowVectors, sideOf, slopesOfRow } from './triangles.ts';

/** A force is balanced at this share of the stress per length, which is rounding. */
const BALANCED = 1e-10;
/** V-cycles towards equilibrium, where it must be exact and where a curved V takes up what is left. */
const MOST_CYCLES = 40;
const CURVED_CYCLES = 3;
const NEWTON_STEPS = 60;
/** A stress, or the force that it leaves, may be just past the most that W̄ or V can bear. It is then eased by these shares. */
const EASINGS = [1e-7, 1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2];

/** A stress in every triangle, by rows. */
type Stress = Float64Array[][];

/** div p and the loads, per area, at each node. */
function forcesOf({ grid, loading }: Bregman, stress: Stress, forces: Float64Array): Float64Array {
  const { nx, ny, dx, dy } = grid;
  forces.fill(0);
  stress.forEach(([px, py], j) => {
    for (let top = 0; top < 2; top++) {
      for (let i = 0, low = j * (nx + 1); i < nx; i++) {
        const [edge, side] = [low + top * (nx + 1) + i, low + i + sideOf(i, j, top)];
        forces[edge] += px[top * nx + i] / (2 * dx);
        forces[edge + 1] -= px[top * nx + i] / (2 * dx);
        forces[side] += py[top * nx + i] / (2 * dy);
        forces[side + nx + 1] -= py[top * nx + i] / (2 * dy);
      }
    }
  });
  const [left, right, bottom, top] = loading.stresses;
  for (let i = 0; i <= nx; i++) for (const row of [0, ny]) forces[row * (nx + 1) + i] *= 2;
  for (let j = 0; j <= ny; j++) {
    forces[j * (nx + 1)] = 2 * (forces[j * (nx + 1)] + left[j] / dx);
    forces[j * (nx + 1) + nx] = 2 * (forces[j * (nx + 1) + nx] + right[j] / dx);
  }
  for (let i = 0; i <= nx; i++) {
    forces[i] += (2 * bottom[i]) / dy;
    forces[ny * (nx + 1) + i] += (2 * top[i]) / dy;
  }
  return forces;
}

/** Replaces each force f with the least of V(v) − f (v − u), by Newton's method. Gives false if one has no least. */
function conjugate(model: PlateModel, state: Bregman, u: Float64Array, forces: Float64Array, slack: number): boolean {
  const { nx, ny } = state.grid;
  const [xs, ys] = axesOf(model.problem, state.grid);
  const tape = new Tape(model.V, ['u', 'x', 'y']);
  const [[v, x, y], [V, first, second]] = [tape.inputs, tape.outputs];
  const [low, high] = [new Float64Array(tape.block), new Float64Array(tape.block)];
  const stride = state.gauge.slope * Math.min(model.width, model.height);
  for (let j = 0; j <= ny; j++) {
    y.fill(ys[j]);
    for (let start = 0; start <= nx; start += tape.block) {
      const [count, at] = [Math.min(tape.block, nx + 1 - start), j * (nx + 1) + start];
      v.set(u.subarray(at, at + count));
      x.set(xs.subarray(start, start + count));
      low.fill(-Infinity);
      high.fill(Infinity);
      for (let step = 0, settled = false; !settled; step++) {
        if (step === NEWTON_STEPS) return false;
        tape.run(count);
        settled = true;
        for (let k = 0; k < count; k++) {
          const excess = first[k] - state.loading.bias - forces[at + k];
          if (
            Math.abs(excess) <= slack ||
            high[k] - low[k] <= BALANCED * stride ||
            isFixedNode(model.fixed, state.grid, start + k, j)
          )
            continue;
          (excess < 0 ? low : high)[k] = v[k];
          const longest = stride * 2 ** (step - 6);
          const next = v[k] - Math.min(Math.max(excess / Math.max(second[k], 0), -longest), longest);
          v[k] = next > low[k] && next < high[k] ? next : low[k] / 2 + high[k] / 2;
          settled = false;
        }
      }
      for (let k = 0; k < count; k++)
        forces[at + k] = V[k] - (forces[at + k] + state.loading.bias) * (v[k] - u[at + k]);
    }
  }
  return true;
}

/** Weakens V's forces of whichever sign is in excess, so that they hold a plate with no fixed side. Zero stays zero. */
function balanced({ grid }: Bregman, wanted: Float64Array, forces: Float64Array): Float64Array {
  const excess = integral(grid, wanted) - integral(grid, forces);
  const surplus = wanted.map((force) => (force * excess > 0 ? force : 0));
  const share = excess / integral(grid, surplus);
  return share <= 1 ? wanted.map((force, node) => force - share * surplus[node]) : wanted;
}

/** Less the energy's constant part; −∞ if there is none. The state can take no more steps. */
export function plateLowerBound({ model, workshop }: Course, state: Bregman, thorough: boolean): number {
  const { grid, plan, gamma } = state;
  const { nx, ny, dx, dy } = grid;
  const [level] = plan.levels;
  const u = state.read(plan.u);
  const [forces, slopes] = [new Float64Array(u.length), rowVectors(grid)];
  const slack = (BALANCED * state.gauge.stress) / Math.min(dx, dy);
  const stress: Stress = [];
  state.eachRow((_, __, p) => stress.push(p.map((component) => component.slice())));

  function bound(): number {
    let total = 0;
    stress.forEach((p, j) => {
      slopesOfRow(grid, u, 0, nx + 1, j, slopes);
      for (let k = 0; k < 2; k++) for (let i = 0; i < 2 * nx; i++) total += p[k][i] * slopes[k][i];
      total -= model.relaxation.conjugateSum(p);
    });
    if (!(total > -Infinity) || !conjugate(model, state, u, forcesOf(state, stress, forces), slack)) return -Infinity;
    total = (total * dx * dy) / 2 + integral(grid, forces) - state.loading.work(u);
    return Number.isNaN(total) ? -Infinity : total;
  }
  const own = model.isLinear ? -Infinity : bound();
  if (own > -Infinity && !thorough) return own;

  // A V that is straight in places has no give there, so the equilibrium must be exact.
  const isExact = model.isLinear || own === -Infinity;
  let wanted = state.rho > 0 ? state.read(plan.reaction) : onNodes(model.V[1], axesOf(model.problem, grid), u);
  if (isExact && !model.isLinear && !model.fixed.includes(true))
    wanted = balanced(state, wanted, forcesOf(state, stress, forces));
  if (isExact) workshop.heap[plan.control + CONTROL.shift] = state.leastShift;
  const shift = isExact ? 0 : workshop.heap[plan.control + CONTROL.shift];
  for (let cycle = 0; cycle < (isExact ? MOST_CYCLES : CURVED_CYCLES); cycle++) {
    let worst = 0;
    forcesOf(state, stress, forces);
    for (let j = 0, node = 0; j <= ny; j++) {
      const row = level.residual + j * level.stride;
      for (let i = 0; i <= nx; i++, node++) {
        workshop.heap[row + i] = isFixedNode(model.fixed, grid, i, j)
          ? 0
          : forces[node] + state.loading.bias - wanted[node];
        worst = Math.max(worst, Math.abs(workshop.heap[row + i]));
      }
      closeRow(workshop.heap, row, nx, plan.fixed);
    }
    if (worst <= slack) break;
    vCycle(workshop, plan, false);
    state.read(level.correction, forces).forEach((change, node) => (wanted[node] += shift * change));
    stress.forEach((p, j) => {
      slopesOfRow(grid, forces, 0, nx + 1, j, slopes);
      for (let k = 0; k < 2; k++) for (let i = 0; i < 2 * nx; i++) p[k][i] += gamma * slopes[k][i];
    });
  }
  let best = Math.max(own, bound());
  for (let k = 0; best === -Infinity && k < EASINGS.length; k++) {
    for (const component of stress.flat()) for (let i = 0; i < component.length; i++) component[i] *= 1 - EASINGS[k];
    best = bound();
  }
  return best;
}
