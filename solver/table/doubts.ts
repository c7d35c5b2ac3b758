// Signs that a table's first two columns, taken for want of a choice, are not its slope and its energy.
import { quote } from '../problem/wording.ts';
import { NOUNS, type Role } from './points.ts';

/** Fewer values than this may be in order by chance. */
const TELLING = 5;

const isCounter = (values: number[]): boolean =>
  (values[0] === 0 || values[0] === 1) && values.every((value, i) => value === values[0] + i);

const isMonotone = (values: number[]): boolean =>
  values.every((value, i) => i === 0 || (value - values[i - 1]) * Math.sign(values[1] - values[0]) > 0);

export interface Taken {
  slopes: number[];
  energies: number[];
  /** Their indices, from 0. */
  columns: number[];
  /** The header's, for every column. */
  names: string[];
  hasOthers: boolean;
}

export function doubtAbout({ slopes, energies, columns, names, hasOthers }: Taken, role: Role): string | undefined {
  const [noun] = NOUNS[role];
  const [slope, energy] = columns.map((i) => `Column ${i + 1}`);
  if (hasOthers && columns[0] === 0 && isCounter(slopes)) {
    return `${slope} was read as the ${noun}, though it looks like row numbers.`;
  }
  const [slopesRun, energiesRun] = [isMonotone(slopes), isMonotone(energies)];
  const named = names.findIndex((name) => /energ/i.test(name));
  // A title such as "Energy curve" passes for a header, so the numbers may overrule it.
  const overruled = named === columns[0] && slopesRun && !energiesRun;
  if (role === 'energy' && /energ/i.test(names[columns[1]] ?? '')) return undefined;
  if (role === 'energy' && named >= 0 && !overruled) {
    return `${energy} was read as the energy, though column ${named + 1} is named ${quote(names[named])}.`;
  }
  if (slopes.length >= TELLING && energiesRun && !slopesRun) {
    return `${slope} was read as the ${noun}, though it is the next column whose values are in order.`;
  }
  return undefined;
}
