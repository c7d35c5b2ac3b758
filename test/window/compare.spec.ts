import type { Page } from '@playwright/test';
import { PALETTES } from '../../renderer/plots/palette.ts';
import { FORMULA_NAME } from '../db/sample-history.ts';
import { readPng } from '../png.ts';
import { openFigure, saveFigure } from './figure-dialog.ts';
import { expect, test } from './fixture.ts';
import { button, exportCsv, region, rowsOf } from './screen.ts';
import { expectAccessible, selection, show, storeSamples, tick } from './stored.ts';

const near = (value: number) => expect.closeTo(value, 4);

async function compare(page: Page, ...ids: number[]) {
  await show(page, 'History');
  await tick(page, ...ids.map((id) => `Run ${id}`));
  await selection(page, 'Compare').click();
  await expect(region(page, 'Runs').locator('tbody tr')).toHaveCount(ids.length);
}

test('lines and plates on different grids are compared, and exported', { tag: '@electron' }, async ({ app, page }) => {
  const card = (name: string) => region(page, 'Compare').getByRole('region', { name, exact: true });
  const inputs = card('Inputs that differ');
  await show(page, 'Compare');
  await expect(region(page, 'Compare')).toContainText('Nothing to compare yet');
  await show(page, 'History');
  await expect(region(page, 'History')).toContainText('No runs yet');
  storeSamples(app);
  await show(page, 'Compare');

  await test.step('only what differs is listed, with the energy differences', async () => {
    await compare(page, 3, 1, 2);
    await expect(inputs.getByRole('rowheader')).toHaveText(['s', 'cells', 'Energy difference']);
    await expect(inputs.locator('td')).toHaveText(['0.5', '2', '3', '16', '10', '16', 'The reference', '+9', '+64']);
    await page.getByRole('radio', { name: 'Run 2 as the reference' }).check();
    await expect(inputs.locator('tfoot td')).toHaveText(['−9', 'The reference', '+55']);
    for (const title of ['Solution', 'Slope', 'Intervals of microstructure', 'Residual by iteration']) {
      await expect(card(title).getByRole('listitem')).toContainText(['s = 0.5', 's = 2', FORMULA_NAME]);
    }
    await expectAccessible(page, 'Compare');
  });

  await test.step('as CSV', async () => {
    const runs = await app.exported(() => exportCsv(page, 'Runs and inputs'));
    expect(rowsOf(runs)).toMatchObject([
      { run: 'Run 1', energy_difference: near(-9), 'parameters.s': 0.5 },
      { run: 'Run 2', energy: near(9), reference: true },
      { run: 'Run 3', energy_difference: near(55), name: `'${FORMULA_NAME}` },
    ]);
    expect(runs.text.split('\n')[0].match(/twinwell=|&problem=/g)).toHaveLength(4);
    const solutions = rowsOf(await app.exported(() => exportCsv(page, 'Solutions')));
    expect(solutions).toHaveLength(17 + 11 + 17);
    expect(solutions.at(-1)).toMatchObject({ name: `'${FORMULA_NAME}`, x: 1, value: near(3) });
  });

  await test.step('as PNG, with the lines in the order of their slopes', async () => {
    await card('Solution').getByRole('button', { name: 'Export as a figure' }).click();
    const file = await app.exported(() => saveFigure(page, 'PNG'));
    const picture = readPng(file.bytes);
    const { blue, orange, green } = PALETTES.light;
    const columns = Array.from({ length: 60 }, (_, k) => picture.column(Math.round(0.85 * picture.width) + k));
    const heights = [green, orange, blue].map((colour) =>
      Math.max(...columns.map((column) => column.lastIndexOf(colour))),
    );
    expect(heights[0]).toBeGreaterThan(0);
    expect(heights).toEqual([...heights].sort((a, b) => a - b));
    expect(Object.values(picture.texts).join()).toMatch(/s = 0\.5.*s = 2.*s = 3/s);
  });

  await test.step('a run that did not converge is said to be so', async () => {
    await show(page, 'History');
    await selection(page, 'Select none').click();
    await tick(page, 'Run 4');
    await page.keyboard.press('c');
    await expect(region(page, 'Runs').locator('tbody tr').last()).toContainText(/not converged.*Error not known/s);
    await expect(region(page, 'Compare')).toContainText('Not converged, so the difference is not final: Run 4.');
    await card('Residual by iteration').scrollIntoViewIfNeeded();
    await show(page, 'History');
    await selection(page, 'Select none').click();
  });

  await test.step('plates lie side by side, above their difference', async () => {
    await compare(page, 5, 6);
    await expect(region(page, 'Runs')).toBeInViewport();
    await expect(card('Run 5: b = 0').getByRole('application')).toBeAttached();
    await expect(card('Run 6: b = 1').getByRole('application')).toBeAttached();
    await page.getByRole('radio', { name: 'Slope along y' }).check();
    await card('Run 6 minus Run 5').getByRole('application').press('ArrowUp');
    await expect(card('Run 6 minus Run 5').locator('output')).toContainText(/Δ\(∂u\/∂y\) = 1$/);
    const differences = rowsOf(await app.exported(() => exportCsv(page, 'Differences')));
    expect(differences.map(({ value, y }) => value - y)).toEqual(Array(5 * 6).fill(near(0)));
    await openFigure(page);
    const picture = readPng((await app.exported(() => saveFigure(page, 'PNG'))).bytes);
    expect(picture.edge()).toEqual(['#ffffff']);
    expect(Object.values(picture.texts).join()).toMatch(/b = 0.*b = 1/s);
  });

  await test.step('an answer that is not stored joins in, and outlives Clear', async () => {
    await button(page, 'Add the current answer').click();
    await expect(region(page, 'Compare')).toContainText('A plate cannot be laid over a line');
    await button(page, 'Clear').click();
    await button(page, 'Bring it back').click();
    await expect(region(page, 'Runs').locator('tbody tr')).toContainText(['Run 5', 'Run 6', 'Preview 1']);
  });
});
