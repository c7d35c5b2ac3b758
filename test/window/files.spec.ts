import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixture.ts';
import { answered, BAR, box, button, drop, exportCsv, openBar, region, rowsOf, sentence } from './screen.ts';

test('the answer exports as three CSV files', async ({ app, page }) => {
  await openBar(page);
  await box(page, 'Name').fill('My bar');
  const solution = await app.exported(() => exportCsv(page, 'Solution and measure'));
  expect([solution.name, rowsOf(solution).length]).toEqual(['my-bar-solution.csv', 64]);
  for (const row of rowsOf(solution)) {
    expect(row.u).toBeCloseTo(row.x / 2, 9);
    expect(row.fraction_high).toBeCloseTo(0.75, 9);
  }
  expect(rowsOf(await app.exported(() => exportCsv(page, 'Intervals')))).toMatchObject([
    { from: 0, to: 1, phase_low: expect.closeTo(-1, 9), phase_high: expect.closeTo(1, 9) },
  ]);
  expect(rowsOf(await app.exported(() => exportCsv(page, 'Iteration history'))).at(-1)!.energy).toBeCloseTo(0, 9);
});

test('a problem is opened, given a table, and saved with its comments', async ({ app, page }) => {
  const [problem, table] = [join(app.folder, 'mine.toml'), join(app.folder, 'measured.csv')];
  writeFileSync(problem, BAR);
  writeFileSync(table, '\ufeffstrain;energy\r\n-0,5;3\r\n0;0\r\n1;5\r\n2,5;0\r\n3;3\r\n');
  await app.choose(problem, () => button(page, 'Open').click());
  await expect(sentence(page)).toContainText('25% and 75%');
  await box(page, 'Value of s').fill('0.25');
  await expect(page.getByRole('banner')).toContainText('mine.toml · Edited');
  const saved = await app.exported(() => (app.electron ? app.menu('save-as') : button(page, 'Save').click()));
  expect([saved.name, saved.text]).toEqual(['mine.toml', BAR.replace('0.5', '0.25')]);
  await expect(page.getByRole('banner')).not.toContainText('Edited');

  await page.getByRole('radio', { name: 'Table' }).check();
  await app.choose(table, () => button(page, 'Choose file…').click());
  await button(page, 'Use as W').click();
  await expect(sentence(page)).toContainText('0 and 2.5, 90% and 10%');
  await expect(region(page, 'Energy')).toContainText('strain;energy');

  // A dropped file that the problem names and lacks needs no dialog.
  await drop(page, { 'lacking.toml': BAR.replace(/W = .*/, 'table = { file = "data/measured.csv" }') });
  await expect(page.locator('[data-fault^="energy.table"]')).toContainText('was not found');
  await drop(page, { 'measured.csv': '0,0\n1,5\n2,0\n' });
  await answered(page);
  await expect(sentence(page)).toContainText('slopes 0 and 2, 75% and 25%');
  await expect(region(page, 'Energy')).toContainText('measured.csv');
});

test('Save writes back, and recent files, unsaved edits and the theme outlast a restart @electron', async ({ app }) => {
  let { page } = app;
  const path = join(app.folder, 'mine.toml');
  writeFileSync(path, BAR);
  await app.choose(path, () => button(page, 'Open').click());
  await box(page, 'Value of s').fill('0');
  await app.menu('save');
  await expect(region(page, 'Notices')).toContainText('Saved mine.toml');
  expect(readFileSync(path, 'utf8')).toBe(BAR.replace('0.5', '0'));
  await box(page, 'Value of s').fill('-0.5');
  await button(page, 'Dark theme').click();

  page = await app.restart();
  await button(page, 'Go back').click();
  await expect(sentence(page)).toContainText('75% and 25%');
  await expect(button(page, 'Light theme')).toBeVisible();
  await app.menu('recent-0');
  await expect(sentence(page)).toContainText('slopes −1 and 1, half each');
});
