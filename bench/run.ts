// `npm run bench [-- PART…]`. Every figure is a ratio within one run. It exits with 1 if one misses its target.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { memory, timeByGrid } from './growth.ts';
import { history } from './history.ts';
import { bandwidth, kernels } from './kernels.ts';
import { launch } from './launch.ts';
import { limits } from './limits.ts';
import { plateGrowth } from './plate-growth.ts';
import { againstScikitImage, plateAgainstPaper } from './plate-speed.ts';
import { againstPaper, againstScipy, costOfSearch } from './speed.ts';
import { sweepSpeed } from './sweep.ts';
import { threads } from './threads.ts';
import { smoothness } from './window.ts';

const PARTS: Record<string, () => void | Promise<void>> = {
  paper: againstPaper,
  scipy: againstScipy,
  search: costOfSearch,
  growth: timeByGrid,
  memory,
  'plate-paper': plateAgainstPaper,
  denoise: againstScikitImage,
  threads,
  kernels,
  'plate-growth': plateGrowth,
  bandwidth,
  sweep: sweepSpeed,
  history,
  launch,
  smoothness,
  limits,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
if (asked.length === 1) {
  console.log(`\n# ${asked[0]}, on Node ${process.versions.node} and ${cpus()[0]?.model ?? 'an unknown processor'}`);
  await PARTS[asked[0]]();
} else {
  // A process each, so that no part inherits another's heap or its peak of memory.
  for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
    const { status } = spawnSync(process.execPath, ['--expose-gc', import.meta.filename, name], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
