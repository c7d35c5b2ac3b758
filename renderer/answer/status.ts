import type { Status } from '../../solver/result.ts';

export const STATUS_LABELS: Record<Status, string> = {
  converged: 'Converged',
  stopped: 'Stopped, not converged',
  'iteration-limit': 'Iteration limit, not converged',
  'time-limit': 'Time limit, not converged',
  stalled: 'Stalled, not converged',
};
