import { rmSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { loadEntries } from '../../db/history/rows.ts';
import { openDatabase } from '../../db/open.ts';
import { loadRun } from '../../db/runs.ts';
import { loadSweep } from '../../db/sweep-store.ts';
import { FORMULA_NAME } from '../db/sample-history.ts';
import { expect, test } from './fixture.ts';
import { answered, box, button, region, storeRun } from './screen.ts';
import { expectAccessible, selection, show, storeSamples, tick } from './stored.ts';

const rows = (page: Page) => region(page, 'History').locator('tbody tr.row');
const choose = (page: Page, name: string, label: string) =>
  page.getByRole('combobox', { name, exact: true }).selectOption({ label });

/** `s` stands for the sweep, and `-` for a point with no run. */
const expectRows = (page: Page, ids: string) =>
  expect
    .poll(() =>
      rows(page).evaluateAll((all) =>
        all
          .map((row) => (row.querySelector('[aria-expanded]') ? 's' : row.children[2].textContent!.trim() || '-'))
          .join(' '),
      ),
    )
    .toBe(ids);

test(
  'runs are found, sorted, labelled, duplicated, deleted and brought back',
  { tag: '@electron' },
  async ({ app, page }) => {
    const { keyboard } = page;
    const search = page.getByRole('searchbox');
    const details = region(page, 'Details');
    await show(page, 'History');
    await expect(region(page, 'History')).toContainText('No runs yet');
    storeSamples(app);

    await test.step('search and filter', async () => {
      await show(page, 'Problem');
      await show(page, 'History');
      await expectRows(page, 's 6 5 4 3 2 1');
      await expect(button(page, FORMULA_NAME)).toBeVisible();
      await search.fill('plat');
      await expectRows(page, '6 5');
      await search.fill('s>1');
      await expectRows(page, '3 2');
      await search.fill('martensite');
      await button(page, 'Clear the search').click();
      await choose(page, 'Status', 'Not converged');
      await expectRows(page, 's 4');
      await choose(page, 'Status', 'Any status');
      await choose(page, 'Date', 'Over 7 days ago');
      await expectRows(page, '1');
      await choose(page, 'Date', 'Any time');
      await button(page, 'Add a limit').click();
      await box(page, 'At least').fill('5');
      await expectRows(page, '6 5 3 2');
    });

    await test.step('sort', async () => {
      await button(page, 'Relaxed energy').click();
      await expectRows(page, '2 5 6 3');
      await choose(page, 'Sort by', 'By b');
      await expectRows(page, '5 6 3 2');
      await choose(page, 'Sort by', 'By name');
      await expectRows(page, '3 2 5 6');
      await button(page, 'Reverse the order').click();
      await expectRows(page, '6 5 2 3');
      await choose(page, 'Sort by', 'By date');
      await button(page, 'Remove this limit').click();
    });

    await test.step('a sweep is one row, which unfolds', async () => {
      await search.fill('s<0.03');
      await expectRows(page, 's');
      await search.press('Enter');
      await expect(button(page, 'Stretching')).toBeFocused();
      await keyboard.press('ArrowRight');
      await expectRows(page, 's - 7 8');
      await keyboard.press('ArrowDown');
      await expect(details).toContainText('This point failed. The energy has no minimum.');
      await expectAccessible(page, 'History');
      await keyboard.press('ArrowLeft');
      await expect(button(page, 'Stretching')).toBeFocused();
      await keyboard.press('ArrowLeft');
      await expectRows(page, 's');
    });

    await test.step('rename, star, tag and annotate by keyboard', async () => {
      const press = async (key: string, name = 'Fe–Cr') => {
        await expect(button(page, name)).toBeFocused();
        await keyboard.press(key);
      };
      await keyboard.press('/');
      await keyboard.type('s=2');
      await expectRows(page, '2');
      await keyboard.press('Enter');
      await press('F2', 'Bar');
      await keyboard.type('Fe–Cr\n');
      await press('F2');
      await keyboard.type('a slip');
      await keyboard.press('Escape');
      await press('s');
      await press('t');
      await keyboard.type('paper, draft\nhalf');
      await keyboard.press('Escape');
      await press('n');
      await keyboard.type('Ask why');
      await keyboard.press('Escape');
      await search.fill('why fe-cr');
      await expect(rows(page).getByTitle('Ask why')).toBeVisible();
      await expect(details.locator('.tag')).toHaveText(['draft', 'paper']);
      await search.fill('');
      await button(page, 'Starred').click();
      await expectRows(page, '2');
      await button(page, 'Starred').click();
    });

    await test.step('tag, delete and restore several', async () => {
      await tick(page, 'Sweep 1', 'Run 5');
      await selection(page, 'Tag…').click();
      await page.getByRole('dialog').getByLabel('Add a tag').fill('paper');
      await button(page, 'Done').click();
      await choose(page, 'Tag', 'paper');
      await expectRows(page, 's 5 2');
      await button(page, 'Dark theme').click();
      await expectAccessible(page, 'History');
      await selection(page, 'Delete').click();
      await expectRows(page, '2');
      await region(page, 'Notices').getByRole('button', { name: 'Undo' }).click();
      await expectRows(page, 's 5 2');
      await choose(page, 'Tag', 'Any tag');
      await button(page, 'Unfinished').focus();
      await keyboard.press('Delete');
      await expectRows(page, 's 6 5 3 2 1');
      await keyboard.press('ControlOrMeta+z');
      await expectRows(page, 's 6 5 4 3 2 1');
      await tick(page, 'Run 4');
      await keyboard.press('Delete');
      await button(page, 'Deleted').click();
      await expectRows(page, '4');
      await button(page, 'Remove for good…').click();
      await button(page, 'Remove').click();
      await button(page, 'Back to the history').click();
      await expectRows(page, 's 6 5 3 2 1');
    });

    await test.step('duplicate and edit', async () => {
      await tick(page, 'Run 2');
      await button(page, 'Duplicate and edit').click();
      await expect(page).toHaveTitle(/^Fe–Cr \(copy\)/);
      await box(page, 'Value of s').fill('4');
      await answered(page);
      await storeRun(page, 46);
      await show(page, 'History');
      await expect(rows(page).first()).toContainText(/Fe–Cr \(copy\)\s*s = 4 · 10 cells.*225/s);
      await expect(button(page, 'Fe–Cr')).toBeVisible();
    });
  },
);

test('chosen runs go to one file, which an empty archive imports whole, and only once', async ({ app }) => {
  /** All that is stored of runs, and then of the sweep, but for their numbers. */
  function contents(ids: number[]) {
    const db = openDatabase(app.archive);
    const run = (id: number) => ({ ...loadRun(db, id), ...loadEntries(db, [{ type: 'run', id }])[0], id: 0 });
    const { points, ...sweep } = loadSweep(db, 1);
    const all = [...ids.map(run), sweep, ...points.map((point) => ({ ...point, run: point.run && run(point.run) }))];
    db.close();
    return all;
  }
  let { page } = app;
  await answered(page);
  storeSamples(app);
  await show(page, 'History');
  await tick(page, 'Sweep 1', 'Run 6', 'Run 3');
  await box(page, 'Note').fill('For you');
  await selection(page, 'Star').click();
  await expect(rows(page).getByRole('button', { pressed: true })).toHaveCount(3);
  await expect(rows(page).getByTitle('For you')).toBeVisible();
  const file = await app.exported(() => selection(page, 'Export…').click());
  expect([file.name, file.text.split('\n')[0]]).toEqual(['2-runs-and-1-sweep.twinwell', 'Twinwell runs 1']);
  const sent = contents([3, 6]);
  expect(sent[0]).toMatchObject({ name: FORMULA_NAME, starred: true, annotation: 'For you' });

  page = await app.restart(() => rmSync(app.home, { recursive: true, maxRetries: 5 }));
  await show(page, 'History');
  await expect(region(page, 'History')).toContainText('No runs yet');
  await app.choose(file.path, () => button(page, 'Import runs…').click());
  await expect(region(page, 'Notices')).toContainText('Imported 2 runs, 1 sweep and 40 sweep points');
  await expectRows(page, 's 2 1');
  expect(contents([1, 2])).toEqual(sent);
  await app.choose(file.path, () => button(page, 'Import runs…').click());
  await expect(region(page, 'Notices')).toContainText('Nothing is new');
  await button(page, 'Plate').click();
  await expect(region(page, 'Summary')).toContainText('Run 2 ·');
});
