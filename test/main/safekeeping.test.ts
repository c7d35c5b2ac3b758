// Results that the archive cannot take when they are made.
import { readdirSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, test, vi } from 'vitest';
import { bolza, sourceOf } from './problems.ts';
import { scratch } from './scratch.ts';
import { startService } from './started.ts';

/** Its text alone needs new pages. */
const source = sourceOf(bolza({ V: '0', more: '#'.repeat(9000) }).replace('cells = 64', 'cells = 1024'));
const sweepOf = (count) => ({
  source,
  axes: [{ name: 'b', values: Array.from({ length: count }, (_, i) => 1 + i / count) }],
});
const PATIENCE = { timeout: 60_000 };

async function start(onEvent = () => undefined) {
  const at = scratch();
  const { service } = await startService(at('archive.sqlite'));
  const events = [];
  const api = service.api('window', (event) => (events.push(event), onEvent(event)));
  await api.about();
  // The limit belongs to a connection, and the archive opens another after each failure.
  const disk = { isFull: false };
  const { archive } = service.safekeeping;
  const use = archive.use.bind(archive);
  archive.use = (query) => use((db) => (db.pragma(`max_page_count = ${disk.isFull ? 1 : 2 ** 30}`), query(db)));
  const news = (count) =>
    vi.waitFor(async () => {
      const state = await api.archiveState(0);
      expect(state.news).toHaveLength(count);
      return state;
    }, PATIENCE);
  return { at, service, api, events, disk, news };
}

/** With V = 0 and a slope b of at least 1, nothing mixes and the energy is W(b). */
async function expectWhole(api, id, { axes }) {
  const { points } = await api.loadSweep(id);
  expect(points).toHaveLength(axes[0].values.length);
  for (const { position, run } of points) {
    expect((await api.loadRun(run)).result.energy).toBeCloseTo((axes[0].values[position] ** 2 - 1) ** 2, 8);
  }
}

test('on a full disk a run and a sweep are handed over, and stored once there is room', async () => {
  const { api, events, disk, news } = await start();
  disk.isFull = true;
  const saveError = expect.stringMatching(/^The archive .*archive\.sqlite cannot be used: the disk is full\.$/);
  const solved = await api.solve({ job: 1, source, save: true });
  expect(solved).toMatchObject({ result: { status: 'converged' }, saved: null, saveError });
  const sweep = sweepOf(5);
  expect(await api.runSweep({ job: 1, sweep })).toMatchObject({ kind: 'ended', stopped: false, saveError });
  expect(events.flatMap(({ points = [] }) => points).filter(({ summary }) => summary)).toHaveLength(5);
  expect(
    events.find(({ kind }) => kind === 'sweep'),
    'it is said from the start',
  ).toMatchObject({ saveError });
  expect([await api.listRuns(), (await api.archiveState(0)).waiting]).toEqual([[], 2]);

  disk.isFull = false;
  expect(await news(2)).toMatchObject({
    waiting: 0,
    news: [
      { kind: 'run', run: { id: 1, uuid: solved.heldAs } },
      { kind: 'sweep', id: 1 },
    ],
  });
  expect((await api.loadRun(1)).result).toEqual(solved.result);
  await expectWhole(api, 1, sweep);
});

test('a sweep whose disk is full for a while ends whole, and every point is told with its run', async () => {
  const { api, events, disk } = await start(({ points }) => {
    disk.isFull = points.length === 0;
  });
  const sweep = sweepOf(40);
  expect(await api.runSweep({ job: 1, sweep })).toMatchObject({ saveError: null });
  const told = events.flatMap(({ points }) => points);
  expect(told.some(({ run }) => run === null)).toBe(true);
  const latest = [...new Map(told.map((point) => [point.position, point])).values()];
  expect(latest.sort((a, b) => a.position - b.position)).toEqual((await api.loadSweep(1)).points);
  await expectWhole(api, 1, sweep);
});

test('a sweep that is stopped and resumed before any of it is stored ends as one sweep', async () => {
  const { api, disk, news } = await start(({ job, points }) => job === 1 && points.length > 0 && api.stopSweep(1));
  disk.isFull = true;
  const sweep = sweepOf(60);
  const { points } = await api.runSweep({ job: 1, sweep });
  await api.runSweep({ job: 2, sweep: { ...sweep, done: points.map(({ position }) => position) } });
  disk.isFull = false;
  expect((await news(2)).news.map(({ id }) => id)).toEqual([1, 1]);
  await expectWhole(api, 1, sweep);
});

test('what is still not stored at the close goes to a run file, which imports', async () => {
  const { at, service, api, disk } = await start();
  disk.isFull = true;
  const { result } = await api.solve({ job: 1, source, save: true });
  const sweep = sweepOf(3);
  await api.runSweep({ job: 1, sweep });
  const message = await service.close();
  const file = at(readdirSync(at()).find((name) => name.endsWith('.twinwell')));
  expect(message).toContain(`is kept in ${file}.`);

  disk.isFull = false;
  expect(service.history.importFrom(file, 'file')).toMatchObject({
    error: null,
    added: { runs: 1, sweeps: 1, points: 3 },
  });
  expect((await api.loadRun(1)).result).toEqual(result);
  await expectWhole(api, 1, sweep);
});

test("another process's long write holds up neither the host nor the results, and is noticed", async () => {
  const { at, api, events } = await start();
  const { revision } = await api.archiveState(0);
  const other = new Sqlite(at('archive.sqlite')).exec("BEGIN IMMEDIATE; INSERT INTO files VALUES ('a', 'b')");
  const sweep = sweepOf(3);
  const outcomes = Promise.all([api.solve({ job: 1, source, save: true }), api.runSweep({ job: 1, sweep })]);
  // This process holds the lock, so a host that stood still for it would never get past here in time.
  await api.solve({ job: 2, source, save: false });
  await vi.waitFor(() => expect(events.flatMap(({ points = [] }) => points)).toHaveLength(3), PATIENCE);
  other.exec('COMMIT').close();
  expect(await outcomes).toMatchObject([{ saved: { status: 'converged' } }, { saveError: null }]);
  await expectWhole(api, 1, sweep);
  expect((await api.archiveState(0)).revision).not.toBe(revision);
});
