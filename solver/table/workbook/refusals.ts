// The workbooks that cannot be read.
import { ProblemError } from '../../problem/problem-error.ts';

export const damaged = (): ProblemError =>
  new ProblemError('', 'The workbook is damaged. Open it in a spreadsheet and save it again.');

export const tooLarge = (limit: string): ProblemError =>
  new ProblemError('', `The workbook holds more than the limit of ${limit}. Save only what the table needs, as CSV.`);
