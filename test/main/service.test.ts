import { expect, test } from 'vitest';
import { VERSION } from '../../main/version.ts';
import { bolza, ENDLESS, MIRRORED, sourceOf, TABLE_PROBLEM, WELLS } from './problems.ts';
import { scratch } from './scratch.ts';
import { startService } from './started.ts';

const QUICK = { job: 2, source: sourceOf(bolza()), save: false };
const CONVERGED = { kind: 'solved', result: { status: 'converged' } };

async function start(archive = scratch()('archive.sqlite')) {
  const { service, killSolver } = await startService(archive);
  const progress = Promise.withResolvers();
  const api = service.api('first', progress.resolve);
  /** Settles once the run is under way. */
  async function runEndlessly() {
    const outcome = api.solve({ job: 1, source: sourceOf(ENDLESS), save: true });
    expect(await Promise.race([progress.promise, outcome])).toMatchObject({ kind: 'progress', job: 1 });
    return { outcome };
  }
  return { archive, service, api, killSolver, runEndlessly };
}

test('only a run that is to be saved is stored, and it comes back whole after a restart', async () => {
  const { archive, service, api } = await start();
  const source = { text: TABLE_PROBLEM, files: { 'data/wells.csv': WELLS } };
  expect(await api.solve(QUICK)).toMatchObject({ ...CONVERGED, saved: null });
  const { result, saved } = await api.solve({ job: 3, source, save: true });
  expect(result.energy).toBeCloseTo(2, 10);
  await service.close();

  const later = (await start(archive)).api;
  expect(await later.listRuns()).toEqual([saved]);
  expect(await later.loadRun(saved.id)).toEqual({ ...saved, appVersion: VERSION, source, result });
});

test('bad input names its place and line, and is not stored', async () => {
  const { api } = await start();
  expect(await api.solve({ job: 1, source: sourceOf(bolza({ W: 'ux^^2' })), save: true })).toMatchObject({
    kind: 'bad-input',
    fault: { place: 'energy.W', line: 11 },
  });
  expect(await api.listRuns()).toEqual([]);
});

test('a stopped run keeps what it has, and the next is not stopped', async () => {
  const { api, runEndlessly } = await start();
  const { outcome } = await runEndlessly();
  const next = api.solve(QUICK);
  await api.stop(1);
  const { result, saved } = await outcome;
  expect([result.status, saved.status]).toEqual(['stopped', 'stopped']);
  expect(result.iterations).toBeGreaterThan(0);
  expect(result.fields.u.filter(Number.isFinite)).toHaveLength(65);
  expect(await next).toMatchObject(CONVERGED);
});

test("a plate's progress carries a sketch, and a stop keeps the plate", async () => {
  const { service } = await start();
  const sketches = [];
  const api = service.api('second', ({ sketch }) => sketch && sketches.push(sketch) && api.stop(1));
  const text = `domain = { x = [0, 1], y = [0, 1], cells = [32, 16] }
    energy = { W = "ux^2 + uy^2", V = "-u" }
    boundary.all = 0
    solver = { method = "paper", step = 1e-9, max_iterations = 1e12 }`;
  const { result, saved } = await api.solve({ job: 1, source: sourceOf(text), save: true });
  const [{ columns, rows, u }] = sketches;
  expect(u.filter(Number.isFinite)).toHaveLength(columns * rows);
  expect(saved).toMatchObject({ kind: 'plate', grid: [32, 16], status: 'stopped' });
  expect((await api.loadRun(saved.id)).result).toEqual(result);
});

test('a stop during the study keeps the answer and the grids done, and stores them', async () => {
  const { service } = await start();
  const cells = 2 ** 16;
  const api = service.api('second', ({ progress }) => progress.cells > cells && api.stop(1));
  const source = sourceOf(MIRRORED.replace('cells = 64', `cells = ${cells}`));
  const { result, saved } = await api.solve({ job: 1, source, save: true, refine: true });
  const { grids, doubts } = result.refinement;
  expect([result.status, result.fields.slope.length, grids.at(-1).status]).toEqual(['converged', cells, 'stopped']);
  expect(grids).toContainEqual(expect.objectContaining({ cells, energy: expect.closeTo(result.energy, 10) }));
  expect(doubts.join()).toContain('was stopped');
  expect((await api.loadRun(saved.id)).result).toEqual(result);
});

test("one client cannot stop another's job", async () => {
  const { service, api, runEndlessly } = await start();
  await runEndlessly();
  const waiting = api.solve(QUICK);
  await service.api('second', () => undefined).stop(QUICK.job);
  await api.stop(1);
  expect(await waiting).toMatchObject(CONVERGED);
});

test("the solver's death is reported, and the next solve works", async () => {
  const { api, killSolver, runEndlessly } = await start();
  const { outcome } = await runEndlessly();
  killSolver();
  expect(await outcome).toEqual({ kind: 'failed', message: expect.stringContaining('ended unexpectedly') });
  expect(await api.solve(QUICK)).toMatchObject(CONVERGED);
});

test('closing stores a run as far as it got', async () => {
  const { archive, service, runEndlessly } = await start();
  await runEndlessly();
  await service.close();
  expect(await (await start(archive)).api.listRuns()).toMatchObject([{ status: 'stopped' }]);
});

test('an archive that cannot be used costs no result', async () => {
  const { api } = await start(scratch({ 'notes.txt': 'notes\n'.repeat(100) })('notes.txt'));
  const reason = expect.stringContaining('notes.txt cannot be used');
  expect(await api.about()).toMatchObject({ archiveError: reason });
  expect(await api.solve({ ...QUICK, save: true })).toMatchObject({ ...CONVERGED, saved: null, saveError: reason });
});
