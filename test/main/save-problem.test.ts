import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadProblemFile } from '../../main/problem-files.ts';
import { saveProblemFile } from '../../main/save-problem.ts';
import { scratch } from './scratch.ts';

const TABLE = '0,1\n1,0\n';
const naming = (name) => ({ text: `[energy]\ntable.file = '${name}'\n`, files: { [name]: TABLE } });

test.each(['w.csv', 'data/w.csv', '../w.csv', 'C:\\data\\w.csv'])(
  'the table %s is written beside the problem, and opens with it',
  async (name) => {
    const at = scratch({ 'out/keep': '' });
    const written = await saveProblemFile(at('out/p.toml'), naming(name));
    expect(written.files).toEqual({ 'w.csv': TABLE });
    expect(await loadProblemFile(at('out/p.toml'))).toEqual(written);
    expect(readdirSync(at())).toEqual(['out']);
  },
);

test("another file with the table's name is not overwritten, and saving twice makes one copy", async () => {
  const at = scratch({ 'w.csv': 'other data' });
  for (let i = 0; i < 2; i++) await saveProblemFile(at('p.toml'), naming('w.csv'));
  expect(readFileSync(at('w.csv'), 'utf8')).toBe('other data');
  expect((await loadProblemFile(at('p.toml'))).files).toEqual({ 'w-2.csv': TABLE });
});

test.each(['data/w.csv', 'data\\w.csv'])('the table %s stays where the problem finds it', async (name) => {
  const at = scratch({ 'data/w.csv': TABLE });
  expect(await saveProblemFile(at('p.toml'), naming(name))).toEqual(naming(name));
  expect(readdirSync(at()).sort()).toEqual(['data', 'p.toml']);
});

test('a problem with a mistake in it is saved as it stands', async () => {
  const at = scratch();
  await saveProblemFile(at('p.toml'), { text: '[energy', files: {} });
  expect(readFileSync(at('p.toml'), 'utf8')).toBe('[energy');
});
