// What the history's first page costs with 10,000 runs, against 100.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { labelEntries } from '../db/history/labels.ts';
import { openDatabase } from '../db/open.ts';
import { saveRun, type NewRun } from '../db/runs.ts';
import { savePoints, saveSweep } from '../db/sweep-store.ts';
import type { Api, HistoryFilter, HistorySort } from '../main/api.ts';
import { startServer } from '../main/browser/server.ts';
import type { StartSolver } from '../main/jobs/queue.ts';
import { Service } from '../main/service.ts';
import { httpApi } from '../renderer/bridge/http-api.ts';
import { PAGE } from '../renderer/history/listing.ts';
import { solve } from '../solver/solve.ts';
import { summarise } from '../solver/sweep/summarise.ts';
import { example } from './examples.ts';
import { judge, median, milliseconds } from './timing.ts';

const SIZES = [100, 10_000];
const ROUNDS = 31;
const MATERIALS = ['Shape-memory bar', 'Fe–Cr', 'BaTiO₃', 'Regular solution', 'Bonded bar'];
const NOTES = 'A double well whose minima move with temperature, held at a given strain. The constants are from a fit.';
const START = Date.UTC(2026, 0, 1);
const SPAN = 300 * 86_400_000;

const solved = solve(example(2, 16));
const summary = summarise(solved);
/** Evenly spread over [0, 1), and unrelated for two primes. */
const spread = (i: number, prime: number): number => (i * Math.sqrt(prime)) % 1;

/** One run has "needle" for a name, and the oldest third have "pilot" in it. */
function runAt(i: number, size: number): NewRun {
  const parameters = `T = ${200 + 200 * spread(i, 2)}\nstrain = ${spread(i, 3)}\nk = ${i % 7}`;
  return {
    name: i === 7 ? 'needle' : `${MATERIALS[i % 5]} ${i < size / 3 ? 'pilot' : 'study'} ${i}`,
    createdAt: new Date(START + (SPAN * i) / size).toISOString(),
    appVersion: '0.1.0',
    source: { text: `notes = "${NOTES}"\n[parameters]\n${parameters}\n`, files: {} },
    result: { ...solved, energy: spread(i, 5), status: i === 7 ? 'stalled' : 'converged' },
  };
}

/** Each by a transaction of its own, as in use, which leaves the index of words in more pieces. */
function fillWithRuns(db: Database, size: number): void {
  for (let i = 0; i < size; i++) {
    const item = { type: 'run', id: saveRun(db, runAt(i, size)).id } as const;
    if (i === 7) labelEntries(db, [item], { starred: true, addTags: ['rare'] });
    else if (spread(i, 7) < 0.6) labelEntries(db, [item], { addTags: ['paper'] });
  }
}

const fillWithSweeps =
  (count: number) =>
  (db: Database, size: number): void => {
    const each = size / count;
    const axes = [{ name: 'T', values: Array.from({ length: each }, (_, k) => 200 + (200 * k) / each) }];
    for (let first = 0; first < size; first += each) {
      const id = saveSweep(db, { ...runAt(first, size), axes });
      savePoints(
        db,
        id,
        axes[0].values.map((_, position) => ({ position, run: runAt(first + position, size), summary })),
      );
    }
  };

type Call = (api: Api) => Promise<unknown>;

const listing =
  (filter: HistoryFilter, sort?: HistorySort): Call =>
  (api) =>
    api.listHistory({ filter, sort, limit: PAGE });
const unfolding =
  (filter: HistoryFilter): Call =>
  (api) =>
    api.listPoints({ sweep: 1, filter, limit: PAGE });
const opening: Call = async (api) => [await api.listHistory({ limit: PAGE }), await api.historyFacets()];
const by = (key: 'name' | 'energy' | 'tag' | 'status'): HistorySort => ({ by: key, descending: false });
const BY_T: HistorySort = { by: 'parameter', name: 'T', descending: true };
const warm = { parameters: [{ name: 'T', min: 280 }] };
const exact = { parameters: [{ name: 'strain', min: spread(7, 3), max: spread(7, 3) }] };

