// How far a run's energy may be from that of its problem, and whether the difference between two runs is more than that.
import { documentOrEmpty, valueAt } from '../problem/document.ts';
import type { ProblemSource } from '../problem/problem.ts';
import type { History } from '../result.ts';
import type { AnyResult } from '../vector/result.ts';
import { fieldsOf, type Field } from './fields.ts';

export interface EnergyError {
  /** Infinite if there is no estimate. */
  error: number;
  /**
   * `study`: a refinement study. `exact`: the grid plays no part. `grids`: the coarser grids that the solve went through,
   * which is rough. `unconverged` and `none` have no estimate.
   */
  basis: 'study' | 'exact' | 'grids' | 'unconverged' | 'none';
}

/** The share of an energy's terms that rounding and quadrature leave in doubt. */
const ROUNDING = 1e-12;
/** A coarse grid that was left with a larger residual says nothing about the grid. */
const SETTLED = 1e-3;

const sizeOf = ({ grid }: Field): number =>
  grid.reduce((size, nodes) => size * (nodes[nodes.length - 1] - nodes[0]), 1);

/** ∫ |stress · slope|: the size of the energy's terms, even where they cancel. */
function workOf(field: Field): number {
  let total = 0;
  field.slope.forEach((slope, axis) => {
    for (let i = 0; i < slope.length; i++) total += Math.abs(slope[i] * field.stress[axis][i]) || 0;
  });
  return (total * sizeOf(field)) / field.slope[0].length;
}

/** What straight pieces cost in W: h²/24 ∫ |u″ p′| along each axis, from the jumps between cells, and doubled for safety. */
function bendingOf(field: Field): number {
  const columns = field.grid[0].length - 1;
  let total = 0;
  for (const step of [1, columns].slice(0, field.grid.length)) {
    field.slope.forEach((slope, axis) => {
      const stress = field.stress[axis];
      for (let i = step; i < slope.length; i++) {
        if (step === 1 && i % columns === 0) continue;
        total += Math.abs((slope[i] - slope[i - step]) * (stress[i] - stress[i - step])) || 0;
      }
    });
  }
  return (total * sizeOf(field)) / field.slope[0].length / 12;
}

/** From the last two changes of energy between grids, as one can be small by chance. Null if there was one grid. */
function changeBetweenGrids({ cells, energy, constraint, stationarity }: History, dimensions: number): number | null {
  const last = cells.length - 1;
  const ends = [last];
  for (let i = last - 1; i >= 0 && ends.length < 3; i--) {
    if (cells[i] === cells[i + 1]) continue;
    if (cells[i] > cells[i + 1] || Math.max(constraint[i], stationarity[i]) > SETTLED) break;
    ends.push(i);
  }
  const finer = (fine: number, coarse: number): number => (cells[fine] / cells[coarse]) ** (1 / dimensions);
  // Each change gives the error of its finer grid if that falls only as Δx. An older one is brought forward as Δx².
  const errors = ends.slice(1).map((coarse, k) => {
    const fine = ends[k];
    return Math.abs(energy[fine] - energy[coarse]) / (finer(fine, coarse) - 1) / finer(last, fine) ** 2;
  });
  return errors.length > 0 ? Math.max(...errors) : null;
}

export function energyErrorOf(result: AnyResult, source: ProblemSource): EnergyError {
  if (result.status !== 'converged') return { error: Infinity, basis: 'unconverged' };
  const fields = fieldsOf(result, source);
  const sum = (of: (field: Field) => number): number => fields.reduce((total, field) => total + of(field), 0);
  const { energy, lowerBound, residuals } = result;
  const work = sum(workOf);
  const rounding = ROUNDING * (Math.abs(energy) + work);
  const study = result.kind ? null : result.refinement;
  if (study && study.error < Infinity) {
    return { error: rounding + Math.abs(energy - study.energy) + study.error, basis: 'study' };
  }

  const unfinished =
    lowerBound === null ? Math.max(residuals.constraint, residuals.stationarity) * work : Math.abs(energy - lowerBound);
  const onGrid = rounding + unfinished + (result.kind ? result.envelope.error * sizeOf(fields[0]) : 0);
  if (!(onGrid < Infinity)) return { error: Infinity, basis: 'none' };
  // With no V, the minimiser on a line is straight, and every grid holds it.
  const isStraight =
    result.kind !== 'plate' && Number(valueAt(documentOrEmpty(source.text), ['energy', 'V']) ?? 0) === 0;
  if (isStraight || result.method === 'pontryagin') return { error: onGrid, basis: 'exact' };
  const change = study ? null : changeBetweenGrids(result.history, fields[0].grid.length);
  if (change === null) return { error: Infinity, basis: 'none' };
  return { error: onGrid + change + sum(bendingOf), basis: 'grids' };
}

export type Verdict =
  /** The two energies are one number. */
  | 'equal'
  /** The difference is no more than the two errors together. */
  | 'within'
  /** It is more, and the problems differ. */
  | 'beyond'
  /** It is more, yet the problem is the same: the runs may be different minima. */
  | 'other-minimum'
  /** The problem is the same, so the difference is of the grid or the solver. An error is not known. */
  | 'numerical'
  /** The problems differ, and an error is not known. */
  | 'unknown';

export function verdictOn(difference: number, errors: number, isSameProblem: boolean): Verdict {
  if (difference === 0) return 'equal';
  if (!(errors < Infinity)) return isSameProblem ? 'numerical' : 'unknown';
  if (Math.abs(difference) <= errors) return 'within';
  return isSameProblem ? 'other-minimum' : 'beyond';
}
