// `twinwell solve`
import { DEFAULT_TEETH, Sawtooth } from '../../solver/microstructure/sawtooth.ts';
import { labelsOf } from '../../solver/problem/labels.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readAnyProblem, readProblem } from '../../solver/problem/read.ts';
import { historyCsv, intervalsCsv, nodesCsv, sawtoothCsv, solutionCsv } from '../../solver/report/csv.ts';
import { resultJson } from '../../solver/report/json.ts';
import type { Csv } from '../../solver/report/csv-text.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import type { Service } from '../service.ts';
import { BadInput } from './exit.ts';
import { exporting } from './exports.ts';
import { run, type RunOptions } from './run.ts';
import { note } from './terminal.ts';
import { resultText } from './text/result.ts';

export interface SolveOptions extends RunOptions {
  csv?: string;
  nodesCsv?: string;
  intervalsCsv?: string;
  regionsCsv?: string;
  historyCsv?: string;
  microstructure?: string;
}

const NO_SAWTOOTH =
  '--microstructure: The sawtooth is built only for one field on a line. --csv writes the phases in each cell.';

function microstructureCsv(result: AnyResult, source: ProblemSource): Csv {
  if (result.kind) throw new BadInput(NO_SAWTOOTH);
  const problem = readProblem(source);
  const { teeth = DEFAULT_TEETH, epsilon } = problem.microstructure;
  if (result.intervals.length === 0) note('--microstructure: No slopes mix, so the file holds u itself.');
  return sawtoothCsv(new Sawtooth(problem, result).build(epsilon === undefined ? { teeth } : { epsilon }));
}

export const solve = (service: Service, path: string, options: SolveOptions): Promise<number> =>
  run(service, path, options, {
    refine: false,
    admit(source) {
      if (options.microstructure !== undefined && readAnyProblem(source).kind) throw new BadInput(NO_SAWTOOTH);
    },
    exports: [
      ...exporting('--csv', options.csv, solutionCsv),
      ...exporting('--nodes-csv', options.nodesCsv, nodesCsv),
      ...exporting('--intervals-csv', options.intervalsCsv, intervalsCsv),
      ...exporting('--regions-csv', options.regionsCsv, intervalsCsv),
      ...exporting('--history-csv', options.historyCsv, historyCsv),
      ...exporting('--microstructure', options.microstructure, microstructureCsv),
    ],
    json: resultJson,
    text: (result, source) => resultText(result, labelsOf(source.text)),
    converged: ({ status }) => status === 'converged',
  });
