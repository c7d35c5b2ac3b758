// SIGKILL at seeded moments, while runs and sweeps are being saved. TWINWELL_KILLS sets how many.
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { openDatabase } from '../../../db/open.ts';
import { loadRun } from '../../../db/runs.ts';
import { TABLE_PROBLEM, WELLS } from '../../main/problems.ts';
import { expect, test } from '../fixture.ts';
import { electronVictim, serverVictim } from './kill-victims.ts';

const SEED = 6;
const USUAL_KILLS = { electron: 3, chromium: 15 };
/** Every kill checks the whole archive, so a long series begins a new one now and then. */
const KILLS_AN_ARCHIVE = 20;
const POINTS = 120;

const sourceAt = (slope, cells) => ({
  text: `[parameters]\ns = ${slope}\n${TABLE_PROBLEM.replace('0.5', '"s"').replace('16', cells)}`,
  files: { 'data/wells.csv': WELLS },
});
const RUNS = [64, 1024, 4096].map((cells, i) => sourceAt(i / 4, cells));
const SWEEP = {
  source: sourceAt(0, 32),
  axes: [{ name: 's', values: Array.from({ length: POINTS }, (_, i) => i / (2 * POINTS)) }],
};
const LOADS = { runs: { runs: RUNS }, sweeps: { sweep: SWEEP }, both: { runs: RUNS, sweep: SWEEP } };

/** A kill comes `delay` ms after the first report. One that is `aimed` then waits for a write, looking after each pause. */
const MOMENT = fc.noBias(
  fc.record({
    delay: fc.integer({ min: 0, max: 250 }),
    aimed: fc.integer({ min: 0, max: 4 }).map(Boolean),
    pauses: fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 16, maxLength: 16 }),
  }),
);

/** Whether another process holds the write lock, which the host does from the start of a save until it is synced. */
function isWriting(path) {
  const db = new Sqlite(path, { timeout: 0 });
  try {
    db.exec('BEGIN IMMEDIATE; ROLLBACK');
    return false;
  } catch (error) {
    if (/BUSY|PROTOCOL/.test(error.code)) return true;
    throw error;
  } finally {
    db.close();
  }
}

/** Leaves the host stopped, so that it is killed just where it was looked at. Says whether that is inside a save. */
async function freeze(pid, path, { delay, aimed, pauses }) {
  await sleep(delay);
  for (let look = 0; ; look++) {
    process.kill(pid, 'SIGSTOP');
    await sleep(2);
    const isInside = isWriting(path);
    if (isInside || !aimed) return isInside;
    process.kill(pid, 'SIGCONT');
    await sleep(pauses[look % pauses.length]);
  }
}

/** Between wells at ±1 of height 2, the energy is 2 and a share (1 + s)/2 has slope 1. */
function faultsOfRun(db, id) {
  const { source, result, cells } = loadRun(db, id);
  const s = Number(/^s = (.*)$/m.exec(source.text)[1]);
  const isNear = (a, b) => Math.abs(a - b) < 1e-6;
  const checks = {
    table: source.files['data/wells.csv'] === WELLS,
    energy: isNear(result.energy, 2),
    u: result.fields.u.length === cells + 1 && isNear(result.fields.u[cells], s),
    interval: isNear(db.prepare('SELECT fraction_high FROM intervals WHERE run_id = ?').pluck().get(id), (1 + s) / 2),
  };
  return Object.keys(checks).flatMap((name) => (checks[name] ? [] : `run ${id}: ${name}`));
}

