import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { listRuns, loadRun } from '../../db/runs.ts';
import { bundle } from '../../scripts/bundle.ts';
import { near, setUp } from './command.ts';
import { bolza, ENDLESS, WELLS } from './problems.ts';
import { firstMatch } from './processes.ts';
import { warmCommands } from './warm-command.ts';

beforeAll(() => bundle(['cli']));
const setUpWarm = warmCommands();

describe('solve', () => {
  test('prints the answer in words, and stores nothing unasked', async () => {
    const { at, run } = setUp();
    const { stdout, status } = await run('solve p.toml');
    expect(stdout).toMatch(/^Microstructure .*slopes −1 and 1, half each.*Status +converged/s);
    expect([status, existsSync(at('home'))]).toEqual([0, false]);
  });

  test('--json has the public fields', async () => {
    expect(await setUp().json('solve table.toml')).toMatchObject({
      status: 'converged',
      energy: near(2),
      iterations: expect.any(Number),
      seconds: expect.any(Number),
      mixedFraction: near(1),
      intervals: [{ from: 0, to: 1, phases: [-1, 1], fractions: [near(0.25), near(0.75)], unique: true }],
      warnings: expect.any(Array),
    });
  });

  test('the CSV files hold the answer at full precision', async () => {
    const { json, rows } = setUp();
    const result = await json('solve table.toml --cells 3 --csv s.csv --intervals-csv i.csv --history-csv h.csv');
    expect(rows('s.csv')).toMatchObject([1, 3, 5].map((i) => ({ x: near(i / 6), fraction_high: near(0.75) })));
    expect(rows('s.csv')[1].x_left).toBe(1 / 3);
    expect(rows('i.csv')).toMatchObject([{ fraction_low: result.intervals[0].fractions[0], unique: true }]);
    expect(rows('h.csv').at(-1)).toMatchObject({ iteration: result.iterations, energy: near(2) });
  });

  test('flags change the problem, and the stored text solves to the same answer alone', async () => {
    const { json, stored } = setUp({ 'p.toml': bolza({ V: '0' }) });
    const result = await json('solve p.toml --set b=1+1 --cells 10 --method paper --save --archive runs.db');
    expect(result).toMatchObject({ energy: near(9), cells: 10, method: 'paper', intervals: [], run: 1 });
    const { source } = stored((db) => loadRun(db, 1), 'runs.db');
    expect(await setUp({ 'p.toml': source.text }).json('solve p.toml')).toMatchObject({ energy: result.energy });
  });

  test('runs that start together all reach a new archive', async () => {
    const { json, stored } = setUp();
    const results = await Promise.all([1, 2, 3, 4].map(() => json('solve table.toml --save')));
    expect(results.map(({ run }) => run).sort()).toEqual([1, 2, 3, 4]);
    expect(stored((db) => loadRun(db, 4)).source.files).toEqual({ 'data/wells.csv': WELLS });
  });

  test('an archive that cannot be used is named, and the result is still given', async () => {
    const { stdout, stderr, status } = await setUp().run('solve p.toml --json --save --archive table.toml');
    expect(stderr).toMatch(/^The archive .*table.toml cannot be used: .*\n.*is kept in .*\.twinwell\. .*\n$/);
    expect([status, JSON.parse(stdout).status]).toEqual([2, 'converged']);
  });

  test('a run that does not converge exits with 3 and says so', async () => {
    const result = await setUp({ 'p.toml': ENDLESS.replace('1e12', '3') }).json('solve p.toml', 3);
    expect(result.status).toBe('iteration-limit');
    expect(result.warnings).not.toEqual([]);
  });

  test.skipIf(process.platform === 'win32')('Ctrl-C keeps what the run has, and exits with 3', async () => {
    const { start, stored, rows } = setUp({ 'p.toml': ENDLESS });
    const child = start('solve p.toml --json --save --csv s.csv');
    await firstMatch(child.stderr, /Iteration \d+/);
    child.kill('SIGINT');
    const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    expect([status, JSON.parse(stdout).status, rows('s.csv').length]).toEqual([3, 'stopped', 64]);
    expect(stored(listRuns)).toMatchObject([{ status: 'stopped' }]);
  });
});

describe('envelope', () => {
  test.each([
    ['p.toml', null],
    ['table.toml', 5],
    ['data/wells.csv', 5],
    ['data/wells.csv --columns strain,2', 5],
  ])('of %s has the common tangent', async (subject, points) => {
    const gaps = [{ from: near(-1), to: near(1), stress: near(0) }];
    expect(await setUpWarm().json(`envelope ${subject}`)).toMatchObject({ points, gaps });
  });

  test('of a convex table says that nothing mixes', async () => {
    const { stdout } = await setUpWarm({ 'w.dat': '0 1\n1 0\n2 1\n' }).run('envelope w.dat');
    expect(stdout).toContain('The table of 3 points is convex');
  });
});

