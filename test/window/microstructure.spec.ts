import type { Page } from '@playwright/test';
import { openFigure, saveFigure } from './figure-dialog.ts';
import { expect, test } from './fixture.ts';
import { BAR, box, button, exportCsv, figure, openBar, plot, region, rowsOf, storeRun, tab } from './screen.ts';

/** u = 0, where n teeth have the energy 1/(48 n²) and ε gives the period (128 ε)^⅓. */
const MULLER = BAR.replace('s = 0.5', 's = 0').replace('[boundary]', 'V = "u^2"\n\n[boundary]');
const SPACING = 'Twin spacing, a leading-order estimate';

/** The stripes of the high phase that a line across a picture meets. */
const stripesIn = (page: Page, url: string, depth: number) =>
  page.evaluate(
    async ([src, depth]) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, depth * image.height, image.width, 1);
      const isOrange = (i: number) => data[4 * i] > 200 && data[4 * i + 2] < 150;
      return Array.from({ length: image.width }, (_, i) => isOrange(i) && !isOrange(i - 1)).filter(Boolean).length;
    },
    [url, depth] as const,
  );

async function stripesOnScreen(page: Page) {
  const canvas = region(page, 'Micrograph').locator('canvas');
  return stripesIn(page, await canvas.evaluate((it: HTMLCanvasElement) => it.toDataURL()), 0.3);
}

test('the slider sets the teeth of the sawtooth, the micrograph and their exports', async ({ app, page }) => {
  await app.resize(1100, 700);
  await openBar(page, MULLER);
  await tab(page, 'Microstructure').click();
  await box(page, 'Teeth').fill('3');
  await page.getByRole('slider', { name: 'Fineness' }).press('ArrowRight');
  await expect(box(page, 'Teeth')).toHaveValue('4');
  await expect(figure(page, 'Unrelaxed energy', 'Fineness')).toHaveText('0.0013020833');
  await expect.poll(() => stripesOnScreen(page)).toBe(4);
  expect(await region(page, 'Answer').evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);

  const corners = rowsOf(await app.exported(() => exportCsv(page, 'Microstructure')));
  expect(corners.filter(({ phase }) => phase === 1)).toHaveLength(4);
  expect(corners.at(-1)).toMatchObject({ x: 1, u: 0 });
  await openFigure(page, 'Micrograph');
  const { name, bytes } = await app.exported(() => saveFigure(page, 'PNG'));
  expect([name, await stripesIn(page, `data:image/png;base64,${bytes.toString('base64')}`, 0.45)]).toEqual([
    'bar-micrograph.png',
    4,
  ]);

  await box(page, 'Teeth').fill('0');
  await expect(page.getByRole('alert')).toContainText('Teeth: This must be a whole number from 1');
  await box(page, 'Teeth').fill('512');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(region(page, 'Micrograph').getByRole('note')).toContainText('blended');
  await expect.poll(() => stripesOnScreen(page)).toBe(0);

  await tab(page, 'Solution').click();
  await page.mouse.move(0, 0);
  for (let i = 0; i < 4; i++) await plot(page, 'Solution').press('+');
  await tab(page, 'Microstructure').click();
  await expect.poll(() => stripesOnScreen(page)).toBe(32);
  await expect(region(page, 'Micrograph').getByRole('note')).toHaveCount(0);
});

test('ε gives the twin spacing without a new solve, and is stored with the run', async ({ app }) => {
  let { page } = app;
  await openBar(page, MULLER);
  await storeRun(page, 1);
  await tab(page, 'Microstructure').click();
  await box(page, 'Interface parameter ε').fill('1');
  await expect(region(page, 'Fineness').getByRole('note')).toContainText('too few for a leading-order estimate');
  await box(page, 'Interface parameter ε').fill('0.05^3/128');
  await expect(figure(page, SPACING, 'Fineness')).toHaveText('0.05');
  await expect(region(page, 'Fineness')).toContainText('Run 1 has another fineness');
  await storeRun(page, 2);
  await expect(region(page, 'Fineness')).not.toContainText('another fineness');

  page = await app.restart();
  await button(page, 'History').click();
  await button(page, 'Bar').first().click();
  await expect(region(page, 'Summary')).toContainText('Run 2 ·');
  await tab(page, 'Microstructure').click();
  await expect(figure(page, SPACING, 'Fineness')).toHaveText('0.05');
  await expect.poll(() => stripesOnScreen(page)).toBe(20);
  await box(page, 'Interface parameter ε').fill('');
  await expect.poll(() => stripesOnScreen(page)).toBe(16);
  await expect(region(page, 'Summary')).toContainText('Run 2 ·');
});
