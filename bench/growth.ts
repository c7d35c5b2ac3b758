// How time and memory grow with the grid.
import { solveInSteps } from '../solver/solve.ts';
import { example, STARTS } from './examples.ts';
import { judge, milliseconds, timeSolve } from './timing.ts';

const GRIDS = [1e3, 1e4, 1e5, 1e6];

export function timeByGrid(): void {
  const steps = [...STARTS.keys()].flatMap((number) => {
    const times = GRIDS.map((cells) => timeSolve(example(number, cells)));
    console.log(`Example ${number}, ${GRIDS[0]} to ${GRIDS.at(-1)} cells: ${times.map(milliseconds).join(', ')}`);
    return times.slice(1).map((time, k) => time / times[k]);
  });
  judge('Worst growth of time for ten times the cells', Math.max(...steps), 'at most', 15);
}

function bytesInUse(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The most in use at any pause of the solve or at its end, garbage included. */
function peakBytes(number: number, cells: number): number {
  if (!globalThis.gc) throw new Error('Run this with --expose-gc.');
  // Buffers are freed a collection after they are found.
  for (let count = 0; count < 3; count++) globalThis.gc();
  const before = bytesInUse();
  const steps = solveInSteps(example(number, cells));
  let peak = before;
  for (let done = false; !done; peak = Math.max(peak, bytesInUse())) done = steps.next().done === true;
  return peak - before;
}

export function memory(): void {
  const cells = GRIDS[GRIDS.length - 1];
  const bytes = [...STARTS.keys()].map((number) => peakBytes(number, cells) / cells);
  console.log(`Examples 1 to 5, bytes a cell at ${cells} cells: ${bytes.map(Math.round).join(', ')}`);
  judge('Most bytes a cell', Math.max(...bytes), 'at most', 300);
}
