import { PHASE_COLOURS } from '../../renderer/plots/palette.ts';
import { readPng } from '../png.ts';
import { openFigure, saveFigure } from './figure-dialog.ts';
import { expect, test } from './fixture.ts';
import {
  answered,
  box,
  button,
  energy,
  exportCsv,
  figure,
  openBar,
  plot,
  region,
  rowsOf,
  storeRun,
  tab,
} from './screen.ts';

/** The slope is a quarter of the way from one well to the other. */
const PLATE = `name = "Plate"
[domain]
x = [0, 2]
y = [0, 1]
cells = [16, 8]
[energy]
W = "((ux - 0.6)^2 + (uy - 0.8)^2)*((ux + 0.6)^2 + (uy + 0.8)^2)"
[boundary]
all = "0.3*x + 0.4*y"
`;

test('a plate is read off its maps, cut, exported and stored', async ({ app, page }) => {
  await openBar(page, PLATE);
  await expect(figure(page, 'Cells')).toHaveText('16 × 8');
  await expect(region(page, 'Regions of microstructure').locator('tbody tr')).toContainText(['0.250, 0.750']);
  await expect(page.getByRole('tab')).toHaveText(['Solution', /^How good/]);
  await expect(page.getByRole('radio', { name: /Pontryagin|Table/ })).toHaveCount(0);

  await plot(page, 'Solution').press('ArrowUp');
  await expect(region(page, 'Solution').locator('output')).toHaveText('(1, 0.5) u = 0.5');
  await expect(region(page, 'Laminate direction').locator('output')).toContainText('normal at 53.');

  // A canvas says whether it is sharp each time that it is drawn.
  await expect(region(page, 'Solution').locator('canvas')).toHaveAttribute('aria-busy', 'false');
  const canvas = await region(page, 'Solution')
    .locator('canvas')
    .evaluateHandle((element) => {
      const seen = { draws: 0 };
      new MutationObserver(() => seen.draws++).observe(element, { attributes: true });
      return seen;
    });
  await plot(page, 'Solution').click({ position: { x: 3, y: 3 } });
  await expect(region(page, 'Solution on y = 0.94')).toBeAttached();
  expect(await canvas.jsonValue()).toEqual({ draws: 0 });
  await plot(page, 'Solution').press('+');
  await expect.poll(async () => (await canvas.jsonValue()).draws).toBeGreaterThan(0);

  await page.getByRole('radio', { name: 'Along y' }).check();
  await page.getByRole('slider', { name: 'Place of the cut' }).press('End');
  await expect(region(page, 'Fractions on x = 1.94')).toBeAttached();

  await openFigure(page, 'Laminate');
  const picture = await app.exported(() => saveFigure(page, 'PNG', { Resolution: 254 }));
  const { width, height, row } = readPng(picture.bytes);
  expect([picture.name, width]).toEqual(['plate-laminate.png', 850]);
  const shares = PHASE_COLOURS.map((colour) => row(height >> 1).filter((each) => each === colour).length);
  expect(shares[1] / (shares[0] + shares[1])).toBeCloseTo(0.75, 1);
  const regions = await app.exported(() => exportCsv(page, 'Regions'));
  expect([regions.name, rowsOf(regions)]).toMatchObject(['plate-regions.csv', [{ area: 2 }]]);

  await storeRun(page, 1);
  await app.restart();
  await button(app.page, 'History').click();
  await expect(region(app.page, 'History').locator('tbody tr')).toContainText(['16 × 8 cells']);
  await button(app.page, 'Plate').click();
  await expect(plot(app.page, 'Laminate')).toBeAttached();
});

test('the form turns a line into a rod and a plate, and back', async ({ page }) => {
  await openBar(page);
  await tab(page, 'Microstructure').click();
  await button(page, 'Add a field').click();
  await box(page, 'Right value of v').fill('2');
  await expect.poll(() => energy(page)).toBeCloseTo(4, 4);
  await expect(plot(page, 'Field v')).toBeAttached();
  await button(page, 'Remove v').click();

  await button(page, 'Add y').click();
  await box(page, 'Cells along x').fill('8');
  await box(page, 'Cells along y').fill('4');
  await expect(figure(page, 'Cells')).toHaveText('8 × 4');
  await page.getByRole('radiogroup', { name: 'Top side' }).getByRole('radio', { name: 'Fixed' }).check();
  await box(page, 'Top value').fill('z');
  await expect(box(page, 'Top value')).toHaveAttribute('aria-invalid', 'true');
  await button(page, 'Remove y').click();
  await answered(page);
  await expect(box(page, 'W(u′)')).toHaveValue('(ux^2 - 1)^2');
});

const SLOPE_PENALTY = `[domain]
x = [-1, 1]
y = [-1, 1]
cells = 16
[energy]
W = "abs(sqrt(ux^2 + uy^2) - 1)"
V = "(1 - u^2)^2/4"
[boundary]
all = "x*y"
`;

test('a plate’s minima flip, and a long solve is sketched until it is stopped', async ({ page }) => {
  await openBar(page, SLOPE_PENALTY);
  const middle = async () => {
    await plot(page, 'Solution').press('ArrowUp');
    const text = await region(page, 'Solution').locator('output').innerText();
    return Number(text.split('= ')[1].replace('−', '-'));
  };
  const first = await middle();
  const second = region(page, 'Minima found').getByRole('button', { name: 'Minimum 2' });
  await second.click();
  await expect(second).toHaveAttribute('aria-pressed', 'true');
  expect((await middle()) / first).toBeCloseTo(-1, 1);

  await openBar(page, SLOPE_PENALTY);
  await box(page, 'Tolerance').fill('1e-300');
  await box(page, 'Max iterations').fill('1e9');
  await page.getByRole('radio', { name: 'Paper' }).check();
  await expect(plot(page, 'Solution so far')).toBeVisible();
  await region(page, 'Progress').getByRole('button', { name: 'Stop' }).click();
  await answered(page);
  await expect(region(page, 'Summary')).toContainText('Stopped, not converged');
});
