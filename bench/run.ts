// `npm run bench [-- PART…]`. Every figure is a ratio within one run. It exits with 1 if one misses its target.
import { cpus } from 'node:os';
import { memory, timeByGrid } from './growth.ts';
import { bandwidth, kernels } from './kernels.ts';
import { plateGrowth } from './plate-growth.ts';
import { againstScikitImage, plateAgainstPaper, threads } from './plate-speed.ts';
import { againstPaper, againstScipy, costOfSearch } from './speed.ts';

const PARTS: Record<string, () => void> = {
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
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
console.log(`Node ${process.versions.node}, ${cpus()[0]?.model ?? 'unknown processor'}`);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  console.log(`\n# ${name}`);
  PARTS[name]();
}
