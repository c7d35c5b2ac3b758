import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { listRuns } from '../../db/runs.ts';
import { bundle } from '../../scripts/bundle.ts';
import { ROOT } from '../../scripts/folders.ts';
import { setUp } from './command.ts';

beforeAll(() => bundle(['cli']));

const isLinux = process.platform === 'linux';
/** Root heeds permissions once it has given up the right not to. */
const AS_USER = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];
const keptIn = (stderr) => /is kept in (\S+)\. Add/.exec(stderr)[1];

test('a backup restores the runs of an archive that has been overwritten', async () => {
  const { at, run, json, stored } = setUp();
  const { energy } = await json('solve table.toml --save');
  const backup = (await run('backup data')).stdout.trim();
  expect(backup).toMatch(/data.archive-backup-\d{8}T\d+Z\.sqlite$/);
  expect(await run('backup p.toml')).toMatchObject({ status: 2, stderr: expect.stringContaining('there already') });

  writeFileSync(at('home/archive.sqlite'), 'Not an archive any more.'.repeat(100));
  await run(`runs export all.twinwell --archive ${backup}`);
  const { stderr, status } = await run('runs import all.twinwell');
  const aside = /^The archive was damaged, and has been set aside as (\S+)\. No run/.exec(stderr)[1];
  expect([status, readFileSync(aside, 'utf8').length]).toEqual([0, 2400]);
  expect(stored(listRuns)).toMatchObject([{ energy }]);
});

test.runIf(isLinux)('in a read-only folder the result is printed, exported and kept for later', async () => {
  const { at, run, rows, stored } = setUp();
  await run('solve p.toml --save');
  await run('backup home/backup.sqlite');
  chmodSync(at('home'), 0o555);
  const { stdout, stderr, status } = await run('solve table.toml --save --json --csv s.csv', AS_USER);
  const listed = await run('runs list --json --archive home/backup.sqlite', AS_USER);
  chmodSync(at('home'), 0o755);
  expect(stderr).toContain('archive.sqlite cannot be used: its folder is read-only.\n');
  expect([status, JSON.parse(stdout).status, rows('s.csv').length >= 16]).toEqual([2, 'converged', true]);
  expect(JSON.parse(listed.stdout), 'a backup there can be read').toHaveLength(1);
  await run(`runs import ${keptIn(stderr)}`);
  expect(stored(listRuns)).toMatchObject([{ energy: JSON.parse(stdout).energy }, { name: 'Bolza' }]);
});

test.runIf(isLinux)('a disk that takes no more leaves no half file, and loses no point of a sweep', async () => {
  const { at, run, stored } = setUp({ 'old.csv': 'old' });
  await run('solve p.toml --save');
  const cramped = ['prlimit', '--fsize=65536'];
  const [sweep, solve, backup] = await Promise.all([
    run('sweep p.toml --cells 4 --vary b=1,2 --save', cramped),
    run('solve table.toml --cells 8192 --csv old.csv', cramped),
    run('backup copy.sqlite', cramped),
  ]);
  expect(sweep).toMatchObject({ status: 2, stderr: expect.stringContaining('the disk takes no more') });
  expect(solve).toMatchObject({ status: 2, stderr: 'old.csv cannot be written: file too large.\n' });
  expect(backup).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^copy.sqlite cannot be written: the disk/),
  });
  expect(readFileSync(at('old.csv'), 'utf8')).toBe('old');
  expect(readdirSync(at()).filter((name) => /tmp|copy/.test(name))).toEqual([]);
  await run(`runs import ${keptIn(sweep.stderr)}`);
  expect(stored(listRuns)).toHaveLength(3);
});

test('the examples are listed, printed and copied, and never over a file', async () => {
  const { at, run, json } = setUp();
  const files = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.toml'));
  const [list, printed, copied, unknown] = await Promise.all([
    json('examples'),
    run('examples bolza'),
    run('examples bolza --copy'),
    run('examples bolsa'),
  ]);
  expect(list.map(({ id }) => `${id}.toml`)).toEqual(files);
  expect(list.filter(({ name, path }) => !name || !existsSync(path))).toEqual([]);
  const text = readFileSync(join(ROOT, 'examples/bolza.toml'), 'utf8');
  expect([printed.stdout, copied.stdout, readFileSync(at('bolza.toml'), 'utf8')]).toEqual([text, 'bolza.toml\n', text]);
  expect(unknown).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean bolza?') });
  expect(await run('examples --copy')).toMatchObject({ status: 2, stderr: expect.stringContaining('there already') });
  expect(existsSync(at('tartar.toml'))).toBe(false);
});
