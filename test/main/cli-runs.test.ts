import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Command } from 'commander';
import Papa from 'papaparse';
import { deleteEntries } from '../../db/history/deletion.ts';
import { openDatabase } from '../../db/open.ts';
import { saveRun } from '../../db/runs.ts';
import { savePoints, saveSweep } from '../../db/sweep-store.ts';
import { BadInput } from '../../main/cli/exit.ts';
import { addRunsCommand } from '../../main/cli/runs/commands.ts';
import { summarise } from '../../solver/sweep/summarise.ts';
import { SAMPLE_RUN } from '../db/sample-run.ts';
import { scratch } from './scratch.ts';

/** The runs line, rod and plate, then one with a table, and a sweep. Commands run in this process, as there are many. */
function setUp() {
  const at = scratch();
  copyFileSync(join(import.meta.dirname, '../db/archive-v2.sqlite'), at('mine'));
  const db = openDatabase(at('mine'));
  saveRun(db, { ...SAMPLE_RUN, name: 'table\x1b[2J', createdAt: new Date(2026, 2, 1, 23, 30).toISOString() });
  const sweep = saveSweep(db, {
    ...SAMPLE_RUN,
    name: 'sweep',
    createdAt: '2026-01-01T00:00:00.000Z',
    axes: [{ name: 'b', values: [-1, 0, 1] }],
  });
  savePoints(db, sweep, [
    { position: 0, run: SAMPLE_RUN, summary: summarise(SAMPLE_RUN.result) },
    { position: 1, error: 'Unbounded.' },
  ]);
  db.close();
  onTestFinished(() => void (process.exitCode = undefined));

  /** A word that starts with ~ is a path in the folder. */
  async function run(command, archive = 'mine') {
    const words = (Array.isArray(command) ? command : command.split(' ')).map((word) => word.replace(/^~/, `${at()}/`));
    const output = { stdout: '', stderr: '' };
    const spies = Object.keys(output).map((name) =>
      vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((output[name] += text))),
    );
    const twinwell = new Command().exitOverride().configureOutput({ outputError: () => undefined });
    addRunsCommand(twinwell);
    try {
      await twinwell.parseAsync(['runs', ...words, '--archive', at(archive)], { from: 'user' });
      return { ...output, status: process.exitCode };
    } catch (error) {
      if (!(error instanceof BadInput || error.code?.startsWith('commander.'))) throw error;
      return { ...output, stderr: error.message, status: 2 };
    } finally {
      for (const spy of spies) spy.mockRestore();
    }
  }
  const json = async (command, archive?) => JSON.parse((await run(`${command} --json`, archive)).stdout);
  const names = async (flags, archive?) =>
    (await json(`list ${flags}`.trim(), archive)).map(({ name, error }) => name?.slice(0, 5) ?? error);
  return { at, run, json, names };
}

