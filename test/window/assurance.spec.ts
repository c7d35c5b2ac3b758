import { ENDLESS } from '../main/problems.ts';
import { expect, test } from './fixture.ts';
import {
  answered,
  box,
  button,
  drop,
  energy,
  exportCsv,
  figure,
  openBar,
  openExample,
  plot,
  region,
  rowsOf,
  tab,
} from './screen.ts';

/** With free ends, u rests in one well of V. The well at u = −1 is lower, by about 0.2. */
const TILTED = `name = "Tilted"
[domain]
x = [0, 1]
cells = 64
[energy]
W = "ux^2"
V = "(u^2 - 1)^2 + 0.1*u"
[boundary]
left = "natural"
right = "natural"
[solver]
initial = "1"
`;

test('a lower minimum is offered, taken in one click, and given up for the user’s own start', async ({ page }) => {
  await openBar(page, TILTED);
  const shown = region(page, 'Minima found').getByRole('button', { pressed: true });
  const isNear = (value: number) => expect.poll(() => energy(page)).toBeCloseTo(value, 2);
  await isNear(0.1);
  await expect(shown).toContainText('higher');
  await expect(tab(page, 'How good')).toContainText('1 doubt');
  await expect(region(page, 'Minima found')).toContainText(/Searched \d+ places and \d+ values of u.*could be missed/);

  await button(page, 'Show the lowest minimum').click();
  await isNear(-0.1);
  await expect(shown).toContainText('lowest found');
  await expect(region(page, 'Summary')).toContainText('no proof');
  await expect(region(page, 'Solver')).toContainText('Number 1, in place of the start');
  await button(page, 'Back to my start').click();
  await isNear(0.1);
  await expect(page.getByRole('banner')).not.toContainText('Edited');

  await page.getByRole('button', { name: 'Minimum 1' }).press('Enter');
  await isNear(-0.1);
  await page.getByRole('radio', { name: 'Off' }).check();
  await isNear(0.1);
  await expect(region(page, 'Minima found')).toBeHidden();
  await tab(page, 'How good').click();
  await expect(region(page, 'Checks')).toContainText('It may be a local minimum');
});

test('Pontryagin’s method says where it does not apply, and shows its switches and portrait where it does', async ({
  page,
}) => {
  const method = page.getByRole('radio', { name: 'Pontryagin' });
  await method.check();
  await expect(page.locator('[data-fault="solver.method"]')).toContainText('V depends on x');

  await openExample(page, 'Example 2');
  await method.check();
  await expect(region(page, 'Arcs and their switches').getByRole('listitem')).toHaveText([
    'x = −1',
    'arc',
    '−0.0528797',
    'plateau',
    '0.0528797',
    'arc',
    '1',
  ]);
  await expect(region(page, 'Solution').getByRole('listitem')).toContainText(['u', 'grid', 'switches']);
  const portrait = plot(page, 'Phase portrait');
  await expect(portrait).toHaveAccessibleName(/^stress p from .*, against u from 0 to 1.0$/);
  await page.getByRole('button', { name: 'Minimum 2' }).click();
  await expect(portrait).toHaveAccessibleName(/against u from −1.0 to 0$/);
  await expect(figure(page, 'Greatest difference in u', 'Arcs and their switches')).toHaveText(/×10⁻/);
});

test('one click runs a refinement study, which exports and comes back after a restart', async ({ app }) => {
  let { page } = app;
  await openExample(page, 'Example 2');
  await exportCsv(page, 'Refinement study');
  await expect(region(page, 'Notices')).toContainText('no refinement study yet');
  await button(page, 'Run refinement study').click();
  await expect(region(page, 'Summary')).toContainText('Run 1 ·');
  await expect(figure(page, 'Extrapolated')).toHaveText(/^1\.02407850[67]\d* ± /);
  await expect(region(page, 'Checks').getByRole('img', { name: 'Passed' })).toHaveCount(2);
  await expect(page.getByRole('application')).toHaveCount(3);
  const study = await page.getByRole('tabpanel').innerText();
  const rows = rowsOf(await app.exported(() => button(page, 'Export as CSV').click()));
  expect(rows.at(-1)).toMatchObject({ energy: expect.closeTo(1.024078507, 8), to_1: expect.closeTo(0.0529, 3) });
  await expect(region(page, 'Grids').locator('tbody tr')).toHaveCount(rows.length);

  page = await app.restart();
  await button(page, 'History').click();
  await page.getByRole('button', { name: /^Example 2/ }).click();
  await expect(region(page, 'Minima found').getByRole('listitem')).toHaveCount(2);
  await tab(page, 'Solution').press('End');
  await expect(tab(page, 'How good')).toBeFocused();
  await expect(page.getByRole('tabpanel')).toHaveText(study, { useInnerText: true });
  await expect(region(page, 'Summary')).toContainText('Run 1 ·');
});

test('a run stopped before its study fails its checks, and has no study', async ({ app, page }) => {
  await answered(page);
  await drop(page, { 'endless.toml': ENDLESS });
  await expect(page).toHaveTitle(/^Bolza/);
  await box(page, 'Max iterations').focus();
  await (app.electron ? app.menu('refine') : page.keyboard.press('ControlOrMeta+Shift+Enter'));
  await expect(region(page, 'Progress')).toContainText('ever finer grids');
  await expect(figure(page, 'Iteration', 'Progress')).toHaveText(/\d/);
  await button(page, 'Stop').click();
  await expect(region(page, 'Refinement study')).toContainText('this run did not converge');
  await expect(region(page, 'Checks').getByRole('img', { name: 'Failed' }).first()).toBeVisible();
});
