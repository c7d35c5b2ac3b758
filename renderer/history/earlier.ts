// The runs that one would most likely want to set a run against.
import type { Api, RunEntry } from '../../main/api.ts';

export interface Earlier {
  label: string;
  run: RunEntry;
}

const DAY_MS = 86_400_000;
/** Namesakes are sought among this many runs that have the name's words. */
const SOUGHT = 200;
/** A week counts from six and a half days, as last Monday afternoon is a week before this Monday morning. */
const SPANS: [label: string, days: number][] = [
  ['The run before', 0],
  ['A week or more before', 6.5],
];

/** The last run of the same name before this one, and the last from a week or more before it. */
export async function earlierRuns(
  api: Pick<Api, 'listHistory'>,
  { id, name, createdAt }: RunEntry,
): Promise<Earlier[]> {
  const found: Earlier[] = [];
  for (const [label, days] of Number.isNaN(Date.parse(createdAt)) ? [] : SPANS) {
    const before = new Date(Date.parse(createdAt) - days * DAY_MS + 1).toISOString();
    const { entries } = await api.listHistory({ filter: { name, before }, limit: SOUGHT });
    const run = entries.find((entry) => entry.type === 'run' && entry.name === name && entry.id !== id);
    if (run?.type === 'run' && run.id !== found.at(0)?.run.id) found.push({ label, run });
  }
  return found;
}
