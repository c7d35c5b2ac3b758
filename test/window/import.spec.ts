import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { readDocument } from '../../solver/problem/document.ts';
import { workbook } from '../solver/table/workbooks.ts';
import { expect, test } from './fixture.ts';
import {
  answered,
  BAR,
  box,
  button,
  drop,
  exportCsv,
  openBar,
  plot,
  region,
  rowsOf,
  sentence,
  storeRun,
  tab,
} from './screen.ts';

const dialog = (page: Page) => page.getByRole('dialog', { name: 'Import a curve' });
const column = (page: Page, name: string) => dialog(page).getByRole('combobox', { name });
const choose = (page: Page, name: string) => dialog(page).getByRole('radio', { name }).check();

/** Sends the event itself, as the system's clipboard is shared with other tests. */
const paste = (page: Page, text: string) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    const event = new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true });
    document.activeElement!.dispatchEvent(event);
  }, text);

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('dialog').analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
}

/** W = (s² − 1)² + s/2, whose tangent touches at ±1 with stress 1/2. The nearest points are at ±0.96 and ±1.04. */
const WELLS = Array.from({ length: 41 }, (_, k) => (8 * k - 160) / 100).map((s) => [s, (s ** 2 - 1) ** 2 + s / 2]);

test('a curve comes in by dialog, drop or paste, with a preview of what it implies', async ({ app, page }) => {
  await app.resize(1100, 700);
  await answered(page);
  await tab(page, 'How good').click();

  await test.step('a file from a German spreadsheet, with a column to pass over', async () => {
    const path = join(app.folder, 'measured.csv');
    const rows = ['-0,5;9;3', '0;8;0', '2,5;6;5', '1;7;8', '1;7;6', '3;5;9'];
    writeFileSync(path, ['Probe 7', 'Strain (%);Load;Energy (µJ)', ...rows].join('\r\n'), 'latin1');
    await (app.electron ? app.menu('import-table') : button(page, 'Import…').click());
    await expect(button(page, 'Create problem')).toBeDisabled();
    await app.choose(path, () => button(page, 'Choose file…').click());
    await expect(dialog(page)).toContainText(
      'Windows-1252 · semicolons between cells · decimal commas · names on line 2',
    );
    await expect(dialog(page)).toContainText('though column 3 is named "Energy (µJ)"');
    await column(page, 'Energy').selectOption('3: Energy (µJ)');
    await expect(dialog(page).locator('th.chosen')).toHaveText(['Strain (%)', 'Energy (µJ)']);
    await expect(dialog(page).getByRole('note')).toHaveText([/repeats the slope 1\. The lowest energy was kept/]);
    await expect(region(page, 'Findings')).toHaveText(
      /5 points and 1 common tangent\.\s*Slopes 0 and 2.5 % mix, at stress 2 µJ per %/,
    );
    await expect(dialog(page).getByRole('list', { name: 'Legend' })).toContainText('tangent points');
    await dialog(page).getByRole('application').press('ArrowRight');
    await expect(dialog(page).getByRole('list', { name: 'Legend' })).toHaveText(/envelope\s*\d/);
    await expectAccessible(page);

    await button(page, 'Create problem').click();
    await expect(page).toHaveTitle(/^measured/);
    await expect(tab(page, 'Solution')).toHaveAttribute('aria-selected', 'true');
    await box(page, 'Value of mean').fill('0.25');
    await expect(sentence(page)).toContainText('0 and 2.5');
    await expect(sentence(page)).toContainText('90% and 10%');
    await expect(region(page, 'Axes and units')).toContainText('Strain (%) · Energy (µJ)');
    await expect(region(page, 'Answer')).toContainText('The lowest energy was kept');
  });

  await test.step('an ambiguous file is refused by its line, and can be mended in place', async () => {
    await button(page, 'Dark theme').click();
    await drop(page, { 'doubt.txt': 's\tW\n0\t0\n1\t1,250\n2\t0\n' });
    await expect(dialog(page).getByRole('alert')).toContainText('Line 3: The comma in "1,250" may mark decimals or');
    await expect(dialog(page).locator('tr.bad td')).toHaveText(['3', '1', '1,250']);
    await expect(button(page, 'Create problem')).toBeDisabled();
    await expectAccessible(page);
    await choose(page, 'Text');
    await box(page, 'Paste area').fill('s\tW\n0\t0\n1\t1.25\n2\t0\n');
    await expect(region(page, 'Findings')).toContainText('Slopes 0 and 2 mix');
    await page.keyboard.press('Escape');
    await expect(dialog(page)).toBeHidden();
    await expect(page).toHaveTitle(/^measured/);
  });

  await test.step('pasted cells become W by keyboard alone, and smooth finds the tangent between points', async () => {
    await openBar(page);
    await paste(page, WELLS.map((point) => point.join('\t')).join('\r\n'));
    await expect(region(page, 'Findings')).toContainText('Slopes −0.96 and 0.96 mix');
    await expect(button(page, 'Create problem')).toBeFocused();
    for (const key of ['Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'ArrowRight']) await page.keyboard.press(key);
    await expect(region(page, 'Findings')).toContainText('Slopes −1 and 1 mix, at stress 0.5');
    for (const key of ['Shift+Tab', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    await expect(region(page, 'Notices')).toContainText('W is now the pasted table.');
    await answered(page);
    expect(rowsOf(await app.exported(() => exportCsv(page, 'Intervals')))).toMatchObject([
      { phase_low: expect.closeTo(-1, 4), phase_high: expect.closeTo(1, 4) },
    ]);
    await button(page, 'Undo').click();
    await expect(box(page, 'W(u′)')).toHaveValue('(ux^2 - 1)^2');
  });
});

test('a problem keeps its tables, W and a profile g(x), when it is saved, reopened and archived', async ({ app }) => {
  let { page } = app;
  const solution = async () =>
    rowsOf(await app.exported(() => exportCsv(page, 'Solution and measure'))).map(({ x, u }) => [x, u]);
  const profile = 'x,height (mm)\n0,0\n0.5,0.25\n1,0.125\n';
  const book = join(app.folder, 'wells.xlsx');
  const wells = (at: number) => [['strain', 'energy'], ...[-2, -1, 0, 1, 2].map((s) => [at * s, (s ** 2 - 1) ** 2])];
  writeFileSync(book, workbook({ Cold: wells(2), Hot: wells(1) }));
  await openBar(page, BAR.replace('0.5', '0.125'));

  await test.step('W from the second sheet of a workbook', async () => {
    await page.getByRole('radio', { name: 'Table' }).check();
    await app.choose(book, () => button(page, 'Choose file…').click());
    await expect(region(page, 'Findings')).toContainText('Slopes −2 and 2 mix');
    await column(page, 'Sheet').selectOption('Hot');
    await expect(region(page, 'Findings')).toContainText('Slopes −1 and 1 mix');
    await button(page, 'Use as W').click();
  });

  await test.step('u follows the profile, whose slopes cost nothing', async () => {
    await button(page, 'Add a parameter from a table').click();
    await drop(page, { 'height.csv': profile });
    await expect(plot(page, 'The parameter')).toBeVisible();
    await button(page, 'Use as parameter').click();
    await box(page, 'V(x, u)').fill('(u - g(x))^2');
    await box(page, 'Name of g').fill('height');
    await box(page, 'Name of g').press('Enter');
    await expect(box(page, 'V(x, u)')).toHaveValue('(u - height(x))^2');
    await answered(page);
  });
  const before = await solution();
  const exact = Array.from({ length: 64 }, (_, k) => (k + 0.5) / 64).map((x) => [
    x,
    expect.closeTo(Math.min(x / 2, 0.375 - x / 4), 6),
  ]);
  expect(before).toEqual(exact);
  await storeRun(page, 1);

  const saved = await app.exported(() => (app.electron ? app.menu('save-as') : button(page, 'Save').click()));
  if (app.electron) {
    await expect(region(page, 'Notices')).toContainText('Saved bar.toml');
    const path = join(dirname(saved.path), 'bar.toml');
    expect(readDocument(readFileSync(path, 'utf8'))).toMatchObject({
      parameters: { height: { file: 'height.csv' } },
      energy: { table: { file: 'wells.txt', sheet: 'Hot' } },
      axes: { height: { unit: 'mm' } },
    });
    expect(readFileSync(join(dirname(path), 'height.csv'), 'utf8')).toBe(profile);
    await button(page, 'New').click();
    await app.choose(path, () => button(page, 'Open').click());
    await expect(page).toHaveTitle(/^Bar/);
    await answered(page);
    expect(await solution()).toEqual(before);
  }

  await test.step('the archive holds both tables once their files are gone', async () => {
    page = await app.restart(() => [book, dirname(saved.path)].forEach((path) => rmSync(path, { recursive: true })));
    await button(page, 'History').click();
    await button(page, 'Bar').click();
    await expect(region(page, 'Summary')).toContainText('Run 1 ·');
    await box(page, 'V(x, u)').fill('2(u - height)^2');
    await expect(region(page, 'Summary')).toContainText('Not stored');
    await answered(page);
    expect(await solution()).toEqual(exact);
  });
});
