// The global search: dynamic programming over a lattice of (x, u) gives the best path through every point of it,
// and the distinct good paths are starts for Newton's method.
import { greatestSlope, leastSlope, relaxedValues } from '../envelope/envelope.ts';
import { nodesOf, type Model } from './model.ts';
import { GridPotential } from './potential.ts';

/** u = base(x) + level × spacing, for whole levels from `lowest` to `highest`, at the nodes of `stages` cells. */
export interface Lattice {
  /** u at the ends of a straight line that meets the fixed ends. */
  base: Float64Array;
  stages: number;
  spacing: number;
  lowest: number;
  highest: number;
}

export interface Path {
  u: Float64Array;
  /** Whether it touches the lattice's lower and upper edge. */
  cramped: [boolean, boolean];
}

/** The cost of rising by m levels in one stage is `cost[m + size]`, which is finite from `least` to `most`. */
interface Kernel {
  cost: Float64Array;
  least: number;
  most: number;
}

function kernelOf({ envelope, length }: Model, { base, stages, spacing }: Lattice, size: number, sign: number): Kernel {
  const dx = length / stages;
  const slopes = new Float64Array(2 * size + 1);
  for (let m = -size; m <= size; m++) slopes[m + size] = (base[1] - base[0]) / length + (sign * m * spacing) / dx;
  const allowed = (m: number): boolean =>
    slopes[m + size] >= leastSlope(envelope) && slopes[m + size] <= greatestSlope(envelope);
  let [least, most] = [0, 0];
  while (least > -size && allowed(least - 1)) least--;
  while (most < size && allowed(most + 1)) most++;
  const cost = relaxedValues(envelope, slopes);
  for (let k = 0; k < cost.length; k++) cost[k] *= dx;
  return { cost, least, most };
}

/** next[j] = min over i of last[i] + cost(j − i). The cost is convex, so the best i never falls as j rises. */
function convolve({ cost, least, most }: Kernel, last: Float64Array, next: Float64Array, source: Int32Array): void {
  const size = last.length;
  for (let step = 2 ** Math.floor(Math.log2(size)); step >= 1; step >>= 1) {
    for (let j = step - 1; j < size; j += 2 * step) {
      const low = j >= step ? source[j - step] : 0;
      const high = j + step < size ? source[j + step] : size - 1;
      const end = Math.min(high, j - least);
      let best = Infinity;
      let from = Math.min(Math.max(j, low), high);
      for (let i = Math.max(low, j - most); i <= end; i++) {
        const total = last[i] + cost[j - i + size];
        if (total < best) {
          best = total;
          from = i;
        }
      }
      next[j] = best;
      source[j] = from;
    }
  }
}

/** Δx V at each point, by stage, with the loads' work at the ends. A fixed end allows level 0 alone. */
function nodeCosts(model: Model, { base, stages, spacing, lowest }: Lattice, size: number): Float64Array[] {
  const potential = new GridPotential(model.potential, nodesOf(model, stages));
  const levels = new Float64Array(size).map((_, j) => (lowest + j) * spacing);
  return Array.from({ length: stages + 1 }, (_, k) => {
    const end = k === 0 ? model.left : k === stages ? model.right : undefined;
    const costs = potential.valuesAt(k, base[0] + ((base[1] - base[0]) * k) / stages, levels);
    const weight = model.length / stages / (end ? 2 : 1);
    const load = end ? (k === 0 ? end.stress : -end.stress) : 0;
    for (let j = 0; j < size; j++)
      costs[j] = Number.isFinite(costs[j]) ? weight * costs[j] + load * levels[j] : Infinity;
    if (end && end.value !== null) costs.fill(Infinity)[-lowest] = 0;
    return costs;
  });
}

/** The least cost of reaching each point from the first stage, not counting its own, and the level to come from. */
function sweep(kernel: Kernel, costs: Float64Array[]): { reach: Float64Array[]; source: Int32Array[] } {
  const size = costs[0].length;
  const [reaches, sources] = [new Float64Array(costs.length * size), new Int32Array(costs.length * size)];
  const reach = costs.map((_, k) => reaches.subarray(k * size, (k + 1) * size));
  const source = costs.map((_, k) => sources.subarray(k * size, (k + 1) * size));
  const leaving = new Float64Array(size);
  for (let k = 1; k < costs.length; k++) {
    const [arrived, own] = [reach[k - 1], costs[k - 1]];
    for (let j = 0; j < size; j++) leaving[j] = arrived[j] + own[j];
    convolve(kernel, leaving, reach[k], source[k]);
  }
  return { reach, source };
}

/** Up to `most` paths, best first. Each is somewhere further than `apart` from all before it. */
export function bestPaths(model: Model, lattice: Lattice, apart: number, most: number): Path[] {
  const { base, stages, spacing, lowest, highest } = lattice;
  const size = highest - lowest + 1;
  const costs = nodeCosts(model, lattice, size);
  const forward = sweep(kernelOf(model, lattice, size, 1), costs);
  const backward = sweep(kernelOf(model, lattice, size, -1), costs.slice().reverse());

  const window = Math.max(2, Math.round(apart / spacing));
  const valleys: { stage: number; level: number; cost: number }[] = [];
  const through = new Float64Array(size);
  for (let stage = 0; stage <= stages; stage++) {
    const [before, own, after] = [forward.reach[stage], costs[stage], backward.reach[stages - stage]];
    for (let j = 0; j < size; j++) through[j] = before[j] + own[j] + after[j];
    for (let level = 0; level < size; level++) {
      const cost = through[level];
      let step = 1;
      while (
        step <= window &&
        (level < step || through[level - step] >= cost) &&
        (level + step >= size || through[level + step] > cost)
      )
        step++;
      if (step > window && cost < Infinity) valleys.push({ stage, level, cost });
    }
  }

  const found: Int32Array[] = [];
  for (const { stage, level } of valleys.sort((a, b) => a.cost - b.cost)) {
    if (found.length === most) break;
    if (found.some((path) => Math.abs(path[stage] - level) <= window)) continue;
    const path = new Int32Array(stages + 1);
    path[stage] = level;
    for (let k = stage; k > 0; k--) path[k - 1] = forward.source[k][path[k]];
    for (let k = stage; k < stages; k++) path[k + 1] = backward.source[stages - k][path[k]];
    found.push(path);
  }
  return found.map((path) => ({
    u: Float64Array.from(path, (level, k) => base[0] + ((base[1] - base[0]) * k) / stages + (lowest + level) * spacing),
    cramped: [lowest < 0 && path.includes(0), highest > 0 && path.includes(size - 1)],
  }));
}
