import { expect, test } from '../fixture.ts';
import { answered, BAR, box, button, exportCsv, figure, openBar, storeRun } from '../screen.ts';

test('long arrays are streamed whole, from the archive to the page and on to a file @electron', async ({
  app,
  page,
}) => {
  const cells = 2 ** 17;
  await openBar(page, BAR.replace('cells = 64', `cells = ${cells}`).replace('s = 0.5', 's = 2'));
  await storeRun(page, 1);
  await box(page, 'Cells').fill('8');
  await expect(figure(page, 'Cells')).toHaveText('8');
  await button(page, 'History').click();
  await button(page, 'Bar').click();
  await expect(figure(page, 'Cells')).toHaveText('131,072');
  await answered(page);

  const { text } = await app.exported(() => exportCsv(page, 'Nodes'));
  const rows = text
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));
  expect(rows.length).toBe(cells + 1);
  expect(rows.findIndex(([x, u], i) => x !== i / cells || !(Math.abs(u - 2 * x) < 1e-9))).toBe(-1);
});
