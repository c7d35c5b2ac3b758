import { get } from 'svelte/store';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FAULT_DELAY_MS, OUTDATED_GRACE_MS, PREVIEW_BUDGET_MS, Solving } from '../../renderer/workspace/solving.ts';

const problem = (W, { cells = 64, name = 'test' } = {}) => ({
  text: `name = "${name}"\n[domain]\nx = [0, 1]\ncells = ${cells}\n[energy]\nW = "${W}"\n`,
  files: {},
});
const solved = (energy, more = {}) => ({
  kind: 'solved',
  result: { energy, status: 'converged' },
  saved: null,
  saveError: null,
  ...more,
});
const STOPPED = solved(0, { result: { energy: 0, status: 'stopped' } });

let jobs, stops, stored, solving;
const state = () => get(solving);

async function settle(outcome) {
  jobs.at(-1).resolve(outcome);
  await vi.advanceTimersByTimeAsync(0);
}

beforeEach(async () => {
  vi.useFakeTimers();
  [jobs, stops, stored] = [[], [], []];
  const api = {
    solve: (request) => new Promise((resolve, reject) => jobs.push({ ...request, resolve, reject })),
    stop: async (job) => void stops.push(job),
  };
  solving = new Solving(api, (answer) => stored.push(answer));
  solving.follow(problem('ux^2'));
  await settle(solved(1));
});
afterEach(() => void vi.useRealTimers());

test('a draft is previewed, and not stored', () => {
  expect(jobs.map(({ save }) => save)).toEqual([false]);
  expect(state()).toMatchObject({ answer: { result: { energy: 1 } }, stale: false, busy: false });
  expect(stored).toEqual([]);
});

test('of quick edits only the last waits, and the answer is stale until that one is solved', async () => {
  const drafts = ['2ux^2', '3ux^2', '4ux^2'].map((W) => problem(W));
  drafts.forEach((draft) => solving.follow(draft));
  await settle(solved(2));
  expect(state()).toMatchObject({ answer: { result: { energy: 2 } }, stale: true });
  await settle(solved(4));
  expect(jobs.slice(1).map(({ source }) => source)).toEqual([drafts[0], drafts[2]]);
  expect(state()).toMatchObject({ answer: { result: { energy: 4 } }, stale: false });
});

test('a new name needs no new answer', () => {
  solving.follow(problem('ux^2', { name: 'other' }));
  expect([jobs.length, state().stale]).toEqual([1, false]);
});

test('a new fineness needs no new answer, however large the problem, and goes with the next stored run', async () => {
  const large = problem('ux^2', { cells: 1e6 });
  const finer = { ...large, text: `${large.text}[microstructure]\nteeth = 99\n` };
  solving.show({ id: 9, source: large, result: { energy: 9 } });
  solving.follow(finer);
  expect([jobs.length, state().stale, state().hindrance]).toEqual([1, false, null]);
  solving.solve();
  expect(jobs.at(-1)).toMatchObject({ source: finer, save: true, refine: false });
});

test('a study is stored, also when it has to wait for a preview, and later previews make none', async () => {
  solving.follow(problem('2ux^2'));
  solving.solve({ refine: true });
  await settle(STOPPED);
  solving.follow(problem('3ux^2'));
  await settle(solved(2, { saved: { id: 1 } }));
  expect(jobs.slice(1).map(({ save, refine }) => [save, refine])).toEqual([
    [false, false],
    [true, true],
    [false, false],
  ]);
});

test('a late answer does not replace the right one after an undo', async () => {
  solving.follow(problem('2ux^2'));
  solving.follow(problem('ux^2'));
  await settle(solved(2));
  expect(state()).toMatchObject({ answer: { result: { energy: 1 } }, stale: false });
});

test('bad input is stale at once, blamed after a pause, and never sent', () => {
  solving.follow(problem('ux^'));
  expect(state()).toMatchObject({ stale: true, hindrance: null });
  vi.advanceTimersByTime(FAULT_DELAY_MS);
  expect(state().hindrance).toMatchObject({ kind: 'bad', fault: { place: 'energy.W' } });
  solving.follow(problem('ux^2'));
  expect(state()).toMatchObject({ stale: false, hindrance: null });
  expect(jobs).toHaveLength(1);
});

test("the solver's fault in an earlier draft is not shown on a later one", async () => {
  solving.follow(problem('ux^3'));
  solving.follow(problem('ux^3 + ux^4'));
  await settle({ kind: 'bad-input', fault: { place: 'energy.W', cause: 'Unbounded.' } });
  expect(state().hindrance).toBeNull();
});

