// The energy.table section: W from a file, or from points in the problem itself.
import { orderPoints, type Table } from '../table/points.ts';
import { readTable } from '../table/read.ts';
import type { Names } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { ProblemSource, TableEnergy } from './problem.ts';
import { choice, unsupported, type TableSection } from './schema.ts';
import { quote } from './wording.ts';

const PLACE = 'energy.table';

function inlineTable(points: unknown[], columns: TableSection['columns'], names: Names): Table {
  const place = `${PLACE}.points`;
  const rows = points.map((point, i) => {
    if (Array.isArray(point) && point.every((cell) => typeof cell === 'number' || typeof cell === 'string')) {
      return point as (number | string)[];
    }
    throw new ProblemError(place, `Point ${i + 1} must be a pair of numbers, [slope, energy].`);
  });
  if (columns?.some((column) => typeof column === 'string')) {
    throw new ProblemError(`${PLACE}.columns`, 'Points have no header, so give the columns by number.');
  }
  const twoRows = !columns && rows.length === 2 && rows[0].length > 2 && rows[0].length === rows[1].length;
  const listed = twoRows ? rows[0].map((slope, i) => [slope, rows[1][i]]) : rows;
  const [slopes, energies] = ((columns as number[] | undefined) ?? [1, 2]).map((column) =>
    listed.map((row, i) => {
      if (columns ? column > row.length : row.length !== 2) {
        const wanted = columns ? `no column ${column}` : `${row.length} entries, not the two of [slope, energy]`;
        throw new ProblemError(place, `Point ${i + 1} has ${wanted}.`);
      }
      try {
        return names.number(place, row[column - 1]);
      } catch (error) {
        throw error instanceof ProblemError ? new ProblemError(place, `Point ${i + 1}: ${error.fault.cause}`) : error;
      }
    }),
  );
  return orderPoints(slopes, energies, place);
}

function checkColumns(columns: TableSection['columns']): void {
  if (columns?.some((column) => typeof column === 'number' && !(Number.isInteger(column) && column >= 1))) {
    throw new ProblemError(`${PLACE}.columns`, 'Columns are whole numbers counted from 1, or names in quotes.');
  }
  if (columns && columns[0] === columns[1]) {
    throw new ProblemError(`${PLACE}.columns`, 'The slope and the energy need different columns.');
  }
}

function tableOf({ file, points, columns }: TableSection, files: ProblemSource['files'], names: Names): Table {
  checkColumns(columns);
  if (file !== undefined && points) throw new ProblemError(PLACE, 'Give either file or points, not both.');
  if (points) return inlineTable(points, columns, names);
  if (!file) throw new ProblemError(PLACE, 'The table needs a file or points.');
  if (!Object.hasOwn(files, file)) {
    const cause = `The file ${quote(file)} was not found. Its path counts from the problem file's folder.`;
    throw new ProblemError(`${PLACE}.file`, cause);
  }
  return readTable(files[file], { name: file, columns });
}

export function readTableEnergy(section: TableSection, files: ProblemSource['files'], names: Names): TableEnergy {
  const { interpolation = 'linear', end_slopes: given = [-Infinity, Infinity] } = section;
  if (interpolation === 'smooth') throw unsupported(`${PLACE}.interpolation`, 'Smooth interpolation is');
  choice(`${PLACE}.interpolation`, interpolation, ['linear']);
  const place = `${PLACE}.end_slopes`;
  const [before, after] = given.map((slope) => names.number(place, slope, true));
  if (before === Infinity || after === -Infinity) {
    throw new ProblemError(place, 'A wall is -inf before the table and inf after it. The other signs make W −∞.');
  }
  const { slopes, energies, remarks } = tableOf(section, files, names);
  for (const remark of remarks) names.remarks.add(remark);
  return { kind: 'table', slopes, energies, endSlopes: [before, after] };
}
