// The table `entries`, kept in step with the runs and sweeps.
import type { Database } from 'better-sqlite3';
import { spellOut } from '../../solver/formula/greek.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import { insert, sql, write, type Value } from '../sql.ts';
import type { SweepEntry, SweepStatus } from './entry.ts';
import { factsOf } from './facts.ts';
import { freeIdAt, pointId, SHELF } from './place.ts';
import { refreshWords } from './search-index.ts';

function addEntry(
  db: Database,
  row: Record<string, Value> & { id: number; shelf: number },
  parameters: Record<string, number>,
): void {
  insert(db, 'entries', { ...row, parameters: JSON.stringify(parameters) });
  for (const [name, value] of Object.entries(parameters)) {
    sql`INSERT OR IGNORE INTO parameters VALUES (${row.id}, ${spellOut(name)}, ${row.shelf}, ${name}, ${value})`.run(
      db,
    );
  }
}

/** Stands among the kinds of a run's warnings if its refinement study has doubts. */
export const DOUBTFUL_STUDY = 'study';

export function doubtsOf(result: AnyResult): string {
  const kinds = new Set<string>(result.warnings.map(({ kind }) => kind));
  if (!result.kind && result.refinement?.doubts.length) kinds.add(DOUBTFUL_STUDY);
  return [...kinds].join(' ');
}

/** Packing leaves words as they are. One damaged run must not keep the archive from opening. */
function doubtsIn(packed: string | null): string {
  try {
    return doubtsOf(JSON.parse(packed ?? '') as AnyResult);
  } catch {
    return '';
  }
}

export function enterRun(db: Database, runId: number): void {
  const [[createdAt, status, energy, problem, result]] = sql`
    SELECT created_at, status, energy, problem, result FROM runs LEFT JOIN documents ON run_id = id WHERE id = ${runId}`.rows<
    [string, string, number | null, string | null, string | null]
  >(db);
  const [id, shelf] = [freeIdAt(db, createdAt), SHELF.runs];
  addEntry(
    db,
    { id, shelf, run_id: runId, status, energy, doubts: doubtsIn(result) },
    factsOf(problem ?? '').parameters,
  );
  refreshWords(db, { id, shelf, runId, sweepId: null });
}

/** `parameters` has the lowest value of each axis, by which the sweep is sorted. */
export function enterSweep(db: Database, sweepId: number, createdAt: string, parameters: Record<string, number>): void {
  const [id, shelf] = [freeIdAt(db, createdAt), SHELF.sweeps];
  addEntry(db, { id, shelf, sweep_id: sweepId, status: 'incomplete' }, parameters);
  refreshWords(db, { id, shelf, runId: null, sweepId });
}

export function enterPoint(
  db: Database,
  row: {
    sweep_id: number;
    position: number;
    run_id: number | null;
    status: string;
    energy: number | null;
    doubts: string;
  },
  parameters: Record<string, number>,
): void {
  addEntry(db, { id: pointId(row.sweep_id, row.position), shelf: row.sweep_id, ...row }, parameters);
}

type Tally = Pick<SweepEntry, 'pointCount' | 'done' | 'converged' | 'failed'>;

export function statusOf({ pointCount, done, converged, failed }: Tally): SweepStatus {
  if (converged === pointCount) return 'converged';
  return done < pointCount ? 'incomplete' : failed > 0 ? 'failed' : 'not-converged';
}

/** After a change to a sweep's points. */
export function refreshSweep(db: Database, id: number): void {
  const [tally] =
    sql`SELECT point_count AS pointCount, done, converged, failed FROM sweeps WHERE id = ${id}`.all<Tally>(db);
  sql`
    UPDATE entries SET status = ${statusOf(tally)}, energy = (SELECT min(energy) FROM entries WHERE shelf = ${id})
    WHERE sweep_id = ${id} AND position IS NULL`.run(db);
}

/** The runs of an archive from before there were entries. Finding that there are none takes two look-ups. */
export function enterMissingRuns(db: Database): void {
  const missing = sql`SELECT id FROM runs WHERE id > (SELECT ifnull(max(run_id), 0) FROM entries) ORDER BY id`;
  if (missing.value(db) === undefined) return;
  write(db, () => {
    for (const id of missing.column<number>(db)) enterRun(db, id);
  });
}
