import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadProblemFile } from '../../main/problem-files.ts';
import { saveProblemFile } from '../../main/save-problem.ts';
import { workbook } from '../solver/table/workbooks.ts';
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

test('every table of a problem goes with it, also two with one name', async () => {
  const at = scratch();
  const text = "[parameters]\ng.file = 'w.csv'\nh.file = 'w.csv'\n[energy]\ntable.file = 'data/w.csv'\n";
  await saveProblemFile(at('p.toml'), { text, files: { 'data/w.csv': TABLE, 'w.csv': 'profile' } });
  const loaded = await loadProblemFile(at('p.toml'));
  expect(loaded.files).toEqual({ 'w.csv': TABLE, 'w-2.csv': 'profile' });
  expect(loaded.text).toBe('[parameters]\ng.file = "w-2.csv"\nh.file = "w-2.csv"\n[energy]\ntable.file = "w.csv"\n');
});

test('a workbook is never written over, and goes elsewhere as text', async () => {
  const at = scratch({ 'p.toml': naming('w.xlsx').text, 'other/w.xlsx': 'another workbook' });
  const book = Buffer.from(
    workbook({
      Data: [
        [0, 1],
        [1, 0],
      ],
    }),
  );
  writeFileSync(at('w.xlsx'), book);
  const source = await loadProblemFile(at('p.toml'));
  expect(await saveProblemFile(at('q.toml'), source)).toEqual(source);
  await saveProblemFile(at('other/p.toml'), source);
  expect((await loadProblemFile(at('other/p.toml'))).files).toEqual({ 'w.txt': source.files['w.xlsx'] });
  expect([readFileSync(at('w.xlsx')), readFileSync(at('other/w.xlsx'), 'utf8')]).toEqual([book, 'another workbook']);
});

test('a problem with a mistake in it is saved as it stands', async () => {
  const at = scratch();
  await saveProblemFile(at('p.toml'), { text: '[energy', files: {} });
  expect(readFileSync(at('p.toml'), 'utf8')).toBe('[energy');
});
