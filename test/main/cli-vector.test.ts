import { expect, test } from 'vitest';
import { listRuns, loadRun } from '../../db/runs.ts';
import { setUp } from './command.ts';

/** The boundary asks for the slope (1/2, 0), a quarter of the way from the well (1, 0) to the well (−1, 0). */
const FILES = {
  'plate.toml': `[domain]\nx = [0, 2]\ny = [0, 1]\n[energy]\nW = "(ux^2 + uy^2 - 1)^2"\nV = "(u - x/2)^2"\n[boundary]\nall = "x/2"`,
  'rod.toml': `[domain]\nx = [0, 2]\ncells = 16\n[energy]\nfields = ["u", "v"]\nW = "(ux^2 - 1)^2 + vx^2"\n[boundary]\nleft = 0\nright = [1, 2]`,
};
const about = (value) => expect.closeTo(value, 2);

test('a plate is solved, exported and stored', async () => {
  const { json, rows, stored } = setUp(FILES);
  const result = await json(
    'solve plate.toml --cells 12x8 --threads 2 --csv c.csv --nodes-csv n.csv --regions-csv r.csv --save',
  );
  expect(result).toMatchObject({ kind: 'plate', grid: [12, 8], energy: about(0), mixedFraction: about(1), run: 1 });
  expect(rows('r.csv')).toMatchObject([{ region: 1, area: about(2), centre_x: about(1), centre_y: about(0.5) }]);
  expect([rows('c.csv').length, rows('n.csv').length]).toEqual([96, 117]);
  for (const row of rows('c.csv')) {
    expect(row).toMatchObject({ u: about(row.x / 2), slope_x: about(0.5), region: 1 });
    expect(row.fraction_1 * row.phase_1_x + row.fraction_2 * row.phase_2_x).toBeCloseTo(row.slope_x, 9);
  }
  expect(stored(listRuns)).toMatchObject([{ kind: 'plate', grid: [12, 8], energy: result.energy }]);
  expect(stored((db) => loadRun(db, 1)).source.text).toContain('cells = [12, 8]');
});

test('a plate and a rod are told in words', async () => {
  const { run } = setUp(FILES);
  const [plate, rod] = await Promise.all([run('solve plate.toml --cells 8'), run('solve rod.toml')]);
  expect(plate.stdout).toMatch(/^Microstructure on 100% of the plate.*on 8 × 8 cells.*centre x.*lowest minimum/s);
  expect(rod.stdout).toMatch(/^Microstructure on 0 < x < 2: slopes \(−1, 1\) and \(1, 1\), 25% and 75%/);
});

test('a rod is solved and exported', async () => {
  const { json, rows } = setUp(FILES);
  const result = await json('solve rod.toml --csv c.csv --intervals-csv i.csv');
  expect(result).toMatchObject({ kind: 'rod', fields: ['u', 'v'], energy: about(2) });
  expect(rows('i.csv')).toMatchObject([{ from: 0, to: 2, phase_1_v: about(1), phase_2_v: about(1) }]);
  expect(rows('c.csv').map((row) => row.value_v - row.x)).toEqual(Array(16).fill(about(0)));
});

test.each([
  ['refine plate.toml', 'domain.y, line 3: The refinement study does not support two dimensions'],
  ['envelope rod.toml', 'energy.fields, line 5: The envelope command does not support several fields'],
  ['solve plate.toml --microstructure m.csv', '--microstructure: The sawtooth is built only for one field on a line'],
  ['solve plate.toml --cells 4096', '--cells: 4,096 × 4,096 is 16,777,216 cells'],
  ['solve plate.toml --cells 8x', 'as in 256x384'],
  ['solve rod.toml --cells 8x8', '--cells: Two counts need two dimensions'],
  ['solve plate.toml --threads 0', 'from 1 to 64'],
])('%s is refused', async (command, message) => {
  expect(await setUp(FILES).run(command)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
