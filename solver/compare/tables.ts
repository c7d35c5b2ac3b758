// Tables of points, compared by what they hold and not by how they are written or named.
import { ProblemError } from '../problem/problem-error.ts';
import type { ProblemSource } from '../problem/problem.ts';
import { count } from '../problem/wording.ts';
import { formatNumber } from '../report/number.ts';
import type { Table } from '../table/points.ts';
import { readTableSection, type TableKeys } from '../table/section.ts';

function plainNumber(place: string, given: number | string): number {
  if (typeof given === 'number') return given;
  throw new ProblemError(place, 'A formula is compared as it is written.');
}

const partOf = ({ columns, sheet }: TableKeys): string => JSON.stringify([columns, sheet]);

const sameNumbers = (a: Float64Array, b: Float64Array): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

/** A problem's `{ file, columns }` or `{ points }`. It is read only if it is not written just as the other is. */
export class GivenTable {
  readonly #given: TableKeys;
  readonly #files: ProblemSource['files'];
  readonly #text: string;
  #points: Table | null | undefined;

  constructor(given: TableKeys, { files }: ProblemSource) {
    const { file, points } = given;
    this.#given = given;
    this.#files = files;
    this.#text = typeof file === 'string' && Object.hasOwn(files, file) ? files[file] : JSON.stringify(points ?? null);
  }

  /** Null for points with formulas in them, and for a file that this version cannot read. */
  get points(): Table | null {
    if (this.#points === undefined) this.#points = this.#read();
    return this.#points;
  }

  #read(): Table | null {
    try {
      return readTableSection(this.#given, this.#files, '', plainNumber);
    } catch (error) {
      if (error instanceof ProblemError) return null;
      throw error;
    }
  }

  equals(other: GivenTable): boolean {
    if (this.#text === other.#text && partOf(this.#given) === partOf(other.#given)) return true;
    const [own, theirs] = [this.points, other.points];
    return !!own && !!theirs && sameNumbers(own.slopes, theirs.slopes) && sameNumbers(own.energies, theirs.energies);
  }

  /** "wells.csv: 5 points from −1 to 3" */
  describe(): string {
    const name = typeof this.#given.file === 'string' ? this.#given.file : 'Table';
    if (!this.points) return name;
    const { slopes } = this.points;
    const [from, to] = [slopes[0], slopes[slopes.length - 1]].map((end) => formatNumber(end));
    return `${name}: ${count(slopes.length)} points from ${from} to ${to}`;
  }

  /** How it departs from a table that it does not equal. */
  changeFrom(reference: GivenTable): string {
    const [own, theirs] = [this.points, reference.points];
    if (!own || !theirs) return 'Other contents';
    let [shared, changed, largest, where] = [0, 0, 0, 0];
    for (let i = 0, j = 0; i < own.slopes.length; i++) {
      while (theirs.slopes[j] < own.slopes[i]) j++;
      if (theirs.slopes[j] !== own.slopes[i]) continue;
      const change = own.energies[i] - theirs.energies[j];
      shared++;
      if (change !== 0) changed++;
      if (Math.abs(change) > Math.abs(largest)) [largest, where] = [change, own.slopes[i]];
    }
    const [added, removed] = [own, theirs].map(({ slopes }) => slopes.length - shared);
    const by = `${changed > 1 ? 'most ' : ''}by ${formatNumber(largest, 3)} at ${formatNumber(where)}`;
    return [
      changed > 0 && `${count(changed)} changed, ${by}`,
      added > 0 && `${count(added)} added`,
      removed > 0 && `${count(removed)} removed`,
    ]
      .filter(Boolean)
      .join('; ');
  }
}
