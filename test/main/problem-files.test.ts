import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadProblemFile } from '../../main/problem-files.ts';

const folder = mkdtempSync(join(tmpdir(), 'twinwell-files-'));
mkdirSync(join(folder, 'data'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, content, size?) {
  const path = join(folder, name);
  writeFileSync(path, content);
  if (size) truncateSync(path, size);
  return path;
}

const naming = (table) => write('problem.toml', `[energy]\ntable.file = '${table}'\n`);

test.each(['data/w.csv', 'data\\w.csv'])("the table %s is found from the problem's folder", async (name) => {
  write('data/w.csv', Buffer.from('\ufeff0,1\n1,0\n', 'utf16le'));
  expect((await loadProblemFile(naming(name))).files).toEqual({ [name]: '0,1\n1,0\n' });
});

test('a problem that is wrong, or lacks its table, still loads', async () => {
  expect(await loadProblemFile(write('broken.toml', '[energy'))).toEqual({ text: '[energy', files: {} });
  expect((await loadProblemFile(naming('absent.csv'))).files).toEqual({});
});

test('a problem that cannot be read says why', async () => {
  await expect(loadProblemFile(join(folder, 'absent.toml'))).rejects.toThrow('There is no such file.');
  await expect(loadProblemFile(folder)).rejects.toThrow('It is a folder');
  await expect(loadProblemFile(write('big.toml', '', 10 * 2 ** 20 + 1))).rejects.toThrow('the limit of 10 MB');
  await expect(loadProblemFile(write('old.toml', Buffer.from('# \xb5m', 'latin1')))).rejects.toThrow('not in UTF-8');
});

test('a table that cannot be read is blamed on its key', async () => {
  write('big.csv', '', 50 * 2 ** 20 + 1);
  await expect(loadProblemFile(naming('big.csv'))).rejects.toThrow(/^energy.table.file, line 2: .*limit of 50 MB/);
});
