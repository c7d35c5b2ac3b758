// A rod as its solver sees it. Each field has its own unit, so that one γ suits both a strain and a voltage.
import { splitAffineIn } from '../formula/affine-part.ts';
import { times } from '../formula/algebra.ts';
import { constant, substitute, variable, type Expression } from '../formula/expression.ts';
import { Surface } from '../planar/surface.ts';
import { aspectOf } from '../planar/survey.ts';
import type { End } from '../problem/problem.ts';
import { fieldName, slopeName, type RodProblem } from '../problem/vector-problem.ts';
import { areBalanced, BALANCE_CELLS, pointForce, resultantOf } from '../vector/balance.ts';
import { relax } from '../vector/relax.ts';
import type { Relaxation } from '../vector/relaxation.ts';
import { RodPotential } from './potential.ts';
import { RoundedPotential } from './rounding.ts';

/** One end of one field. `value` is null unless it is fixed; `stress` is less W's tilt. */
export interface Grip {
  value: number | null;
  stress: number;
}

export interface RodModel {
  problem: RodProblem;
  length: number;
  /** By field. The user's u is the solver's times this, which is a power of two. */
  units: number[];
  relaxation: Relaxation;
  potential: RodPotential;
  rounded: RoundedPotential | null;
  left: Grip[];
  right: Grip[];
  /** By field, whether no end holds it and the forces on it cancel. */
  floating: boolean[];
  /** The energy of W's affine part that no u can change. */
  constant: number;
}

export const perField = (model: RodModel, length: number): Float64Array[] =>
  model.units.map(() => new Float64Array(length));

export const nodesOf = ({ problem: { domain }, length }: RodModel, cells: number): Float64Array =>
  Float64Array.from({ length: cells + 1 }, (_, j) => (j === cells ? domain.to : domain.from + (length * j) / cells));

function floats(model: RodModel, field: number): boolean {
  const { potential, length } = model;
  const [left, right] = [model.left[field], model.right[field]];
  if (left.value !== null || right.value !== null || !potential.isSteady[field]) return false;
  const [u, forces] = [0, 1].map(() => perField(model, BALANCE_CELLS + 1));
  potential.evaluate(nodesOf(model, BALANCE_CELLS), u, new Float64Array(BALANCE_CELLS + 1), forces);
  return areBalanced([
    resultantOf(forces[field], length / BALANCE_CELLS),
    pointForce(left.stress),
    pointForce(-right.stress),
  ]);
}

export function buildRodModel(problem: RodProblem): RodModel {
  const { fields, domain } = problem;
  const length = domain.to - domain.from;
  const units =
    fields.length === 2
      ? aspectOf(new Surface(splitAffineIn(problem.W, [slopeName(0), slopeName(1)]).rest))
      : fields.map(() => 1);
  const inUnits = (formula: Expression, nameOf: (k: number) => string): Expression =>
    units.reduce(
      (scaled, unit, k) => substitute(scaled, nameOf(k), times(constant(unit), variable(nameOf(k)))),
      formula,
    );
  const [starts, ends] = [problem.left, problem.right].map((side) =>
    side.map((end, k) => (end.kind === 'fixed' ? end.value / units[k] : null)),
  );
  const mean = starts.map((start, k) =>
    Float64Array.of(start === null || ends[k] === null ? 0 : (ends[k] - start) / length),
  );
  const relaxation = relax(inUnits(problem.W, slopeName), fields.length, mean);
  const { offset, tilt } = relaxation;
  const V = inUnits(problem.V, fieldName);
  const grips = (side: End[], values: (number | null)[]): Grip[] =>
    side.map((end, k) => ({ value: values[k], stress: end.kind === 'fixed' ? 0 : end.stress * units[k] - tilt[k] }));
  const model: RodModel = {
    problem,
    length,
    units,
    relaxation,
    potential: new RodPotential(V, fields.length),
    rounded: RoundedPotential.of(V, fields.length),
    left: grips(problem.left, starts),
    right: grips(problem.right, ends),
    floating: [],
    constant: tilt.reduce((total, each, k) => total + each * ((ends[k] ?? 0) - (starts[k] ?? 0)), offset * length),
  };
  return { ...model, floating: fields.map((_, k) => floats(model, k)) };
}
