// `twinwell solve`
import { DEFAULT_TEETH, Sawtooth } from '../../solver/microstructure/sawtooth.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { historyCsv, intervalsCsv, sawtoothCsv, solutionCsv } from '../../solver/report/csv.ts';
import { resultJson } from '../../solver/report/json.ts';
import type { Result } from '../../solver/result.ts';
import type { Service } from '../service.ts';
import { exporting } from './exports.ts';
import { run, type RunOptions } from './run.ts';
import { note } from './terminal.ts';
import { resultText } from './text/result.ts';

export interface SolveOptions extends RunOptions {
  csv?: string;
  intervalsCsv?: string;
  historyCsv?: string;
  microstructure?: string;
}

function microstructureCsv(result: Result, source: ProblemSource): Iterable<string> {
  const problem = readProblem(source);
  const { teeth = DEFAULT_TEETH, epsilon } = problem.microstructure;
  if (result.intervals.length === 0) note('--microstructure: No slopes mix, so the file holds u itself.');
  return sawtoothCsv(new Sawtooth(problem, result).build(epsilon === undefined ? { teeth } : { epsilon }));
}

export const solve = (service: Service, path: string, options: SolveOptions): Promise<number> =>
  run(service, path, options, {
    refine: false,
    exports: [
      ...exporting('--csv', options.csv, solutionCsv),
      ...exporting('--intervals-csv', options.intervalsCsv, intervalsCsv),
      ...exporting('--history-csv', options.historyCsv, historyCsv),
      ...exporting('--microstructure', options.microstructure, microstructureCsv),
    ],
    json: resultJson,
    text: resultText,
    converged: ({ status }) => status === 'converged',
  });
