import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fileNameFor } from '../../main/file-name.ts';
import { writeAtomically } from '../../main/write-file.ts';
import { scratch } from './scratch.ts';

test('a write that fails halfway leaves the old file and no other', async () => {
  const at = scratch({ 'a.csv': 'old' });
  function* failing() {
    yield 'new';
    throw new Error('no space left');
  }
  await expect(writeAtomically(at('a.csv'), failing())).rejects.toThrow('a.csv cannot be written: no space left.');
  expect([readdirSync(at()), readFileSync(at('a.csv'), 'utf8')]).toEqual([['a.csv'], 'old']);
});

test.skipIf(process.platform === 'win32')('a link is followed, and permissions are kept', async () => {
  const at = scratch({ 'a.csv': 'old' });
  chmodSync(at('a.csv'), 0o600);
  symlinkSync(at('a.csv'), at('link.csv'));
  await writeAtomically(at('link.csv'), 'new');
  expect(lstatSync(at('link.csv')).isSymbolicLink()).toBe(true);
  expect([readFileSync(at('a.csv'), 'utf8'), statSync(at('a.csv')).mode & 0o777]).toEqual(['new', 0o600]);
});

test.each([
  ['Fe–Cr gap', 'Fe–Cr gap.csv'],
  ['Example 4: u/x', 'Example 4- u-x.csv'],
  ['../../up.CSV', 'up.csv'],
  ['nul', 'nul-file.csv'],
  ['', 'untitled.csv'],
])('a problem named %j suggests the file %s', (name, file) => {
  expect(fileNameFor(name, ['csv'])).toBe(file);
});
