// V(u) cut into stretches on which it is smooth and monotone, between nodes: critical points, kinks, walls and fixed ends.
import { HORIZON, NEAR_ZERO, TINY } from '../envelope/survey.ts';
import type { Curve, Sample } from '../formula/curve.ts';
import { between, EPSILON, findRoot } from '../numerics/root.ts';
import { difference, parabolicDistance } from './rise.ts';

/** V at one u, with its derivatives on either side. */
export interface Node {
  u: number;
  value: number;
  below: Sample;
  above: Sample;
}

/** Beyond a `wall` V is infinite or undefined. `far` stands for infinite u, and past `unseen` V was not surveyed. */
export type Edge = 'wall' | 'far' | 'unseen';

/** How far apart two values of u may be and yet be one, as the survey places kinks. */
export const blur = (u: number): number => 256 * EPSILON * Math.abs(u) + NEAR_ZERO;

/** If V is constant between two nodes, makes it exactly so at the nodes too, which may be a rounding off its edges. */
function flatten(curve: Curve, low: Node, high: Node): void {
  const inside = [low.u + 4 * blur(low.u), low.u / 2 + high.u / 2, high.u - 4 * blur(high.u)].map((u) =>
    curve.sample(u),
  );
  const { value } = inside[0];
  if (inside.some((sample) => sample.first !== 0 || sample.value !== value)) return;
  const level = (at: number): Sample => ({ at, value, first: 0, second: 0, third: 0 });
  Object.assign(low, { value, above: level(low.u), below: { ...low.below, value } });
  Object.assign(high, { value, below: level(high.u), above: { ...high.above, value } });
}

/** A connected range of u on which V is finite. Stretch i lies between nodes i and i + 1. */
export class Terrain {
  readonly curve: Curve;
  readonly nodes: Node[];
  readonly edges: [Edge, Edge];
  /** V's change along each stretch. */
  readonly heights: number[];

  constructor(curve: Curve, nodes: Node[], edges: [Edge, Edge]) {
    [this.curve, this.nodes, this.edges] = [curve, nodes, edges];
    nodes.slice(1).forEach((node, i) => flatten(curve, nodes[i], node));
    this.heights = nodes.slice(1).map(({ below }, i) => difference(nodes[i].above, below));
    // Wells whose depths differ by the rounding of the barrier between them are equally deep.
    let [last, barrier] = [-1, 0];
    nodes.forEach((node, i) => {
      barrier = Math.max(barrier, Math.abs(this.heights[i - 1]) || 0);
      if (!this.isWell(i)) return;
      if (last >= 0 && Math.abs(node.value - nodes[last].value) <= 16 * EPSILON * barrier)
        node.value = nodes[last].value;
      [last, barrier] = [i, 0];
    });
  }

  /** The node at this u, or −1. */
  nodeAt(u: number): number {
    return this.nodes.findIndex((node) => Math.abs(node.u - u) <= blur(u));
  }

  isWell(node: number): boolean {
    return !(this.heights[node - 1] > 0) && !(this.heights[node] < 0);
  }

  /** V at node `to` less V at node `from`. */
  climb(from: number, to: number): number {
    const direct = this.nodes[to].value - this.nodes[from].value;
    if (Math.abs(to - from) > 3 || (this.isWell(from) && this.isWell(to))) return direct;
    let [total, size] = [0, 0];
    for (let i = Math.min(from, to); i < Math.max(from, to); i++) {
      total += this.heights[i];
      size += Math.abs(this.heights[i]);
    }
    return Math.abs(to - from) === 1 || size < Math.abs(this.nodes[to].value) ? Math.sign(to - from) * total : direct;
  }

  /** The point of a stretch at which V is `height` above its value at `node`, which is one of the stretch's ends. */
  pointAt(stretch: number, node: number, height: number): Sample {
    const [low, high] = [this.nodes[stretch].above, this.nodes[stretch + 1].below];
    const [origin, side] = node === stretch ? [low, 1] : [high, -1];
    const sign = Math.sign(this.heights[stretch]);
    if (height * side * sign <= 0) return origin;
    const guess = origin.at + side * parabolicDistance(origin, height);
    if (guess === origin.at && Number.isFinite(origin.second) && Math.abs(origin.at) < HORIZON) return origin;
    const excess = (at: number): [number, number] => {
      const sample = this.curve.sample(at);
      const over = difference(origin, sample) - height;
      return [Math.abs(over) <= 4 * EPSILON * Math.abs(height) ? 0 : sign * over, sign * sample.first];
    };
    const start = guess > low.at && guess < high.at ? guess : between(low.at, high.at, TINY);
    const at = findRoot(excess, low.at, high.at, start);
    return at <= low.at ? low : at >= high.at ? high : this.curve.sample(at);
  }
}
