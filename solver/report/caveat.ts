// An answer's doubts in a few words, for an export, which travels without the warnings beside it.
import type { Status, Warning } from '../result.ts';

const UNFINISHED: Record<Status, string | undefined> = {
  converged: undefined,
  stopped: 'Stopped, not converged.',
  'iteration-limit': 'Not converged within the iteration limit.',
  'time-limit': 'Not converged within the time limit.',
  stalled: 'Stalled, not converged.',
};

interface Standing {
  status: Status;
  warnings: Pick<Warning, 'kind'>[];
}

/** The doubts that the status does not state, for a view that shows the status too. */
export function caveatBeyondStatus({ status, warnings }: Standing): string | undefined {
  const has = (wanted: Warning['kind']): boolean => warnings.some(({ kind }) => kind === wanted);
  const doubts = [
    status === 'converged' && has('not-converged') && 'It fails a check.',
    has('lower') ? 'Not the lowest minimum.' : has('local') && 'The minimum may be only local.',
    has('not-unique') && 'The answer is not unique.',
    has('breaks') && 'The body breaks.',
    has('resolution') && 'The grid may be too coarse.',
    has('envelope') && 'The envelope of W is numerical.',
  ];
  return doubts.filter(Boolean).join(' ') || undefined;
}

export const caveatOf = (standing: Standing): string | undefined =>
  [UNFINISHED[standing.status], caveatBeyondStatus(standing)].filter(Boolean).join(' ') || undefined;