test('runs are listed, filtered, labelled, deleted and restored', async () => {
  const { at, run, json, names } = setUp();
  const { stdout } = await run('list');
  expect(stdout).toMatch(/^ 4 {2}2026-03-01 23:30 {2}table�\[2J +converged, not unique +0\.3$/m);
  expect(stdout).toMatch(/^s1 .* 1 converged, 1 failed, 1 missing .* b=-1…1 \(3\)$/m);
  for (const [flags, expected] of Object.entries({
    '': ['plate', 'rod', 'line', 'table', 'sweep'],
    '--sort name --reverse --limit 2': ['table', 'sweep'],
    'bolza stretched': ['line'],
    '--parameter b=-2:0.25 --sort b': ['sweep', 'line'],
    '--parameter theta': ['line'],
    '--energy 0.2:0.25': ['rod'],
    '--status failed,stalled --points': ['Unbounded.'],
    '--since 2026-03-01 --until 2026-03-01': ['table'],
  })) {
    expect(await names(flags), flags).toEqual(expected);
  }

  await run(['rename', '1', '=SUM(A1), "b"']);
  await run(['annotate', 's1', '@me']);
  await run('tag 1 s1 --add paper --add old');
  await run('tag --name sweep --remove OLD');
  expect(await json('star --tag old')).toMatchObject([{ id: 1, starred: true, tags: ['old', 'paper'] }]);
  await run('list --tag paper --csv ~list.csv');
  expect(Papa.parse(readFileSync(at('list.csv'), 'utf8').trim(), { header: true }).data).toMatchObject([
    { type: 'run', name: `'=SUM(A1), "b"`, tags: 'old, paper', parameter_b: '0.25', parameter_θ: '300' },
    { type: 'sweep', annotation: "'@me", points: '3', energy: '' },
  ]);

  expect((await run('delete --tag paper')).stdout).toBe(
    'Deleted 1 run and 1 sweep. For 30 days, `twinwell runs restore 1 s1` undoes that.\n',
  );
  expect(await names('--deleted')).toEqual(['=SUM(', 'sweep']);
  await run('restore s1');
  expect(await json('purge')).toEqual({ removed: 1 });
  expect(await names('')).toEqual(['plate', 'rod', 'table', 'sweep']);
});

test('looking at an old archive removes nothing from it, so what is listed as deleted can be restored', async () => {
  const { at, run, names } = setUp();
  const db = openDatabase(at('mine'));
  deleteEntries(
    db,
    [1, 2].map((id) => ({ type: 'run', id })),
    new Date('2020-01-01'),
  );
  db.close();
  expect(await names('--deleted')).toEqual(['rod', 'line']);
  expect(await run('restore 1')).toMatchObject({ status: 0 });
  await run('delete 3');
  expect(await names('--deleted'), 'deleting clears out what has expired').toEqual(['plate']);
});

test("a run's answer, problem and table come back, also from a colleague's archive", async () => {
  const { at, run, json, names } = setUp();
  expect((await run('export ~a.twinwell 4 s1')).stdout).toContain('Exported 1 run and 1 sweep');
  await run('export --name rod --output ~b.twinwell');
  writeFileSync(at('c.twinwell'), readFileSync(at('b.twinwell')).subarray(0, 999));
  expect(await run('import ~', 'theirs')).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('Added 2 runs, 1 sweep and 2 sweep points.'),
    stderr: expect.stringMatching(/^\S*c\.twinwell is cut short[^\n]*\n$/),
  });
  expect(await json('import ~a.twinwell', 'theirs')).toMatchObject({
    added: { runs: 0, sweeps: 0, points: 0 },
    present: 3,
    errors: [],
  });
  expect(await names('', 'theirs')).toEqual(['rod', 'table', 'sweep']);

  const shown = await json('show 4');
  expect(shown).toMatchObject({
    energy: 0.1 + 0.2,
    intervals: [{ phases: [-1, 1] }],
    warnings: ['Other mixtures do as well.'],
    tables: ['wells.csv'],
  });
  expect({ ...(await json(`show ${shown.uuid}`, 'theirs')), id: 4 }).toEqual(shown);
  expect((await run(`show ${shown.uuid} --problem --save-problem ~p.toml --csv ~u.csv`, 'theirs')).stdout).toBe(
    SAMPLE_RUN.source.text,
  );
  expect(readFileSync(at('wells.csv'), 'utf8')).toBe(SAMPLE_RUN.source.files['wells.csv']);
  expect(readFileSync(at('u.csv'), 'utf8')).toMatch(/^x,u,slope.*\n0\.25,0\.125,0\.5,/);
  expect((await run('show 3')).stdout).toMatch(/^Run 3: plate\n[^]*8 × 12 cells/);
  expect((await json('show s1')).points).toMatchObject([
    { parameters: { b: -1 }, energy: 0.1 + 0.2 },
    { error: 'Unbounded.' },
  ]);
});

test('a slip is refused in one line, and costs nothing', async () => {
  const { at, run, names } = setUp();
  writeFileSync(at('notes.txt'), 'mine');
  for (const [command, words] of Object.entries({
    'show 99': 'The archive has no run 99.',
    'show bar': 'is not an id',
    delete: 'Say which',
    'delete --search ': '--search: Give a word',
    'delete 1 5': 'Run 5 is a point of sweep 1',
    'delete 1 --starred': 'not both',
    'export 1': 'Give one file',
    'export ~notes.txt': 'is not a run file, and would be overwritten',
    'export ~none.twinwell --tag absent': 'Nothing matches.',
    'list --csv ~mine': 'is the archive',
    'list --since 2026-02-30': 'Give a date',
    'list --parameter T=3:1': 'Put the lower end first.',
    'list --sort energi': '--sort: Give date, name',
    'import ~': 'has no run files',
  })) {
    expect(await run(command), command).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  }
  expect(await names('')).toHaveLength(5);
  expect([await names('', 'absent'), existsSync(at('absent')), readFileSync(at('notes.txt'), 'utf8')]).toEqual([
    [],
    false,
    'mine',
  ]);
});
