// Input of any size for each limit, shared by the benchmark and the tests.
import { MOST } from '../../main/history/run-file/limits.ts';
import { LIMITS } from '../../solver/problem/limits.ts';
import { MOST_POINTS } from '../../solver/sweep/axes.ts';
import { runFileOf, sealed } from '../../test/main/run-files.ts';

export interface Job {
  /** The arguments of `twinwell`, with spaces between. */
  command: string;
  files: Record<string, string | Uint8Array>;
}

export interface Limit {
  name: string;
  most: number;
  job: (size: number) => Job;
  refusal: RegExp;
}

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** A bar between two wells, whose energy is 0 unless V adds to it. */
const bar = ({ W = 'W = "(ux^2 - 1)^2"', V = '0', cells = '16', parameters = '' }): string =>
  `[domain]\nx = [0, 1]\ncells = ${cells}\n[boundary]\nleft = 0\nright = "b"\n` +
  `[energy]\n${W}\nV = "${V}"\n[parameters]\nb = 0.5\n${parameters}\n`;

const solving = (text: string, files: Job['files'] = {}): Job => ({
  command: 'solve p.toml --json',
  files: { 'p.toml': text, ...files },
});

/** A sum of terms that all differ, of just this length. */
function sumOf(length: number, term: (index: number) => string): string {
  let sum = term(0);
  for (let k = 1; sum.length + term(k).length < length; k++) sum += `+${term(k)}`;
  return sum.padEnd(length);
}

function wells(rows: number, row: (slope: string, energy: string) => string): string {
  return lines(rows, (k) => {
    const slope = (4 * k) / (rows - 1) - 2;
    return row(slope.toFixed(7), ((slope ** 2 - 1) ** 2).toFixed(14));
  });
}

const tabled = (table: string): Job => solving(bar({ W: 'table.file = "w.csv"' }), { 'w.csv': table });

/** Those that the manual promises. */
export const LIMIT_CASES: Limit[] = [
  {
    name: 'formula length',
    most: LIMITS.formulaLength,
    job: (length) => solving(bar({ V: sumOf(length, (k) => `(u-${k}x)^2`) })),
    refusal: /energy\.V.* limit of 10,000 characters\./,
  },
  {
    name: 'formula depth',
    most: LIMITS.formulaDepth,
    job: (depth) => solving(bar({ V: `u^2 + ${'sin('.repeat(depth)}u${')'.repeat(depth)}` })),
    refusal: /energy\.V.* more than 100 deep, which is the limit/,
  },
  {
    name: 'parameters that double',
    most: 10,
    job: (steps) =>
      solving(
        bar({
          V: `p${steps}*u^2`,
          parameters: lines(steps + 1, (k) => `p${k} = "${k ? `p${k - 1} + p${k - 1}` : 'x+1'}"`),
        }),
      ),
    refusal: /parameters\.p11.* limit of 10,000 characters once its parameters are expanded/,
  },
  {
    name: 'parameters in a chain',
    most: LIMITS.formulaDepth,
    job: (steps) => solving(bar({ parameters: lines(steps + 1, (k) => `p${k} = "${k < steps ? `p${k + 1}` : 'x'}"`) })),
    refusal: /parameters\.p\d+.* more than 100 deep once its parameters are expanded/,
  },
  {
    name: 'problem bytes',
    most: LIMITS.problemBytes,
    job(bytes) {
      const points = wells(
        bytes > LIMITS.problemBytes ? 9 : Math.floor(bytes / 33),
        (slope, energy) => `[${slope}, ${energy}],`,
      );
      const { files } = solving(bar({ W: `table.points = [\n${points}\n]` }).padEnd(bytes));
      // The flag is written into the text, which takes a second parser.
      return { command: 'solve p.toml --json --cells 32', files };
    },
    refusal: /larger than the limit of 10 MB/,
  },
  {
    name: 'table bytes',
    most: LIMITS.tableBytes,
    job(bytes) {
      const rows = bytes > LIMITS.tableBytes ? 9 : Math.floor(bytes / 64);
      return tabled(wells(rows, (slope, energy) => `${slope},${energy},`.padEnd(63, '1')).padEnd(bytes, '\n'));
    },
    refusal: /larger than the limit of 50 MB/,
  },
  {
    name: 'table rows',
    most: LIMITS.tableRows,
    job: (rows) =>
      tabled(
        rows > LIMITS.tableRows ? lines(rows, (k) => `${k},1`) : wells(rows, (slope, energy) => `${slope},${energy}`),
      ),
    refusal: /limit of 1,000,000/,
  },
  {
    name: 'cells',
    most: LIMITS.cells,
    job: (cells) => solving(bar({ V: 'u^2', cells: String(cells) })),
    refusal: /domain\.cells.* limit of 4,194,304/,
  },
  {
    name: 'sweep runs',
    most: MOST_POINTS,
    job: (runs) => ({ command: `sweep p.toml --json --vary b=0:1:${runs}`, files: { 'p.toml': bar({}) } }),
    refusal: /limit of a sweep is 10,000/,
  },
];

