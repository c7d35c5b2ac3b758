// Sweeps and their points, in and out of the archive.
import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import type { ProblemSource } from '../solver/problem/problem.ts';
import { countOf, parametersAt, type SweepAxis } from '../solver/sweep/axes.ts';
import type { PointSummary, SweepPoint } from '../solver/sweep/point.ts';
import { doubtsOf, enterPoint, enterSweep, refreshSweep } from './history/enter.ts';
import { factsOf } from './history/facts.ts';
import { isDeleted, placeOf } from './history/place.ts';
import { Refusal } from './refusal.ts';
import { insertRun, type NewRun } from './runs.ts';
import { insert, read, sql, write, type Sql } from './sql.ts';
import { loadTables, saveTables } from './tables.ts';

export interface NewSweep {
  /** These two are given for a sweep that was made elsewhere. */
  uuid?: string;
  createdAt?: string;
  name: string;
  appVersion: string;
  source: ProblemSource;
  axes: SweepAxis[];
}

export interface StoredSweep extends Required<NewSweep> {
  id: number;
  /** Those that are done, by position. */
  points: SweepPoint[];
}

export type NewPoint = { position: number } & ({ run: NewRun; summary: PointSummary } | { error: string });

/** With no points yet. Gives its id. */
export function saveSweep(db: Database, sweep: NewSweep & Pick<NewRun, 'keptId'>): number {
  const { uuid = randomUUID(), createdAt = new Date().toISOString(), name, appVersion, source, axes } = sweep;
  const outline = axes.map(({ name, values }) => ({ name, from: values[0], to: values.at(-1), count: values.length }));
  const lowest = Object.fromEntries(axes.map(({ name, values }) => [name, Math.min(...values)]));
  return write(db, () => {
    const id = insert(db, 'sweeps', {
      id: sweep.keptId ?? null,
      uuid,
      created_at: createdAt,
      name,
      app_version: appVersion,
      outline: JSON.stringify(outline),
      point_count: countOf(axes),
    });
    insert(db, 'sweep_documents', { sweep_id: id, problem: source.text, axes: JSON.stringify(axes) });
    saveTables(db, 'sweep', id, source.files);
    enterSweep(db, id, createdAt, { ...factsOf(source.text).parameters, ...lowest });
    return id;
  });
}

/** Its problem's text, and its axes. */
export function planOf(db: Database, id: number): { text: string; axes: SweepAxis[] } {
  const row = sql`SELECT problem, axes FROM sweep_documents WHERE sweep_id = ${id}`.rows<[string, string]>(db).at(0);
  if (!row) throw new Refusal(`The archive has no sweep ${id}.`);
  return { text: row[0], axes: JSON.parse(row[1]) as SweepAxis[] };
}

const pointsWhere = (db: Database, test: Sql): SweepPoint[] =>
  sql`SELECT position, run_id, summary, error FROM sweep_points WHERE ${test} ORDER BY position`
    .rows<[number, number | null, string | null, string | null]>(db)
    .map(([position, run, json, error]) => ({
      position,
      run,
      summary: json === null ? null : (JSON.parse(json) as PointSummary),
      error,
    }));

export const loadPoint = (db: Database, sweep: number, position: number): SweepPoint | undefined =>
  pointsWhere(db, sql`sweep_id = ${sweep} AND position = ${position}`).at(0);

const worthOf = (status: string): number => (status === 'failed' ? 0 : status === 'stopped' ? 1 : 2);

/**
 * Gives the function that stores a point of this sweep, and says whether it was new. An error gives way to any run, and
 * a stopped run to a finished one. It is for use inside a transaction, which must end with `refreshSweep`.
 */
export function pointSaver(db: Database, sweep: number): (point: NewPoint) => boolean {
  const { text, axes } = planOf(db, sweep);
  const fixed = factsOf(text).parameters;
  return (point) => {
    const { position } = point;
    const here = sql`sweep_id = ${sweep} AND position = ${position}`;
    const status = 'run' in point ? point.run.result.status : 'failed';
    const old = sql`SELECT status, run_id AS run FROM entries WHERE ${here}`.get<{
      status: string;
      run: number | null;
    }>(db);
    if (old) {
      if (worthOf(status) <= worthOf(old.status)) return false;
      sql`DELETE FROM sweep_points WHERE ${here}`.run(db);
      sql`DELETE FROM runs WHERE id = ${old.run}`.run(db);
    }
    const row = { sweep_id: sweep, position, run_id: 'run' in point ? insertRun(db, point.run) : null };
    const outcome: Record<string, string> =
      'run' in point ? { summary: JSON.stringify(point.summary) } : { error: point.error };
    insert(db, 'sweep_points', { ...row, ...outcome });
    const energy = 'run' in point ? point.run.result.energy : null;
    const doubts = 'run' in point ? doubtsOf(point.run.result) : '';
    enterPoint(db, { ...row, status, energy, doubts }, { ...fixed, ...parametersAt(axes, position) });
    return true;
  };
}

/** Stores all of them or none, and gives what each position now holds. */
export function savePoints(db: Database, sweep: number, points: NewPoint[]): SweepPoint[] {
  return write(db, () => {
    points.forEach(pointSaver(db, sweep));
    refreshSweep(db, sweep);
    return points.flatMap(({ position }) => loadPoint(db, sweep, position) ?? []);
  });
}

/** A sweep without its points. */
export function loadPlan(db: Database, id: number): Required<NewSweep> {
  const { text, axes } = planOf(db, id);
  const [row] =
    sql`SELECT uuid, created_at AS createdAt, name, app_version AS appVersion FROM sweeps WHERE id = ${id}`.all<
      Pick<StoredSweep, 'uuid' | 'createdAt' | 'name' | 'appVersion'>
    >(db);
  return { ...row, source: { text, files: loadTables(db, 'sweep', id) }, axes };
}

export const loadSweep = (db: Database, id: number): StoredSweep =>
  read(db, () => ({ id, ...loadPlan(db, id), points: pointsWhere(db, sql`sweep_id = ${id}`) }));

/** A deleted one is refused, as its new points would be purged with it. */
export function loadToResume(db: Database, id: number): StoredSweep {
  if (!isDeleted(placeOf(db, { type: 'sweep', id }))) return loadSweep(db, id);
  throw new Refusal(`Sweep ${id} is among the deleted. Restore it first.`);
}
