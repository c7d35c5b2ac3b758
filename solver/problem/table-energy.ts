// The energy.table section: W from a file, or from points in the problem itself.
import { noiseRemarks } from '../envelope/noise.ts';
import { readTableSection } from '../table/section.ts';
import type { Names } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { ProblemSource, TableEnergy } from './problem.ts';
import { choice, type TableSection } from './schema.ts';

const PLACE = 'energy.table';

export function readTableEnergy(section: TableSection, files: ProblemSource['files'], names: Names): TableEnergy {
  const { interpolation = 'linear', end_slopes: given = [-Infinity, Infinity] } = section;
  const smooth = choice(`${PLACE}.interpolation`, interpolation, ['linear', 'smooth']) === 'smooth';
  const place = `${PLACE}.end_slopes`;
  const [before, after] = given.map((slope) => names.number(place, slope, true));
  if (before === Infinity || after === -Infinity) {
    throw new ProblemError(place, 'A wall is -inf before the table and inf after it. The other signs make W −∞.');
  }
  const { slopes, energies, remarks } = readTableSection(section, files, PLACE, (at, given) => names.number(at, given));
  for (const remark of [...remarks, ...noiseRemarks({ slopes, energies })]) names.remarks.add(remark);
  return { kind: 'table', slopes, energies, endSlopes: [before, after], ...(smooth && { smooth }) };
}
