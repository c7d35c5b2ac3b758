// The conditions on the four sides of a plate, tried along each side.
import { constant } from '../formula/expression.ts';
import { Tape } from '../formula/tape.ts';
import { formatNumber } from '../report/number.ts';
import { SIDES, type Condition } from './boundary.ts';
import { checkNumber } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { Statement } from './statement.ts';
import type { PlateProblem, Side } from './vector-problem.ts';
import { list, quote } from './wording.ts';

/** No more places than this are tried on a side, as a problem is read at each keystroke. */
const MOST_PLACES = 4096;
/** Values at a corner agree within this share of the largest on the boundary, which leaves room for a rounded π. */
const AGREEMENT = 1e-6;

/** A fixed side's values at its nodes, or a loaded one's stresses between them. Refuses any that is not finite. */
function valuesAlong(condition: Condition, side: number, axes: Statement['axes']): number[] {
  if (condition.kind === 'natural') return [];
  const { kind, place, given, formula } = condition;
  if (formula.expression.op === 'number') checkNumber(place, formula.expression.value, given);
  const across = side >> 1;
  const { from, to, cells } = axes[1 - across];
  const steps = Math.min(cells, MOST_PLACES);
  const tape = new Tape([formula.expression], ['x', 'y'], 1);
  tape.inputs[across][0] = side % 2 === 0 ? axes[across].from : axes[across].to;
  return Array.from({ length: kind === 'fixed' ? steps + 1 : steps }, (_, i) => {
    tape.inputs[1 - across][0] = i === steps ? to : from + ((to - from) * (kind === 'fixed' ? i : i + 0.5)) / steps;
    tape.run(1);
    const [value] = tape.outputs[0];
    if (Number.isFinite(value)) return value;
    const [x, y] = tape.inputs.map(([at]) => formatNumber(at));
    const fault = Number.isNaN(value) ? 'not a number (NaN)' : 'infinite';
    throw new ProblemError(
      place,
      `${quote(String(given))} is ${fault} at x = ${x}, y = ${y}, on the ${SIDES[side]} side.`,
    );
  });
}

/** `values` is empty for a side that is not fixed. */
function cornerRemarks(values: number[][]): string[] {
  const size = values.flat().reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const corners = [0, 1].flatMap((upright) =>
    [2, 3].flatMap((level) => {
      const [first, second] = [values[upright].at(level === 2 ? 0 : -1), values[level].at(upright === 0 ? 0 : -1)];
      // Where all is rounding, as in sin(πx) sin(πy), there is no size to judge by.
      const least = Math.max(AGREEMENT * size, 8 * Number.EPSILON);
      const differ = first !== undefined && second !== undefined && Math.abs(first - second) > least;
      return differ ? [`${SIDES[level]} ${SIDES[upright]}`] : [];
    }),
  );
  if (corners.length === 0) return [];
  return [
    `boundary: The fixed sides disagree at the ${list(corners)} corner${corners.length > 1 ? 's' : ''}. ` +
      'A jump there can make the energy grow without limit as the grid is refined.',
  ];
}

export function plateSides({ sides, axes, names }: Statement): PlateProblem['sides'] {
  const conditions = sides.map(([condition]) => condition);
  const fixedValues = conditions.map((condition, side) => {
    const values = valuesAlong(condition, side, axes);
    return condition.kind === 'fixed' ? values : [];
  });
  for (const remark of cornerRemarks(fixedValues)) names.remarks.add(remark);
  const [left, right, bottom, top] = conditions.map((condition): Side => {
    if (condition.kind === 'natural') return { kind: 'loaded', stress: constant(0) };
    const { expression } = condition.formula;
    return condition.kind === 'fixed' ? { kind: 'fixed', value: expression } : { kind: 'loaded', stress: expression };
  });
  return { left, right, bottom, top };
}
