// `twinwell refine`
import type { Refinement } from '../../solver/assurance.ts';
import { labelsOf } from '../../solver/problem/labels.ts';
import { refinementCsv } from '../../solver/report/csv.ts';
import { refinementJson, resultJson } from '../../solver/report/json.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import type { Service } from '../service.ts';
import { exporting } from './exports.ts';
import { run, type RunOptions } from './run.ts';
import { refinementText } from './text/refinement.ts';

export interface RefineOptions extends RunOptions {
  csv?: string;
}

/** So that the JSON and the CSV have one shape, however the run ends. */
const NO_STUDY: Refinement = {
  grids: [],
  energy: NaN,
  error: Infinity,
  order: null,
  intervals: [],
  doubts: ['There is no study, as the run that it starts from did not converge.'],
};

const studyOf = (result: AnyResult): Refinement => (result.kind ? null : result.refinement) ?? NO_STUDY;

const isComplete = ({ grids, error }: Refinement): boolean =>
  Number.isFinite(error) && grids.every(({ status }) => status === 'converged');

function json(result: AnyResult): object {
  const { status, warnings } = resultJson(result);
  return { status, ...refinementJson(studyOf(result)), warnings };
}

export const refine = (service: Service, path: string, options: RefineOptions): Promise<number> =>
  run(service, path, options, {
    refine: true,
    exports: exporting('--csv', options.csv, (result) => refinementCsv(studyOf(result))),
    json,
    text: (result, source) => refinementText(studyOf(result), result.warnings, labelsOf(source.text)),
    converged: (result) => isComplete(studyOf(result)),
  });
