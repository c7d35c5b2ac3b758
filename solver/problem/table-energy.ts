// The energy.table section: W from a file, or from points in the problem itself.
import { readTableSection } from '../table/section.ts';
import type { Names } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { ProblemSource, TableEnergy } from './problem.ts';
import { choice, unsupported, type TableSection } from './schema.ts';

const PLACE = 'energy.table';

export function readTableEnergy(section: TableSection, files: ProblemSource['files'], names: Names): TableEnergy {
  const { interpolation = 'linear', end_slopes: given = [-Infinity, Infinity] } = section;
  if (interpolation === 'smooth') throw unsupported(`${PLACE}.interpolation`, 'Smooth interpolation is');
  choice(`${PLACE}.interpolation`, interpolation, ['linear']);
  const place = `${PLACE}.end_slopes`;
  const [before, after] = given.map((slope) => names.number(place, slope, true));
  if (before === Infinity || after === -Infinity) {
    throw new ProblemError(place, 'A wall is -inf before the table and inf after it. The other signs make W −∞.');
  }
  const { slopes, energies, remarks } = readTableSection(section, files, PLACE, (at, given) => names.number(at, given));
  for (const remark of remarks) names.remarks.add(remark);
  return { kind: 'table', slopes, energies, endSlopes: [before, after] };
}
