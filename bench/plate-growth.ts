// How a plate's time and memory grow with its grid.
import { solveAny } from '../solver/solve.ts';
import { engineOf, example6 } from './plates.ts';
import { judge, milliseconds } from './timing.ts';

const GRIDS = [256, 512, 1024, 2048];

/** The memory is the process's own peak, so that the shared heap and all garbage count. */
export function plateGrowth(): void {
  const before = process.memoryUsage().rss;
  const times = GRIDS.map((cells) => {
    const { status, seconds } = solveAny(example6(cells), { engine: engineOf(2) });
    if (status !== 'converged') throw new Error(`Example 6 ended ${status} on ${cells} cells a side.`);
    globalThis.gc?.();
    return seconds;
  });
  console.log(`Example 6, ${GRIDS.join(', ')} cells a side: ${times.map(milliseconds).join(', ')}`);
  judge(
    'Worst growth of time for four times the cells',
    Math.max(...times.slice(1).map((time, k) => time / times[k])),
    'at most',
    6,
  );
  judge(
    'Bytes a cell',
    (1024 * process.resourceUsage().maxRSS - before) / GRIDS[GRIDS.length - 1] ** 2,
    'at most',
    400,
  );
}
