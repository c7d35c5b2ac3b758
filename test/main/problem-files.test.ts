import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadProblemFile } from '../../main/problem-files.ts';
import { scratch } from './scratch.ts';

const naming = (table) => `[energy]\ntable.file = '${table}'\n`;

test.each(['data/w.csv', 'data\\w.csv'])("the table %s is found from the problem's folder", async (name) => {
  const at = scratch({ 'p.toml': naming(name), 'data/w.csv': Buffer.from('\ufeff0,1\n1,0\n', 'utf16le') });
  expect((await loadProblemFile(at('p.toml'))).files).toEqual({ [name]: '0,1\n1,0\n' });
});

test('a problem that is wrong, or lacks its table, still loads', async () => {
  const at = scratch({ 'broken.toml': '[energy', 'p.toml': naming('absent.csv') });
  expect(await loadProblemFile(at('broken.toml'))).toEqual({ text: '[energy', files: {} });
  expect((await loadProblemFile(at('p.toml'))).files).toEqual({});
});

test('a problem that cannot be read says why', async () => {
  const at = scratch({ 'big.toml': '', 'old.toml': Buffer.from('# \xb5m', 'latin1') });
  truncateSync(at('big.toml'), 10 * 2 ** 20 + 1);
  await expect(loadProblemFile(at('absent.toml'))).rejects.toThrow('There is no such file.');
  await expect(loadProblemFile(at())).rejects.toThrow('It is a folder');
  await expect(loadProblemFile(at('big.toml'))).rejects.toThrow('the limit of 10 MB');
  await expect(loadProblemFile(at('old.toml'))).rejects.toThrow('not in UTF-8');
});

test('a table that cannot be read is blamed on its key', async () => {
  const at = scratch({ 'p.toml': naming('big.csv'), 'big.csv': '' });
  truncateSync(at('big.csv'), 50 * 2 ** 20 + 1);
  await expect(loadProblemFile(at('p.toml'))).rejects.toThrow(/^energy.table.file, line 2: .*limit of 50 MB/);
});

test("a problem's tables are limited in all, however often it names one file", async () => {
  const keys = [1, 2, 3, 4, 5].map((k) => `g${k}.file = '${'./'.repeat(k)}w.csv'`);
  const at = scratch({ 'p.toml': ['[parameters]', ...keys].join('\n'), 'w.csv': Buffer.alloc(41 * 2 ** 20, '0,1\n') });
  await expect(loadProblemFile(at('p.toml'))).rejects.toThrow(/^parameters.g5.file, line 6: .*limit of 200 MB in all/);
});
