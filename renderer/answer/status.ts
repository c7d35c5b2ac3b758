import type { Status } from '../../solver/result.ts';

export const STATUS_LABELS: Record<Status, string> = {
  converged: 'Converged',
  stopped: 'Stopped, not converged',
  'iteration-limit': 'Iteration limit, not converged',
  'time-limit': 'Time limit, not converged',
  stalled: 'Stalled, not converged',
};

export const STATUS_HELP: Record<Status, string> = {
  converged: 'The solver met its tolerance. That does not say how much the grid matters',
  stopped: 'The run was stopped before it met its tolerance, so the answer may be wrong',
  'iteration-limit': 'The run reached Max iterations before it met its tolerance, so the answer may be wrong',
  'time-limit': 'The run reached Max seconds before it met its tolerance, so the answer may be wrong',
  stalled: 'The solver could get no nearer to its tolerance, so the answer may be wrong',
};