const limitNamed = (name: string): Limit => LIMIT_CASES.filter((limit) => limit.name === name)[0];

/** The pattern, over and over, for nearly all that a problem may hold. */
const filling = (pattern: string): string => pattern.repeat((LIMITS.problemBytes - 1000) / pattern.length);

/** `json` stands in a record as the value of `result.intervals`. */
function importing(json: string): Job {
  const record = { type: 'run', result: { intervals: 'here' } };
  const bytes = sealed(record, (head) => head.replace('\\"here\\"', () => JSON.stringify(json).slice(1, -1)));
  return { command: 'runs import r.twinwell', files: { 'r.twinwell': runFileOf([bytes]) } };
}

/** Input far past a limit, or that is small on the disk and vast once it is read. */
export const EXCESSES: [name: string, job: () => Job, refusal: RegExp][] = [
  [
    'parameters that double 1,000 times',
    () => limitNamed('parameters that double').job(1000),
    /limit of 10,000 characters once/,
  ],
  ['a chain of 40,000 parameters', () => limitNamed('parameters in a chain').job(40_000), /more than 100 deep once/],
  ['a plate of 2049 × 2048', () => solving(bar({ cells: '[2049, 2048]\ny = [0, 1]' })), /limit of 4,194,304 in all/],
  [
    'a sweep of 10,000 × 10,000',
    () => ({
      command: 'sweep p.toml --vary b=0:1:10000 --vary c=0:1:10000',
      files: { 'p.toml': bar({ parameters: 'c = 1' }) },
    }),
    /limit of a sweep is 10,000/,
  ],
  ['one key of five million parts', () => solving(`${filling('a.')}a = 1`), /more keys than the limit of 50,000/],
  ['five million lists', () => solving(`a = [${filling('[[[[[[[[[[0]]]]]]]]]],')}]`), /limit of 1,000,000 rows/],
  ['five million numbers in one list', () => solving(`a = [${filling('1,')}]`), /limit of 1,000,000 rows/],
  ['two million wrong fields', () => solving(bar({ W: `fields = [${'1,'.repeat(2e6)}]` })), /must be a list of names/],
  ['a name of 10 MB', () => solving(bar({ parameters: `${filling('a')} = 1` })), /limit of a name is 200/],
  [
    '1,000 formulas of the greatest length',
    () => solving(bar({ parameters: lines(1000, (k) => `p${k} = "${'x+'.repeat(4999)}x"`) })),
    /limit of 500,000 characters/,
  ],
  [
    'one table for 1,000 parameters',
    () =>
      solving(bar({ parameters: lines(1000, (k) => `p${k}.file = "g.csv"`) }), {
        'g.csv': lines(1e5, (k) => `${k},1`),
      }),
    /limit of 200 MB/,
  ],
  ['a run of ten million objects', () => importing(`[${'{},'.repeat(1e7)}{}]`), /more values than the limit/],
  [
    'a run of a million wrong intervals',
    () => importing(`[${'{},'.repeat(MOST.values / 2 - 10)}{}]`),
    /is not valid in record 1/,
  ],
  ['a run nested a million deep', () => importing('['.repeat(1e6) + ']'.repeat(1e6)), /nested deeper than the limit/],
];
