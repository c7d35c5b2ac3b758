import type { Page } from '@playwright/test';
import Database from 'better-sqlite3';
import { ENDLESS } from '../main/problems.ts';
import { expect, test } from './fixture.ts';
import { answered, box, button, drop, exportCsv, figure, openBar, region, sentence, storeRun } from './screen.ts';

async function startEndlessRun(page: Page) {
  await drop(page, { 'endless.toml': ENDLESS });
  await expect(page).toHaveTitle(/^Bolza/);
  await button(page, 'Solve').click();
  await expect(figure(page, 'Iteration', 'Progress')).toHaveText(/\d/);
}

test('a long run shows its progress, and Stop keeps what it has', async ({ page }) => {
  await startEndlessRun(page);
  const iteration = figure(page, 'Iteration', 'Progress');
  await expect(iteration).not.toHaveText(await iteration.innerText());
  const closesUnasked = () => page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));
  expect(await closesUnasked()).toBe(false);
  await button(page, 'Stop').click();
  await expect(sentence(page)).toContainText('Stopped before converging');
  await expect(figure(page, 'Cells')).toHaveText('64');
  expect(await closesUnasked()).toBe(true);
  await button(page, 'History').click();
  await expect(region(page, 'History').locator('tbody tr')).toContainText([/Not converged\s*stopped/]);
});

test('the death of the solver is reported, and the next solve works', async ({ app, page }) => {
  await startEndlessRun(page);
  await app.killSolver();
  await expect(page.getByRole('alert')).toContainText("The solver's process ended unexpectedly");
  await openBar(page);
  await storeRun(page, 1);
  await expect(sentence(page)).toContainText('25% and 75%');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('after a restart the history reopens each run as it was stored, table included', async ({ app }) => {
  let { page } = app;
  await answered(page);
  await storeRun(page, 1);
  const before = await app.exported(() => exportCsv(page, 'Solution and measure'));
  await openBar(page);
  await drop(page, { 'w.csv': 'strain,energy\n-1,3\n0,0\n1,5\n2,0\n3,3\n' });
  await page.getByRole('radio', { name: 'W of this problem' }).check();
  await button(page, 'Use as W').click();
  await expect(sentence(page)).toContainText('strain 0 and 2');
  await storeRun(page, 2);

  // No solve gives this energy, so a window that shows it has not solved again.
  page = await app.restart(() => {
    const change = `UPDATE documents SET result = json_set(result, '$.energy', 1234.5) WHERE run_id = 1`;
    new Database(app.archive).exec(change).close();
  });
  await button(page, 'History').click();
  await expect(region(page, 'History').locator('tbody tr')).toContainText(['Bar', 'Example 4']);
  await button(page, 'Bar').press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(region(page, 'Summary')).toContainText('Run 1 ·');
  await expect(figure(page, 'Relaxed energy')).toHaveText('1234.5');
  expect((await app.exported(() => exportCsv(page, 'Solution and measure'))).text).toBe(before.text);

  await button(page, 'History').click();
  await button(page, 'Bar').click();
  await expect(region(page, 'Summary')).toContainText('Run 2 ·');
  await box(page, 'Value of s').fill('1');
  await expect(sentence(page)).toContainText('strain 0 and 2, half each');
  await expect(region(page, 'Summary')).toContainText('Not stored');
});
