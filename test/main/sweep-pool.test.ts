// The pool, against stand-ins for processes that die, hang or never start.
import { expect, onTestFinished, test, vi } from 'vitest';
import { crewFor } from '../../main/sweeps/crew.ts';
import { Pool } from '../../main/sweeps/pool.ts';
import { readAnyProblem } from '../../solver/problem/read.ts';
import { bolza, sourceOf } from './problems.ts';

const upTo = (count) => [...Array(count).keys()];

/** `fate` says what a process does with a point: 'die', 'hang', 'slow', or solve it in a millisecond. */
function setUp(fate = () => undefined, { starts = true } = {}) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const processes = [];
  const pool = new Pool((tell, exit) => {
    const self = { isAlive: true, waiting: [], solved: [] };
    processes.push(self);
    let isBusy = false;
    const after = (milliseconds, action) => setTimeout(() => self.isAlive && action(), milliseconds);
    const die = () => {
      self.isAlive = false;
      exit();
    };
    function work() {
      isBusy = self.waiting.length > 0;
      if (!isBusy) return;
      const position = self.waiting.shift();
      const what = fate(position);
      if (what === 'hang') return;
      if (what === 'die') return void after(1, die);
      const milliseconds = what === 'slow' ? 5000 : 1;
      if (what === 'slow') after(250, () => tell({ kind: 'busy', cells: 1, returned: self.waiting.splice(0) }));
      after(milliseconds, () => {
        self.solved.push(position);
        tell({ kind: 'point', point: { position, summary: {} }, milliseconds });
        work();
      });
    }
    after(1, () => (starts ? tell({ kind: 'ready' }) : die()));
    return {
      send({ positions = [] }) {
        self.waiting.push(...positions);
        if (!isBusy) work();
      },
      kill: () => (self.isAlive = false),
    };
  });
  const points = [];
  const run = (count, hands = 2) => pool.run({}, upTo(count), hands, (point) => points.push(point));
  async function finish(count, hands) {
    await Promise.all([run(count, hands), vi.runAllTimersAsync()]);
    expect(points.map(({ position }) => position).sort((a, b) => a - b)).toEqual(upTo(count));
    return points.filter(({ error }) => error);
  }
  return { pool, processes, points, run, finish };
}

test('every process gets a fair share, and each point is reported once', async () => {
  const { processes, finish } = setUp();
  expect(await finish(1000, 4)).toEqual([]);
  expect(processes.map(({ solved }) => solved.length)).toEqual(Array(4).fill(expect.closeTo(250, -1)));
});

test('a slow point holds up no others', async () => {
  const { points, finish } = setUp((position) => position === 20 && 'slow');
  await finish(200);
  expect(points.at(-1).position).toBe(20);
});

test('a point is not blamed for one lost process', async () => {
  let deaths = 1;
  const { processes, finish } = setUp((position) => position === 20 && deaths-- > 0 && 'die');
  expect(await finish(200)).toEqual([]);
  expect(processes).toHaveLength(3);
});

test('a point that twice kills or hangs its process fails alone', async () => {
  const { finish } = setUp((position) => ({ 20: 'die', 199: 'hang' })[position]);
  expect(await finish(200)).toEqual([
    { position: 20, error: expect.stringContaining('ended twice') },
    { position: 199, error: expect.stringContaining('stopped answering') },
  ]);
});

test('processes that never start end the sweep', async () => {
  const { finish } = setUp(undefined, { starts: false });
  await expect(finish(10)).rejects.toThrow('could not start');
});

test('closing ends every process at once, and the pool can be used again', async () => {
  const { pool, processes, points, run, finish } = setUp();
  const running = run(1000);
  await vi.advanceTimersByTimeAsync(20);
  pool.close();
  await running;
  await vi.runAllTimersAsync();
  expect(processes.map(({ isAlive }) => isAlive)).toEqual([false, false]);
  expect(points.splice(0).length).toBeLessThan(50);
  expect(await finish(10)).toEqual([]);
});

test('a sweep takes all cores, as far as its points and the memory go', () => {
  const [small, huge] = [64, 4_000_000].map((cells) => readAnyProblem(sourceOf(bolza().replace('64', cells))));
  expect(crewFor(small, 1600, 32, 64e9)).toEqual({ hands: 32, threads: 1 });
  expect(crewFor(small, 4, 16, 64e9)).toEqual({ hands: 4, threads: 4 });
  expect(crewFor(huge, 1600, 32, 16e9).hands).toBe(3);
});
