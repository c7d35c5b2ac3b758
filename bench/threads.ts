// Example 6 on two threads against one, beside what the machine gives two solves that share nothing.
// They all take turns, since the speed of a shared machine's cores can drift by a half in the time of one solve.
import { once } from 'node:events';
import { parentPort, Worker } from 'node:worker_threads';
import { solveAnyInSteps } from '../solver/solve.ts';
import { engineOf, example6, trace } from './plates.ts';
import { judge, milliseconds } from './timing.ts';

const CELLS = 512;
const STEPS_A_TURN = 16;

const warmUp = (): unknown => trace(example6(CELLS / 4), engineOf(1));

class Entrant {
  seconds = 0;
  isDone = false;
  readonly #steps: Iterator<unknown>;

  constructor(threads: number) {
    this.#steps = solveAnyInSteps(example6(CELLS), { engine: engineOf(threads) });
  }

  /** Gives the seconds so far. */
  takeTurn(): number {
    const began = performance.now();
    for (let step = 0; step < STEPS_A_TURN && !this.isDone; step++) this.isDone = this.#steps.next().done === true;
    return (this.seconds += (performance.now() - began) / 1000);
  }
}

if (parentPort) {
  warmUp();
  const [port, entrant] = [parentPort, new Entrant(1)];
  port.on('message', () => port.postMessage(entrant.takeTurn()));
  port.postMessage(0);
}

export async function threads(): Promise<void> {
  const worker = new Worker(import.meta.filename, { execArgv: [] });
  let [away] = (await once(worker, 'message')) as [number];
  warmUp();
  const [one, two, beside] = [1, 2, 1].map((count) => new Entrant(count));
  while (![one, two, beside].every(({ isDone }) => isDone)) {
    one.takeTurn();
    two.takeTurn();
    worker.postMessage('Your turn');
    beside.takeTurn();
    [away] = (await once(worker, 'message')) as [number];
  }
  await worker.terminate();
  const ceiling = one.seconds / beside.seconds + one.seconds / away;
  console.log(`Example 6: one thread ${milliseconds(one.seconds)}, two ${milliseconds(two.seconds)}`);
  console.log(`Two separate solves at once do ${ceiling.toFixed(2)} times the work of one`);
  judge('One thread / two', one.seconds / two.seconds, 'at least', 1.6);
}
