// `twinwell envelope`
import { noiseRemarks } from '../../solver/envelope/noise.ts';
import { labelsOf, type Labels } from '../../solver/problem/labels.ts';
import { withLines } from '../../solver/problem/locate.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { envelopeJson } from '../../solver/report/json.ts';
import type { EnvelopeReport } from '../../solver/result.ts';
import { describeEnvelope } from '../../solver/solve.ts';
import { readTable, type TableOptions } from '../../solver/table/read.ts';
import { loadTextFile } from '../problem-files.ts';
import { BadInput, blaming } from './exit.ts';
import { loadProblem, type Overrides } from './problem.ts';
import { note, print, printJson } from './terminal.ts';
import { envelopeText } from './text/envelope.ts';

export interface EnvelopeOptions extends Pick<Overrides, 'set'>, Pick<TableOptions, 'columns' | 'sheet'> {
  json?: boolean;
  smooth?: boolean;
}

type Found = [report: EnvelopeReport, remarks: string[], labels?: Labels];

/** A problem under any other name still has its energy section. */
const isProblem = (path: string, text: string): boolean => /\.toml$/i.test(path) || /^[ \t]*\[energy[\].]/m.test(text);

async function ofProblem(path: string, options: EnvelopeOptions): Promise<Found> {
  if (options.columns) throw new BadInput(`--columns: ${path} is a problem, which sets energy.table.columns itself.`);
  if (options.sheet) throw new BadInput(`--sheet: ${path} is a problem, which sets energy.table.sheet itself.`);
  if (options.smooth)
    throw new BadInput(`--smooth: ${path} is a problem, which sets energy.table.interpolation itself.`);
  const { source, blame } = await loadProblem(path, options);
  return blaming(blame, () => {
    const { W, slopes, remarks } = readProblem(source, 'The envelope command');
    return [withLines(source.text, () => describeEnvelope(W, slopes)), remarks, labelsOf(source.text)];
  });
}

function ofTable(path: string, text: string, { set, columns, sheet, smooth }: EnvelopeOptions): Found {
  if (set) throw new BadInput(`--set: ${path} is a table, which has no parameters.`);
  const { slopes, energies, remarks } = readTable(text, { name: path, columns, sheet });
  const unlimited: [number, number] = [-Infinity, Infinity];
  return [
    describeEnvelope({ kind: 'table', slopes, energies, endSlopes: unlimited, smooth }, unlimited),
    [...remarks, ...noiseRemarks({ slopes, energies })],
  ];
}

export async function envelope(path: string, options: EnvelopeOptions): Promise<void> {
  // A table on its own has no keys, so a fault's place would mean nothing.
  const [report, remarks, labels] = await blaming(
    ({ cause }) => new BadInput(cause),
    async () => {
      const text = await loadTextFile(path);
      return isProblem(path, text) ? ofProblem(path, options) : ofTable(path, text, options);
    },
  );
  for (const remark of remarks) note(`Warning: ${remark}`);
  if (options.json) printJson(envelopeJson(report));
  else print(envelopeText(report, labels));
}
