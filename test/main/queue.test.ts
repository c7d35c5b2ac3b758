import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { JobQueue } from '../../main/jobs/queue.ts';
import { sourceOf } from './problems.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A queue whose processes do only what the test makes them do. */
function setUp() {
  const processes = [];
  const queue = new JobQueue((say, exit) => {
    const process = { say, exit, send: vi.fn(), kill: vi.fn() };
    processes.push(process);
    return process;
  });
  function add(text) {
    const onProgress = vi.fn();
    return { ...queue.add({ source: sourceOf(text) }, onProgress), onProgress };
  }
  const heard = (i) => processes[i].send.mock.calls.map(([message]) => message.task?.source.text ?? message.kind);
  return { queue, processes, add, heard };
}

const READY = { kind: 'ready' };
const PROGRESS = { kind: 'progress', progress: { iteration: 1, cells: 64 } };
const done = (name) => ({ kind: 'done', outcome: { kind: 'solved', name } });
const failure = (words) => ({ kind: 'failed', message: expect.stringContaining(words) });

test('jobs wait for the process, run in order, and hear only their own progress', async () => {
  const { processes, add, heard } = setUp();
  const [a, b] = [add('a'), add('b')];
  expect(heard(0)).toEqual([]);
  for (const message of [READY, PROGRESS]) processes[0].say(message);
  expect(heard(0)).toEqual(['a']);
  for (const message of [done('a'), done('b')]) processes[0].say(message);
  expect([(await a.outcome).name, (await b.outcome).name]).toEqual(['a', 'b']);
  expect([a.onProgress.mock.calls.length, b.onProgress.mock.calls.length]).toEqual([1, 0]);
});

test('a job that is stopped while it waits, or after its end, disturbs no other', async () => {
  const { processes, add, heard } = setUp();
  processes[0].say(READY);
  const [a, b] = [add('a'), add('b'), add('c')];
  b.stop();
  processes[0].say(done('a'));
  a.stop();
  expect(await b.outcome).toEqual(failure('before it began'));
  expect((await a.outcome).name).toBe('a');
  expect(heard(0)).toEqual(['a', 'c']);
});

test('a process that does not hear a stop is killed within half a second, and its last words are ignored', async () => {
  const { processes, add } = setUp();
  processes[0].say(READY);
  const [a, b] = [add('a'), add('b')];
  a.stop();
  vi.advanceTimersByTime(499);
  expect(processes[0].kill).toHaveBeenCalled();
  expect(await a.outcome).toEqual(failure('no result'));
  processes[1].say(READY);
  processes[0].say(done('a'));
  processes[0].exit();
  processes[1].say(done('b'));
  expect((await b.outcome).name).toBe('b');
});

test('a process that has heard a stop gets time to hand over its result', async () => {
  const { processes, add } = setUp();
  processes[0].say(READY);
  const job = add('a');
  job.stop();
  processes[0].say({ kind: 'stopping' });
  vi.advanceTimersByTime(5000);
  processes[0].say(done('a'));
  vi.runAllTimers();
  expect((await job.outcome).name).toBe('a');
  expect(processes[0].kill).not.toHaveBeenCalled();
});

test('a run whose steps are long is not thrown away for finishing one', () => {
  const { processes, add } = setUp();
  processes[0].say(READY);
  const job = add('a');
  vi.advanceTimersByTime(1000);
  processes[0].say(PROGRESS);
  job.stop();
  vi.advanceTimersByTime(2000);
  expect(processes[0].kill).not.toHaveBeenCalled();
});

test('a run on a fine grid is not thrown away while it puts its result together, but a hang is', async () => {
  const { processes, add } = setUp();
  processes[0].say(READY);
  const job = add('a');
  processes[0].say({ kind: 'progress', progress: { iteration: 9, cells: 500_000 } });
  job.stop();
  vi.advanceTimersByTime(3000);
  expect(processes[0].kill).not.toHaveBeenCalled();
  vi.runAllTimers();
  expect(await job.outcome).toEqual(failure('no result'));
});

test('the largest plate, stopped on a coarse grid, has time to be measured on its own', async () => {
  const { processes, add } = setUp();
  processes[0].say(READY);
  const job = add('a');
  for (const message of [{ kind: 'begun', cells: 2048 ** 2 }, PROGRESS]) processes[0].say(message);
  job.stop();
  processes[0].say({ kind: 'stopping' });
  vi.advanceTimersByTime(40_000);
  expect(processes[0].kill).not.toHaveBeenCalled();
  vi.runAllTimers();
  expect(await job.outcome).toEqual(failure('no result'));
});

test('a death fails the running job alone', async () => {
  const { processes, add, heard } = setUp();
  processes[0].say(READY);
  const [a] = [add('a'), add('b')];
  processes[0].exit();
  processes[1].say(READY);
  expect(await a.outcome).toEqual(failure('ended unexpectedly'));
  expect(heard(1)).toEqual(['b']);
});

test('a process that never starts is tried once for each job', async () => {
  const { processes, add } = setUp();
  const jobs = [add('a'), add('b')];
  processes[0].exit();
  processes[1].exit();
  for (const job of jobs) expect(await job.outcome).toEqual(failure('could not start'));
  expect(processes).toHaveLength(2);
});

test('closing settles every job, and a later one starts no process', async () => {
  const { queue, processes, add } = setUp();
  processes[0].say(READY);
  const jobs = [add('a'), add('b')];
  queue.close();
  jobs.push(add('c'));
  expect(processes).toHaveLength(1);
  expect(processes[0].kill).toHaveBeenCalled();
  for (const job of jobs) expect(await job.outcome).toEqual(failure('closing'));
});