test('a slow preview is stopped, and what it had is not shown', async () => {
  solving.follow(problem('2ux^2'));
  solving.hear(2, {});
  vi.advanceTimersByTime(PREVIEW_BUDGET_MS);
  expect(stops).toEqual([2]);
  await settle(STOPPED);
  expect(state()).toMatchObject({ answer: { result: { energy: 1 } }, stale: true, hindrance: { kind: 'slow' } });
});

test('an outdated preview makes way', async () => {
  solving.follow(problem('2ux^2'));
  solving.follow(problem('3ux^2'));
  vi.advanceTimersByTime(OUTDATED_GRACE_MS);
  await settle(STOPPED);
  expect([stops, jobs.length, state().hindrance]).toEqual([[2], 3, null]);
});

test('a large problem waits for Solve, and a stopped run is kept', async () => {
  solving.follow(problem('ux^2', { cells: 1e6 }));
  expect([jobs.length, state().hindrance]).toEqual([1, { kind: 'slow' }]);
  solving.solve();
  solving.hear(2, { iteration: 7 });
  solving.stop();
  expect(state().running).toMatchObject({ trace: [{ iteration: 7 }], stopping: true });
  await settle({ ...STOPPED, saved: { id: 1 } });
  expect(state()).toMatchObject({ answer: { saved: { id: 1 } }, stale: false, running: null, hindrance: null });
  expect(stored).toHaveLength(1);
});

test('editing during a run does not stop it, and the edit is previewed afterwards', async () => {
  solving.solve();
  solving.follow(problem('2ux^2'));
  vi.advanceTimersByTime(60_000);
  await settle(solved(1, { saved: { id: 1 } }));
  expect([stops, stored.length, state().stale]).toEqual([[], 1, true]);
  expect(jobs.at(-1)).toMatchObject({ source: problem('2ux^2'), save: false });
});

test('a lost host is reported, and the next solve works', async () => {
  solving.solve();
  jobs[1].reject(new Error('The connection was lost.'));
  await vi.advanceTimersByTimeAsync(0);
  expect(state()).toMatchObject({ running: null, hindrance: { kind: 'failed', message: 'The connection was lost.' } });
  solving.solve();
  await settle(solved(5));
  expect(state()).toMatchObject({ answer: { result: { energy: 5 } }, hindrance: null });
});

test('a stored run is shown without solving, whatever preview was under way', async () => {
  solving.follow(problem('2ux^2'));
  const run = { id: 9, source: problem('9ux^2'), result: { energy: 9 } };
  solving.show(run);
  solving.follow(run.source);
  await settle(solved(2));
  expect(state()).toMatchObject({ answer: { result: { energy: 9 }, saved: { id: 9 } }, stale: false });
  expect(jobs).toHaveLength(2);
});

test('Solve on bad input names the fault, even if the name is edited meanwhile', async () => {
  solving.follow(problem('ux^3', { cells: 1e6 }));
  solving.solve();
  solving.follow(problem('ux^3', { cells: 1e6, name: 'other' }));
  await settle({ kind: 'bad-input', fault: { place: 'energy.W', cause: 'Unbounded.' } });
  expect(state().hindrance).toMatchObject({ kind: 'bad' });
});

const plate = (cells, W = 'ux^2 + uy^2') => ({
  text: `[domain]\nx = [0, 1]\ny = [0, 1]\ncells = ${cells}\n[energy]\nW = "${W}"\n`,
  files: {},
});

test('a plate’s preview shows its progress for as long as it takes, and Stop keeps what it has', async () => {
  solving.follow(plate(128));
  const sketch = { columns: 2, rows: 2, u: new Float64Array(4) };
  solving.hear(2, { iteration: 1 }, sketch);
  solving.hear(2, { iteration: 2 });
  await vi.advanceTimersByTimeAsync(60_000);
  expect(stops).toEqual([]);
  expect(state()).toMatchObject({ running: null, preview: { sketch, trace: [{ iteration: 1 }, { iteration: 2 }] } });
  solving.stop();
  await settle(STOPPED);
  expect([stops, stored]).toEqual([[2], []]);
  expect(state()).toMatchObject({ preview: null, stale: false, answer: { result: { status: 'stopped' } } });
});

test('an edit ends a plate’s preview, and a large plate waits to be asked', async () => {
  solving.follow(plate(128));
  solving.follow(plate(512));
  await vi.advanceTimersByTimeAsync(OUTDATED_GRACE_MS);
  await settle(STOPPED);
  expect([stops, jobs.length]).toEqual([[2], 2]);
  expect(state()).toMatchObject({ preview: null, stale: true, hindrance: { kind: 'slow' } });
});
