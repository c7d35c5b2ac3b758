// An answer's doubts in a few words, for an export, which travels without the warnings beside it.
import type { Status, Warning } from '../result.ts';

const UNFINISHED: Record<Status, string | undefined> = {
  converged: undefined,
  stopped: 'Stopped, not converged.',
  'iteration-limit': 'Not converged within the iteration limit.',
  'time-limit': 'Not converged within the time limit.',
  stalled: 'Stalled, not converged.',
};

export function caveatOf({
  status,
  warnings,
}: {
  status: Status;
  warnings: Pick<Warning, 'kind'>[];
}): string | undefined {
  const has = (wanted: Warning['kind']): boolean => warnings.some(({ kind }) => kind === wanted);
  const doubts = [
    UNFINISHED[status],
    has('lower') ? 'Not the lowest minimum.' : has('local') && 'The minimum may be only local.',
    has('not-unique') && 'The answer is not unique.',
    has('breaks') && 'The body breaks.',
    has('resolution') && 'The grid may be too coarse.',
  ];
  return doubts.filter(Boolean).join(' ') || undefined;
}
