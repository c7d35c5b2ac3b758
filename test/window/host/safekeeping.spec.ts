import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import Sqlite from 'better-sqlite3';
import { DIST } from '../../../scripts/folders.ts';
import { expect, test } from '../fixture.ts';
import { BAR, box, button, exportCsv, openBar, region, sentence, storeRun } from '../screen.ts';

const query = (path, text) => {
  const db = new Sqlite(path);
  const statement = db.prepare(text);
  const rows = statement.reader ? statement.pluck().all() : statement.run();
  db.close();
  return rows;
};

test('nothing is lost to an archive that refuses, another writer, a crash or damage', async ({ app }) => {
  let { page } = app;
  const notices = () => region(page, 'Notices');
  const rows = () => region(page, 'History').locator('tbody tr');
  await openBar(page, `${BAR}\n[sweep]\ns = "0:0.5:3"\n`);
  await storeRun(page, 1);

  await test.step('a run and a sweep stay in hand, and are stored when the archive can be used again', async () => {
    const [version] = query(app.archive, 'PRAGMA user_version');
    query(app.archive, 'PRAGMA user_version = 99');
    await box(page, 'Value of s').fill('0');
    await button(page, 'Solve').click();
    await expect(region(page, 'Summary')).toContainText('a newer Twinwell wrote it');
    await expect(sentence(page)).toContainText('half each');
    expect((await app.exported(() => exportCsv(page, 'Intervals'))).text).toContain('fraction_high');
    await button(page, 'Sweep').click();
    await page.getByRole('button', { name: /^Start/ }).click();
    const warning = page.getByText('This sweep is not stored');
    await expect(warning).toBeVisible();
    await expect(button(page, 'Start sweep')).toBeVisible();

    query(app.archive, `PRAGMA user_version = ${version}`);
    await expect(notices()).toContainText('Stored as sweep 1');
    await expect(warning).toHaveCount(0);
    await button(page, 'Problem').click();
    await expect(region(page, 'Summary')).toContainText('Run 2 ·');
    await expect(region(page, 'Summary')).not.toContainText('newer Twinwell');
  });

  await test.step('History comes to show what the command line adds', async () => {
    await button(page, 'History').click();
    await expect(rows()).toHaveCount(3);
    const path = join(app.folder, 'other.toml');
    writeFileSync(path, BAR.replace('"Bar"', '"From the terminal"'));
    const env = { ...process.env, TWINWELL_HOME: app.home };
    await promisify(execFile)(process.execPath, [join(DIST, 'twinwell.cjs'), 'solve', path, '--save'], { env });
    await expect(rows().first()).toContainText('From the terminal');
  });

  await test.step('Back Up copies the archive that is in use', async () => {
    if (app.electron) await app.exported(() => app.menu('back-up'));
    else await button(page, 'Back up').click();
    await expect(notices()).toContainText('Backed up the archive to');
    const [, path] = /Backed up the archive to (.*\.sqlite)/.exec(await notices().innerText());
    expect(query(path, 'SELECT id FROM runs ORDER BY id')).toEqual([1, 2, 3, 4, 5, 6]);
  });

  await test.step('edits outlast a kill, and a damaged archive is set aside', async () => {
    await button(page, 'Problem').click();
    await box(page, 'Value of s').fill('-0.5');
    const folder = join(app.home, 'edits');
    const kept = () =>
      readdirSync(folder).flatMap((name) => (name.startsWith('.') ? [] : readFileSync(join(folder, name), 'utf8')));
    await expect.poll(() => kept().join()).toContain('s = -0.5');
    await app.kill();
    page = await app.restart(() => writeFileSync(app.archive, ''));
    await button(page, 'Go back').click();
    await expect(sentence(page)).toContainText('75% and 25%');
    await storeRun(page, 1);
    const aside = readdirSync(app.home).find((name) => name.endsWith('.damaged'));
    await expect(notices().getByRole('alert')).toContainText(`set aside as ${join(app.home, aside)}.`);
  });
});
