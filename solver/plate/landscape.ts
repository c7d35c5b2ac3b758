// The shape of a plate's V in u, surveyed along a few lines and wherever one of V's coefficients is greatest or least.
import { constant, mentions, substitute, type Expression } from '../formula/expression.ts';
import { hoist } from '../formula/hoist.ts';
import { surveyLandscape, type Landscape } from '../line/landscape.ts';
import { Potential } from '../line/potential.ts';
import type { PlateProblem } from '../problem/vector-problem.ts';

/** The lines of constant y, as shares of the height. */
const SECTIONS = [0.618, 0.236, 0.854, 0.472, 0.09];
const MOST_COEFFICIENTS = 8;

interface Surveyed {
  problem: PlateProblem;
  /** With two derivatives by u. */
  V: Expression[];
  isKinked: boolean;
  /** A grid, and a formula of x and y at its nodes. */
  axes: Float64Array[];
  valuesOf: (formula: Expression) => Float64Array;
}

/** An inclusion or a layer, which the lines may miss, is at one of these. */
function extremePlaces({ V, axes: [xs, ys], valuesOf }: Surveyed): number[][] {
  const at = (formula: Expression, u: number): Expression => substitute(formula, 'u', constant(u));
  const nodes = [at(V[2], 0), at(V[0], 1), ...hoist([V[0]], 'u', MOST_COEFFICIENTS).parts].flatMap((coefficient) => {
    if (coefficient.op === 'number') return [];
    const values = valuesOf(coefficient);
    let [least, most] = [0, 0];
    values.forEach((value, node) => {
      if (value < values[least]) least = node;
      if (value > values[most]) most = node;
    });
    return [least, most];
  });
  return [...new Set(nodes)].map((node) => [xs[node % xs.length], ys[Math.floor(node / xs.length)]]);
}

export function surveyPlateLandscape(model: Surveyed): Landscape {
  const { V, x, y } = model.problem;
  const bend = model.V[2];
  if (!model.isKinked && bend.op === 'number' && bend.value >= 0)
    return { convex: true, feature: Infinity, sections: [] };
  const survey = (formula: Expression, level: number): Landscape => {
    const potential = new Potential(substitute(formula, 'y', constant(level)), x.from, x.to);
    return surveyLandscape({ potential, ...x, length: x.to - x.from }, 0);
  };
  const landscapes = SECTIONS.slice(0, mentions('y')(V) ? undefined : 1).map((share) =>
    survey(V, y.from + share * (y.to - y.from)),
  );
  if (landscapes.every(({ convex }) => convex))
    landscapes.push(...extremePlaces(model).map(([at, level]) => survey(substitute(V, 'x', constant(at)), level)));
  return {
    convex: landscapes.every(({ convex }) => convex),
    feature: Math.min(...landscapes.map(({ feature }) => feature)),
    sections: landscapes.flatMap(({ sections }) => sections),
  };
}