const ON_RUNS: Record<string, Call> = {
  'first page, tags and parameters': opening,
  'common word': listing({ text: 'temperature' }),
  'word in a fifth': listing({ text: 'fe-cr' }),
  'word in the oldest third': listing({ text: 'pilot' }),
  'rare word': listing({ text: 'needle' }),
  'absent word': listing({ text: 'martensite' }),
  'absent pair of letters': listing({ text: 'qz' }),
  'common and rare word': listing({ text: 'strain needle' }),
  'common tag': listing({ tags: ['paper'] }),
  'rare tag': listing({ tags: ['rare'] }),
  star: listing({ starred: true }),
  'rare status': listing({ statuses: ['stalled'] }),
  'oldest half': listing({ before: new Date(START + SPAN / 2).toISOString() }),
  'value of a parameter': listing(exact),
  'range of a parameter': listing(warm),
  'range of energy': listing({ energy: { min: 0.4 } }),
  'by name': listing({}, by('name')),
  'by tag': listing({}, by('tag')),
  'by parameter': listing({}, BY_T),
  'range of energy, by energy': listing({ energy: { min: 0.4 } }, by('energy')),
  'common word, by energy': listing({ text: 'strain' }, by('energy')),
  'rare word, by parameter': listing({ text: 'needle' }, BY_T),
  'absent word, by name': listing({ text: 'martensite' }, by('name')),
  'tag and parameter, by energy': listing({ tags: ['paper'], ...warm }, by('energy')),
  'common word and rare tag, by status': listing({ text: 'strain', tags: ['rare'] }, by('status')),
  'word in the last fifth by name, by name': listing({ text: 'shape' }, by('name')),
};

const ON_SWEEPS: Record<string, Call> = {
  'first page, tags and parameters': opening,
  'absent word': listing({ text: 'martensite' }),
  'absent tag': listing({ tags: ['paper'] }),
  'rare status': listing({ statuses: ['stalled'] }),
  'parameter and energy, by energy': listing({ ...warm, energy: { max: 0.5 } }, by('energy')),
};

const ON_POINTS: Record<string, Call> = {
  unfolded: unfolding({}),
  'points by rare status': unfolding({ statuses: ['stalled'] }),
  'points by parameter': unfolding(warm),
};

/** The history never solves. */
const noSolver: StartSolver = () => ({ send: () => undefined, kill: () => undefined });

/** Median seconds. The calls take turns, so that a busy machine slows all alike. */
async function timeInTurn(calls: (() => Promise<unknown>)[]): Promise<number[]> {
  const times = calls.map((): number[] => []);
  for (let round = -5; round < ROUNDS; round++) {
    for (const [k, call] of calls.entries()) {
      const start = performance.now();
      await call();
      if (round >= 0) times[k].push((performance.now() - start) / 1000);
    }
  }
  return times.map(median);
}

const described = ([few, many]: number[]): string =>
  `${milliseconds(few)} → ${milliseconds(many)} (${(many / few).toFixed(2)})`;

/** Gives the ratios of opening the file, and of each call as a page makes it through the browser host. */
async function measure(
  title: string,
  fill: (db: Database, size: number) => void,
  calls: Record<string, Call>,
): Promise<number[]> {
  console.log(`${title}: ${SIZES.join(' → ')} runs`);
  const folder = mkdtempSync(join(tmpdir(), 'twinwell-bench-'));
  const paths = SIZES.map((size) => {
    const db = openDatabase(join(folder, `${size}.sqlite`));
    db.pragma('synchronous = OFF');
    fill(db, size);
    return db.close().name;
  });
  const opened = await timeInTurn(
    paths.map((path) => async () => {
      const service = new Service(path, noSolver);
      await opening(service.api('bench', () => undefined));
      await service.close();
    }),
  );
  console.log(`  opening the file: ${described(opened)}`);
  const ratios = [opened[1] / opened[0]];

  const services = paths.map((path) => new Service(path, noSolver));
  const servers = await Promise.all(services.map((service) => startServer(service, folder, 0)));
  const apis = [
    ...servers.map(({ url }) => httpApi(url)),
    ...services.map((service) => service.api('bench', () => undefined)),
  ];
  for (const [name, call] of Object.entries(calls)) {
    const times = await timeInTurn(apis.map((api) => () => call(api)));
    console.log(`  ${name}: ${described(times)}; the query alone ${described(times.slice(2))}`);
    ratios.push(times[1] / times[0]);
  }
  for (const server of servers) server.close();
  for (const service of services) await service.close();
  rmSync(folder, { recursive: true });
  return ratios;
}

export async function history(): Promise<void> {
  const ratios = [
    ...(await measure('Single runs', fillWithRuns, ON_RUNS)),
    ...(await measure('In one sweep', fillWithSweeps(1), { ...ON_SWEEPS, ...ON_POINTS })),
    ...(await measure('In 50 sweeps', fillWithSweeps(50), ON_SWEEPS)),
  ];
  judge('Worst cost with 10,000 runs, over that with 100', Math.max(...ratios), 'at most', 2);
}
