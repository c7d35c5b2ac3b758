import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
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

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGKILL'])(
  '%s in the middle of a write leaves the old file, and its draft is not left for good',
  async (signal) => {
    const at = scratch({ 'a.csv': 'old' });
    const script = `
      import { writeAtomically } from ${JSON.stringify(new URL('../../main/write-file.ts', import.meta.url))};
      await writeAtomically(process.argv[1], (async function* () {
        yield Buffer.from('half');
        process.kill(process.pid, '${signal}');
        await new Promise((resolve) => setTimeout(resolve, 60_000));
      })());`;
    expect(spawnSync(process.execPath, ['--input-type=module', '-e', script, at('a.csv')]).signal).toBe(signal);
    expect(readFileSync(at('a.csv'), 'utf8')).toBe('old');
    const drafts = readdirSync(at()).filter((name) => name !== 'a.csv');
    expect(drafts).toEqual(signal === 'SIGKILL' ? [expect.stringMatching(/^\.twinwell-/)] : []);
    for (const name of drafts) utimesSync(at(name), 0, 0);
    await writeAtomically(at('a.csv'), 'new');
    expect(readdirSync(at())).toEqual(['a.csv']);
  },
);
