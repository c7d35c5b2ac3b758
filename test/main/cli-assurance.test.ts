// What `twinwell solve` says beyond the answer: minima, checks and the microstructure.
import { beforeAll, describe, expect, test } from 'vitest';
import { loadRun } from '../../db/runs.ts';
import { resultText } from '../../main/cli/text/result.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { bundle } from '../../scripts/bundle.ts';
import { solvedRun } from '../db/solved-runs.ts';
import { near } from './command.ts';
import { bolza, ENDLESS, MIRRORED, MIRRORED_LIMIT, TILTED } from './problems.ts';
import { warmCommands } from './warm-command.ts';

beforeAll(() => bundle(['cli']));
const setUpWarm = warmCommands();

describe('minima', () => {
  test('a lower one is listed and offered, and --minimum solves for it', async () => {
    const { run, json } = setUpWarm();
    const { stdout } = await run('solve tilted.toml');
    expect(stdout).toMatch(/2 minima.*\n.*\n +1 .* lowest\n +2 .* shown\n/);
    expect(stdout).toMatch(/✗ A lower minimum exists.*Warning: .*--minimum 1/s);
    const { minima, energy } = await json('solve tilted.toml --minimum 1');
    expect(minima).toMatchObject([{ shown: true, lowest: true, energy: near(energy) }, { shown: false }]);
  });

  test('--minimum flips between mirror images', async () => {
    const { json, rows } = setUpWarm();
    await Promise.all([1, 2].map((rank) => json(`solve mirrored.toml --minimum ${rank} --csv ${rank}.csv`)));
    expect(Math.abs(rows('1.csv')[32].u)).toBeCloseTo(1, 3);
    expect(rows('2.csv')).toMatchObject(rows('1.csv').map(({ u }) => ({ u: near(-u) })));
  });

  test.each([
    ['mirrored.toml --minimum 3', 'no minimum 3, so the result is minimum 2'],
    ['p.toml --minimum 2', 'no minimum 2, so the result is minimum 1'],
  ])('%s is not there, and exits with 2', async (flags, words) => {
    const { stderr, status } = await setUpWarm().run(`solve ${flags}`);
    expect([status, stderr]).toEqual([2, `--minimum: There is ${words}.\n`]);
  });

  test("--no-search wins over the file's minimum, and the answer is called local", async () => {
    const { run, json } = setUpWarm({ 'p.toml': `${TILTED}\nminimum = 1` });
    const [descended, local] = await Promise.all([json('solve p.toml --no-search'), json('solve tilted.toml')]);
    expect(descended).toMatchObject({ minima: [], search: null, energy: near(local.energy) });
    expect((await run('solve p.toml --no-search')).stdout).toContain('It may be a local minimum');
  });
});

describe('--method pontryagin', () => {
  test('gives the exact energy and switches on any grid', async () => {
    const { json, run } = setUpWarm();
    const { energy, plateau } = MIRRORED_LIMIT;
    expect(await json('solve mirrored.toml --method pontryagin --cells 4')).toMatchObject({
      method: 'pontryagin',
      energy: expect.closeTo(energy, 9),
      switches: [near(-plateau), near(plateau)],
    });
    const { stdout } = await run('solve mirrored.toml --method pontryagin');
    expect(stdout).toMatch(/H = 0 and 2 switches\n.*\n.* arc\n +-0\.0528796\d+ +0\.0528796\d+ +plateau\n.* arc\n/);
  });

  test('says why it does not apply', async () => {
    const { stderr, status } = await setUpWarm({ 'p.toml': ENDLESS }).run('solve p.toml --method pontryagin');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^--method: .*V depends on x.*\n$/)]);
  });

  test("keeps a warning that the extremal may not be lowest, while the search's own is said once", () => {
    const { result } = solvedRun('extremal');
    const warnings = [{ kind: 'local', text: 'The grid solver finds a lower energy.' }];
    expect(resultText({ ...result, warnings })).toContain(warnings[0].text);
    expect(resultText(solvedRun('study').result).match(/no\s+proof/g)).toHaveLength(1);
  });
});

test('the findings pass for an answer, and fail for an unfinished run', async () => {
  const { run } = setUpWarm({ 'short.toml': ENDLESS.replace('1e12', '3') });
  expect((await run('solve p.toml')).stdout).toMatch(/✓ The equations hold[^✗]*✓ It is the lowest minimum[^✗]*$/);
  expect((await run('solve short.toml')).stdout).toMatch(/✗ The equations do not hold[^✓]*✗ It may not be the minimum/);
});

describe('microstructure', () => {
  // N teeth of slope ±1 on a unit length swing by 1/4N about 0, so ∫u² = 1/48N².
  const energyOf = (teeth) => 1 / (48 * teeth ** 2);

  test("--teeth wins over the file's ε, and the file holds that sawtooth", async () => {
    const { json, rows } = setUpWarm({ 'p.toml': bolza({ more: '[microstructure]\nepsilon = 1e-6' }) });
    const { microstructure } = await json('solve p.toml --teeth 2 --microstructure m.csv');
    expect(microstructure).toMatchObject({ chosen: { teeth: 2, energy: near(energyOf(2)) }, twins: null });
    const corners = [
      [0, 0, -1],
      [1, -1, 1],
      [3, 1, -1],
      [5, -1, 1],
      [7, 1, -1],
      [8, 0, null],
    ];
    expect(rows('m.csv')).toMatchObject(
      corners.map(([x, u, phase]) => ({ x: near(x / 8), u: near(u / 8), slope: phase && near(phase), phase })),
    );
  });

  test('the energies of the sequence are printed', async () => {
    const { stdout } = await setUpWarm().run('solve p.toml --teeth 5');
    const printed = [...stdout.matchAll(/^ +(\d+) +(\S+) +\d\.\de-\d+/gm)].map((row) => [+row[1], +row[2]]);
    expect(printed).toEqual([1, 4, 5, 16, 64, 256].map((teeth) => [teeth, near(energyOf(teeth))]));
  });

  test('--epsilon gives the twin spacing as an estimate, and is stored with the problem', async () => {
    const { run, rows, stored } = setUpWarm();
    // P³ = 128 ε for this W and V, so P = 0.04.
    const { stdout } = await run('solve p.toml --epsilon 5e-7 --microstructure m.csv --save');
    expect(stdout).toMatch(/Twin spacing for ε = 5×10⁻⁷, a leading-order estimate\n +The period is 0\.04 along x/);
    expect(rows('m.csv').filter(({ phase }) => phase === 1)).toHaveLength(25);
    expect(readProblem(stored((db) => loadRun(db, 1)).source).microstructure).toEqual({ epsilon: 5e-7 });
  });

  test.each([
    [MIRRORED, /under two\s+periods/],
    [bolza({ V: '0' }), /no finite period.*nothing rewards/s],
  ])('an estimate that cannot be trusted says why (%#)', async (problem, words) => {
    expect((await setUpWarm({ 'p.toml': problem }).run('solve p.toml --epsilon 1e-4')).stdout).toMatch(words);
  });

  test('where nothing mixes the file holds u itself, and that is said', async () => {
    const { run, rows } = setUpWarm({ 'p.toml': bolza({ V: '0', right: '2' }) });
    const { stderr, status } = await run('solve p.toml --cells 2 --microstructure m.csv');
    expect([status, stderr]).toEqual([0, expect.stringContaining('holds u itself')]);
    expect(rows('m.csv')).toMatchObject([{ u: 0, phase: 0 }, { u: near(1), phase: 0 }, { u: 2 }]);
  });
});
