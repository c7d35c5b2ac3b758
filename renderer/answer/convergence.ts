// The plots that need only the iterations, and so also follow a run in progress.
import { HistoryRecorder } from '../../solver/history.ts';
import { titleOf } from '../../solver/problem/labels.ts';
import { nameOr, UNLABELLED } from '../../solver/report/terms.ts';
import type { History, Progress } from '../../solver/result.ts';
import type { Plot } from '../plots/plot.ts';

export function historyOf(trace: Progress[]): History {
  const recorder = new HistoryRecorder();
  for (const progress of trace) recorder.record(progress);
  return recorder.finish();
}

export function convergencePlots(
  { iteration, energy, constraint, stationarity }: History,
  labels = UNLABELLED,
): Plot[] {
  const [first, last] = [iteration.at(0) ?? 0, iteration.at(-1) ?? 0];
  const x: Plot['x'] = {
    label: 'iteration',
    range: last > first ? [first, last] : [first, first + 1],
    whole: true,
  };
  const note = last === 0 ? 'No iterations beyond the start' : undefined;
  return [
    {
      id: 'energy',
      title: 'Energy by iteration',
      help: 'The relaxed energy of each iterate. It can rise when the solver moves to a finer grid.',
      x,
      y: { label: titleOf(labels.energy, 'energy'), digits: 9 },
      series: [{ label: nameOr(labels.energy, 'energy'), x: iteration, y: energy, colour: 'blue' }],
      note,
    },
    {
      id: 'residuals',
      title: 'Residuals by iteration',
      help: 'Stationarity is how far the forces are from balance; constraint is how far the split slope is from u′. Both are relative, and jump at each finer grid. An exact zero is drawn at 10⁻¹⁷.',
      x,
      y: { label: 'residual', log: 'share', digits: 2 },
      series: [
        { label: 'stationarity', x: iteration, y: stationarity, colour: 'blue' },
        { label: 'constraint', x: iteration, y: constraint, colour: 'orange', style: 'dashed' },
      ],
      note,
    },
  ];
}
