// A stored problem as a new draft.
import type { Api, HistoryEntry } from '../../main/api.ts';
import { setValue } from '../../solver/problem/edit.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { valuesText } from '../../solver/sweep/axes.ts';
import { readySweepOf } from '../../solver/problem/ready-sweep.ts';
import { titleOf } from './entries.ts';

/** A sweep's grid becomes the problem's ready sweep. */
export async function copyOf(api: Pick<Api, 'loadRun' | 'loadSweep'>, entry: HistoryEntry): Promise<ProblemSource> {
  const stored = await (entry.type === 'run' ? api.loadRun(entry.id) : api.loadSweep(entry.id));
  let text = setValue(stored.source.text, ['name'], `${titleOf(entry).replace(/ \(copy\)$/, '')} (copy)`);
  if ('axes' in stored) {
    for (const { name } of readySweepOf(text)) text = setValue(text, ['sweep', name], undefined);
    for (const { name, values } of stored.axes) text = setValue(text, ['sweep', name], valuesText(values));
  }
  return { ...stored.source, text };
}