/** On a copy, so that the next host meets the archive as the kill left it. Gives the sweeps that are not complete. */
function checkArchive(path, reports, whole) {
  const copy = `${path}.copy`;
  for (const ending of ['', '-wal', '-shm']) {
    rmSync(copy + ending, { force: true });
    if (existsSync(path + ending)) copyFileSync(path + ending, copy + ending);
  }
  const column = (db, query, ...values) => db.prepare(query).pluck().all(values);
  // Before Twinwell opens it, which would give such a run its entry.
  const raw = new Sqlite(copy);
  expect(raw.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(raw.pragma('foreign_key_check')).toEqual([]);
  const halves = `
    SELECT 'run ' || id FROM runs WHERE id NOT IN (SELECT run_id FROM entries WHERE run_id NOT NULL) UNION ALL
    SELECT 'sweep ' || id FROM sweeps
    WHERE done <> (SELECT count(*) FROM sweep_points WHERE sweep_id = id) OR id NOT IN (
      SELECT sweep_id FROM sweep_documents JOIN sweep_files USING (sweep_id) JOIN entries USING (sweep_id))`;
  expect(column(raw, halves), 'half stored').toEqual([]);
  raw.close();

  const db = openDatabase(copy);
  const fresh = column(db, 'SELECT id FROM runs').filter((id) => !whole.has(id));
  expect(fresh.flatMap((id) => faultsOfRun(db, id))).toEqual([]);
  for (const id of fresh) whole.add(id);

  const runAt = db.prepare('SELECT run_id FROM sweep_points WHERE sweep_id = ? AND position = ?').pluck();
  const sweeps = column(db, 'SELECT id FROM sweeps');
  function isKept({ saved, sum, sweep, points }) {
    if (!saved)
      return sweeps.includes(sweep) && points.every(({ position, run }) => runAt.get(sweep, position) === run);
    const { uuid, result } = loadRun(db, saved.id);
    return uuid === saved.uuid && result.fields.u.reduce((a, b) => a + b) === sum;
  }
  expect(
    reports.filter((report) => !isKept(report)),
    'reported and not kept',
  ).toEqual([]);
  const incomplete = column(db, 'SELECT id FROM sweeps WHERE converged < point_count');
  db.close();
  return incomplete;
}

async function killSeries(start, home, moments, tally) {
  const path = join(home, 'archive.sqlite');
  const [reports, whole] = [[], new Set()];
  let resume = [];
  for (const [i, moment] of [...moments, null].entries()) {
    const heard = Promise.withResolvers();
    const victim = await start(home, (report) => {
      reports.push(report);
      if (report.points?.length !== 0) heard.resolve();
    });
    try {
      if (moment) {
        const load = Object.keys(LOADS)[i % 3];
        await Promise.race([heard.promise, victim.work({ ...LOADS[load], resume })]);
        tally[load].inside += Number(await freeze(victim.pid, path, moment));
        tally[load].kills++;
      } else await victim.work({ sweep: SWEEP, resume, isLast: true });
    } finally {
      await victim.kill();
    }
    const incomplete = checkArchive(path, reports, whole);
    tally.cutSweeps += incomplete.filter((id) => !resume.includes(id)).length;
    resume = incomplete;
  }
  expect(resume, 'sweeps that did not resume to their end').toEqual([]);
  tally.reported += reports.reduce((count, { points }) => count + (points?.length ?? 1), 0);
  tally.stored += whole.size;
}

test('a killed host keeps every run that it reported, whole, and no half run @posix', async ({ host }) => {
  const kills = Number(process.env.TWINWELL_KILLS ?? USUAL_KILLS[host]);
  test.setTimeout(60_000 + 30_000 * kills);
  const moments = fc.sample(MOMENT, { seed: SEED, numRuns: kills });
  const loads = Object.fromEntries(Object.keys(LOADS).map((load) => [load, { kills: 0, inside: 0 }]));
  const tally = { ...loads, cutSweeps: 0, reported: 0, stored: 0 };
  const folder = mkdtempSync(join(tmpdir(), 'twinwell-test-'));
  try {
    for (let first = 0; first < kills; first += KILLS_AN_ARCHIVE) {
      const home = join(folder, String(first));
      mkdirSync(home);
      const start = host === 'electron' ? electronVictim : serverVictim;
      await killSeries(start, home, moments.slice(first, first + KILLS_AN_ARCHIVE), tally);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  console.log(`${kills} kills on ${host}: ${JSON.stringify(tally)}`);
});
