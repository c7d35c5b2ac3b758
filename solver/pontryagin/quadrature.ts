// Adaptive Gauss–Legendre quadrature of length and energy, on panels that also give the length up to any point.
import { findRoot } from '../numerics/root.ts';

const ORDER = 16;
/** Past this many panels an integrand is noise, and further halving gains nothing. */
const MOST_PANELS = 100;

/** P₀ to Pₙ at one point. */
function legendre(n: number, at: number, values = new Float64Array(n + 1)): Float64Array {
  [values[0], values[1]] = [1, at];
  for (let j = 1; j < n; j++) values[j + 1] = ((2 * j + 1) * at * values[j] - j * values[j - 1]) / (j + 1);
  return values;
}

/** On [−1, 1], with the nodes in rising order. */
export function gaussRule(n: number): { nodes: Float64Array; weights: Float64Array } {
  const [nodes, weights] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    let at = -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    for (let count = 0; count < 8; count++) {
      const P = legendre(n, at);
      const slope = (n * (at * P[n] - P[n - 1])) / (at * at - 1);
      weights[i] = 2 / ((1 - at * at) * slope * slope);
      at -= P[n] / slope;
    }
    nodes[i] = at;
  }
  return { nodes, weights };
}

const { nodes: NODES, weights: WEIGHTS } = gaussRule(ORDER);
/** Row j takes values at the nodes to the coefficient of Pⱼ. */
const TRANSFORM = Array.from({ length: ORDER }, (_, j) =>
  NODES.map((at, i) => (j + 0.5) * WEIGHTS[i] * legendre(ORDER, at)[j]),
);

function coefficient(values: number[], j: number): number {
  let total = 0;
  for (let i = 0; i < ORDER; i++) total += TRANSFORM[j][i] * values[i];
  return total;
}

/** The length of x for a unit of the variable, and the energy for a unit of x with the size of its terms. */
export type Integrand = (at: number) => { pace: number; density: number; size: number };

export class Panel {
  readonly from: number;
  readonly to: number;
  readonly length: number;
  readonly energy: number;
  readonly size: number;
  /** What the interpolants of length and of energy leave out. The integrals are far better than that. */
  readonly doubts: [number, number];
  private readonly paces: number[] = [];
  private series: number[] | undefined;

  constructor(f: Integrand, from: number, to: number) {
    const width = to - from;
    const costs: number[] = [];
    let size = 0;
    for (let i = 0; i < ORDER; i++) {
      const point = f(from + (width * (1 + NODES[i])) / 2);
      this.paces.push(point.pace);
      costs.push(point.pace * point.density);
      size += (WEIGHTS[i] * point.pace * point.size) / 2;
    }
    const tail = (values: number[]): number =>
      width * (Math.abs(coefficient(values, ORDER - 1)) + Math.abs(coefficient(values, ORDER - 2)));
    [this.from, this.to, this.size] = [from, to, width * size];
    [this.length, this.energy] = [width * coefficient(this.paces, 0), width * coefficient(costs, 0)];
    this.doubts = [tail(this.paces), tail(costs)];
  }

  /** Where this much of the panel's length has been covered. */
  reach(length: number): number {
    const series = (this.series ??= TRANSFORM.map((_, j) => coefficient(this.paces, j)));
    const half = (this.to - this.from) / 2;
    const P = new Float64Array(ORDER + 1);
    // In the distance from −2, where findRoot's relative accuracy is an absolute one.
    const excess = (shifted: number): [number, number] => {
      legendre(ORDER, shifted - 2, P);
      let [covered, pace] = [series[0] * (shifted - 1) - length / half, series[0]];
      for (let j = 1; j < ORDER; j++) {
        covered += (series[j] * (P[j + 1] - P[j - 1])) / (2 * j + 1);
        pace += series[j] * P[j];
      }
      return [Math.abs(covered) <= 1e-14 * series[0] ? 0 : covered, pace];
    };
    const share = Math.min(Math.max(length / this.length, 0), 1);
    return this.from + half * (findRoot(excess, 1, 3, 1 + 2 * share) - 1);
  }
}

export class Quadrature {
  /** In order of the variable. */
  readonly panels: Panel[] = [];
  length = 0;
  energy = 0;
  private size = 0;
  private readonly f: Integrand;
  private readonly tolerance: number;

  constructor(f: Integrand, tolerance: number) {
    this.f = f;
    this.tolerance = tolerance;
  }

  /** Carries the integrals on over the next range, halving its worst panel until all are good. */
  extend(from: number, to: number): void {
    const panels = [new Panel(this.f, from, to)];
    while (panels.length < MOST_PANELS) {
      const length = panels.reduce((total, panel) => total + panel.length, this.length);
      const size = panels.reduce((total, panel) => total + panel.size, this.size);
      const errors = panels.map(({ doubts }) => Math.max(doubts[0] / length, doubts[1] / size || 0));
      const worst = Math.max(...errors);
      if (!(worst > this.tolerance)) break;
      const index = errors.indexOf(worst);
      const { from: low, to: high } = panels[index];
      panels.splice(index, 1, new Panel(this.f, low, (low + high) / 2), new Panel(this.f, (low + high) / 2, high));
    }
    for (const panel of panels) {
      this.panels.push(panel);
      this.length += panel.length;
      this.energy += panel.energy;
      this.size += panel.size;
    }
  }

  /** The variable at which this much length has been covered. */
  reach(length: number): number {
    let index = 0;
    for (; index < this.panels.length - 1 && length > this.panels[index].length; index++) {
      length -= this.panels[index].length;
    }
    return this.panels[index].reach(length);
  }
}
