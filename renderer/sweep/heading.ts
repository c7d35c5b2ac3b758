// What the page and its exports say about a sweep.
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { list } from '../../solver/problem/wording.ts';
import { countOf } from '../../solver/sweep/axes.ts';
import { settingText, textsOf } from '../../solver/sweep/plan.ts';
import { sweepCaveat } from '../../solver/sweep/standing.ts';
import type { Origin } from '../figures/figure.ts';
import { sameMathematics, unlessBad } from '../workspace/source.ts';
import { trimmed } from '../workspace/tables.ts';
import type { ShownSweep } from './sweeps.ts';

const MOST_CAUSES = 3;

export const overText = ({ axes }: { axes: { name: string }[] }): string =>
  `over ${list(axes.map(({ name }) => name))}`;

export const originOf = (sweep: ShownSweep): Origin => ({
  name: sweep.name,
  problems: [sweep.source.text],
  captions: [`Sweep ${overText(sweep)}`],
  caveat: sweepCaveat(sweep.points, countOf(sweep.axes)),
});

/** Whether the draft is the sweep's problem, but for the values that the sweep varies. */
export function isOf({ source, axes }: Pick<ShownSweep, 'source' | 'axes'>, draft: ProblemSource): boolean {
  const atFirst = (of: ProblemSource): ProblemSource => ({ ...of, text: textsOf(of.text, axes)(0) });
  return unlessBad(() => sameMathematics(atFirst(source), atFirst(trimmed(draft)))) ?? false;
}

/** The first point that failed for each cause. Messages that differ only in their numbers are one cause. */
export function failuresOf({ axes, points }: ShownSweep): { position: number; setting: string; error: string }[] {
  const failed = points.flatMap(({ position, error }) => (error === null ? [] : { position, error }));
  const byCause = new Map<string, (typeof failed)[number]>();
  for (const point of failed.sort((a, b) => a.position - b.position)) {
    const cause = point.error.replace(/[-−+.×⁰¹²³⁴⁵⁶⁷⁸⁹⁻\d]+/g, '');
    if (!byCause.has(cause)) byCause.set(cause, point);
  }
  return [...byCause.values()]
    .slice(0, MOST_CAUSES)
    .map((point) => ({ ...point, setting: settingText(axes, point.position) }));
}
