// What lies beyond a table's first and last points: a wall, or a ray of the given slope.
import { ProblemError } from '../problem/problem-error.ts';
import type { TableEnergy } from '../problem/problem.ts';

/** Between these, neither a cubic's coefficients nor the envelope's horizon is out of reach. */
const [SMALLEST, LARGEST] = [1e-50, 1e50];
const LARGEST_VALUE = 1e120;

/** Refuses numbers with which the envelope's arithmetic would overflow or underflow. */
export function checkMagnitudes({ slopes, energies, endSlopes }: TableEnergy): void {
  const refuse = (fault: string, advice = 'Give the table in other units.', key = ''): never => {
    throw new ProblemError(`energy.table${key}`, `${fault} to compute with. ${advice}`);
  };
  slopes.forEach((slope, k) => {
    if (Math.abs(slope) > LARGEST) refuse(`The slope ${slope} is too large`);
    if (slope - slopes[k - 1] < SMALLEST) refuse(`The slopes ${slopes[k - 1]} and ${slope} are too close`);
    if (Math.abs(energies[k]) > LARGEST_VALUE) {
      refuse(
        `The energy ${energies[k]} is too large`,
        'If it stands for infinity, leave it out: a table ends in walls.',
      );
    }
  });
  if (energies.some(Boolean) && energies.every((energy) => Math.abs(energy) < 1 / LARGEST_VALUE)) {
    refuse('The energies are too small');
  }
  const steep = endSlopes.find((slope) => Number.isFinite(slope) && Math.abs(slope) > LARGEST_VALUE);
  if (steep) refuse(`The end slope ${steep} is too large`, 'For a wall, write -inf or inf.', '.end_slopes');
}

/** Whether the slopes run on for ever on each side. Refuses limits between which W is nowhere finite. */
export function openEnds({ slopes, endSlopes }: TableEnergy, [low, high]: [number, number]): [boolean, boolean] {
  const [first, last] = [slopes[0], slopes[slopes.length - 1]];
  const [before, after] = endSlopes.map(Number.isFinite);
  if ((high <= first && !before) || (low >= last && !after)) {
    const cause = `These limits leave nothing of the table, whose slopes run from ${first} to ${last}.`;
    throw new ProblemError('energy.slopes', cause);
  }
  return [before && low === -Infinity, after && high === Infinity];
}

/** The least and the greatest stress that W̄ can carry. */
export function stressLimits({ endSlopes }: TableEnergy, open: [boolean, boolean]): [number, number] {
  const [least, most] = [open[0] ? endSlopes[0] : -Infinity, open[1] ? endSlopes[1] : Infinity];
  if (least > most) {
    throw new ProblemError(
      'energy.table.end_slopes',
      'The energy is unbounded below: with the first end slope above the second, mixing ever steeper slopes lowers it without limit.',
    );
  }
  return [least, most];
}
