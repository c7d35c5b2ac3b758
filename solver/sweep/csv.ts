// A sweep as a table, with a row for every point. These columns are public: add to them, but never rename one.
import { caveatOf } from '../report/caveat.ts';
import { csv, type Columns, type Csv } from '../report/csv-text.ts';
import { countOf, valuesAt } from './axes.ts';
import type { SweepDefinition } from './plan.ts';
import type { PointSummary, SweepPoint } from './point.ts';
import { mostOf, quantitiesOf } from './quantities.ts';

export function sweepCsv({ source, axes }: SweepDefinition, points: SweepPoint[]): Csv {
  const byPosition = new Map(points.map((point) => [point.position, point]));
  const summaries = points.flatMap(({ summary }) => summary ?? []);
  const solved =
    (read: (summary: PointSummary) => number | boolean | string | null | undefined): Columns[string] =>
    (row) => {
      const summary = byPosition.get(row)?.summary;
      return (summary && read(summary)) ?? '';
    };

  const results: Columns = {
    status: (row) => (byPosition.has(row) ? (byPosition.get(row)?.summary?.status ?? 'failed') : 'not-run'),
  };
  const sets: Columns = { parts: solved(({ partCount }) => partCount) };
  for (const { each, readings } of quantitiesOf(source.text, summaries)) {
    for (let k = 0; k < (each ? mostOf(summaries, (summary) => summary[each].length) : 1); k++) {
      for (const { column, of } of readings) {
        (each ? sets : results)[each ? `${column}_${k + 1}` : column] = solved((summary) => of(summary, k));
      }
    }
  }
  const columns: Columns = {
    ...results,
    ...sets,
    may_be_local: solved(({ warnings }) => warnings.includes('local') || warnings.includes('lower')),
    unique: solved(({ warnings }) => !warnings.includes('not-unique')),
    caveat: solved(({ status, warnings }) => caveatOf({ status, warnings: warnings.map((kind) => ({ kind })) })),
    error: (row) => byPosition.get(row)?.error ?? '',
    run: (row) => byPosition.get(row)?.run ?? '',
  };
  const parameters = axes.map(({ name }, k): [string, Columns[string]] => [
    Object.hasOwn(columns, name) ? `${name} (parameter)` : name,
    (row) => valuesAt(axes, row)[k],
  ]);
  return csv(countOf(axes), { ...Object.fromEntries(parameters), ...columns });
}