describe('bad input gets one line and exit status 2', () => {
  async function expectRefusal(files, command, message, prepare = setUpWarm) {
    const { at, run } = prepare(files);
    const { stdout, stderr, status } = await run(command);
    expect(stderr).toMatch(message);
    expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1]);
    expect(readFileSync(at('data/wells.csv'), 'utf8')).toBe(files['data/wells.csv'] ?? WELLS);
  }

  test.each([
    ['a syntax error', { W: '(ux^2 - 1' }, /^p.toml: energy.W, line 11: /],
    ['an unknown name', { V: 'k*u^2' }, /^p.toml: energy.V, line 12: .*\bk\b/],
    ['a W that is NaN', { W: 'sqrt(-1 - ux^2)' }, /^p.toml: energy.W, line 11: .*(NaN|number)/],
    ['a W unbounded below', { W: '-ux^2' }, /^p.toml: energy.W, line 11: .*(bound|minimum)/],
    [
      'a V unbounded below',
      { V: 'u', left: '"natural"', right: '"natural"' },
      /^p.toml: .*line \d+: .*(bound|minimum)/,
    ],
    ['ends out of reach', { right: '5', more: 'slopes = [-2, 2]' }, /^p.toml: (boundary|energy.slopes).*slope/],
    ['a reversed interval', { x: '[1, 0]' }, /^p.toml: domain.x, line 5: .*reversed/],
    ['a formula that is code', { W: 'process.exit(0)' }, /^p.toml: energy.W, line 11: /],
    ['broken TOML', { x: '[0, 1' }, /^p.toml: line \d+: /],
    ['an unknown key', { more: 'slope = [0, 1]' }, /^p.toml: energy.slope, line 13: .*slopes/],
  ])('%s', (_, parts, message) => expectRefusal({ 'p.toml': bolza(parts) }, 'solve p.toml --json', message));

  test.each([
    ['solve absent.toml', /absent.toml. There is no such file/],
    ['solve p.toml --set c=1', /^--set c: There is no parameter/],
    ['solve p.toml --set b=1+', /^--set b: /],
    ['solve p.toml --set b', /NAME=VALUE/],
    ['solve p.toml --cells 5000000', /^--cells: .*4,194,304/],
    ['solve p.toml --method fast', /^--method: .*auto/],
    ['solve p.toml --minimum 0', /^--minimum: .*1 or more/],
    ['solve p.toml --minimum 2 --no-search', /--no-search.*cannot be used with.*--minimum/],
    ['solve p.toml --teeth 1e6', /^--teeth: .*100,000/],
    ['solve p.toml --epsilon -1', /^--epsilon: .*above 0/],
    ['solve p.toml --epsilon small', /--epsilon.*Give a number/],
    ['solve p.toml --teeth 3 --epsilon 1', /--epsilon.*cannot be used with.*--teeth/],
    ['solve p.toml --csv s.csv --microstructure s.csv', /^--microstructure: .*the file for --csv/],
    ['refine p.toml --set c=1', /^--set c: There is no parameter/],
    ['refine p.toml --csv p.toml', /^--csv: .*the problem file/],
    ['solve p.toml --jsn', /--json/],
    ['solve p.toml --csv --json', /name of a file/],
    ['solve p.toml --csv absent/s.csv', /^--csv: .*no such folder/],
    ['solve table.toml --csv data/wells.csv', /^--csv: .*problem's table, and would be overwritten/],
    ['envelope data/wells.csv --columns strain,enrgy', /Did you mean .energy/],
    ['serve --port 70000', /65535/],
  ])('%s', (command, message) => expectRefusal({}, command, message));

  test.each([
    ['solve p.toml --jsn', /--json/],
    ['solve p.toml --method fast', /^--method: .*auto/],
  ])('%s, from a process of its own', (command, message) => expectRefusal({}, command, message, setUp));

  test.each(['solve table.toml', 'envelope data/wells.csv'])('%s with a hole in the table', (command) =>
    expectRefusal({ 'data/wells.csv': WELLS.replace('0,3', '0,NaN') }, command, /wells.csv., line 4: /),
  );
});

test('serve prints its address alone, and refuses a port that is taken', async () => {
  const { start, run } = setUp();
  const { port } = new URL(await firstMatch(start('serve --port 0').stdout, /^http:\S+(?=\n$)/));
  expect(await run(`serve --port ${port}`)).toEqual({
    status: 2,
    stdout: '',
    stderr: `--port: Port ${port} cannot be used: address already in use.\n`,
  });
});
