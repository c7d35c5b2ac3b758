import { readdirSync } from 'node:fs';
import { expect, test } from './fixture.ts';
import {
  answered,
  BAR,
  box,
  button,
  energy,
  exportCsv,
  figure,
  openBar,
  openExample,
  plot,
  region,
  sentence,
} from './screen.ts';

test('it opens on Example 4, solved, and every example in the gallery converges @electron', async ({ page }) => {
  test.slow();
  await answered(page);
  await expect(page).toHaveTitle(/^Example 4/);
  await expect(sentence(page)).toHaveText(/^Microstructure on .* and .*: slopes −1 and 1$/);
  await expect(region(page, 'Intervals of microstructure').locator('tbody tr')).toHaveCount(2);
  await expect(page.getByRole('application')).toHaveCount(8);

  await button(page, 'Examples').click();
  const names = await page.getByRole('menuitem').locator('strong').allInnerTexts();
  await page.keyboard.press('Escape');
  expect(names).toHaveLength(readdirSync('examples').filter((name) => name.endsWith('.toml')).length);
  for (const name of names) {
    await openExample(page, name);
    await expect(region(page, 'Summary').getByText('Converged', { exact: true })).toBeVisible();
    for (const each of (await page.getByRole('tab').all()).reverse()) {
      await each.click();
      await expect(region(page, 'Answer')).not.toContainText(/NaN|undefined|Infinity|doubts/);
    }
    await expect.poll(() => page.getByRole('figure').evaluate((it) => it.scrollWidth - it.clientWidth), name).toBe(0);
  }

  await openExample(page, 'Example 3');
  await expect(region(page, 'Intervals of microstructure')).toContainText('not unique');
  await expect(region(page, 'Summary').getByRole('note').first()).toBeVisible();
});

test('a run that has not converged says so in the sentence, the status and a warning', async ({ page }) => {
  await page.getByRole('radio', { name: 'Paper' }).check();
  await box(page, 'Max iterations').fill('3');
  await expect(sentence(page)).toContainText('Not converged within the iteration limit');
  await expect(region(page, 'Summary')).toContainText('Iteration limit, not converged');
  await expect(region(page, 'Summary').getByRole('note').first()).toBeVisible();
  await plot(page, 'Residuals by iteration').scrollIntoViewIfNeeded();
  await expect(page.locator('[data-reminder]').getByText('Iteration limit, not converged')).toBeInViewport();
});

test('the plot of a body that breaks says that u jumps, and it has no twins to export', async ({ page }) => {
  await openBar(page, BAR.replace('(ux^2 - 1)^2', '1 - exp(-ux^2)'));
  await expect(region(page, 'Solution').getByRole('note')).toContainText('the real u jumps');
  await exportCsv(page, 'Microstructure');
  await expect(region(page, 'Notices')).toContainText('Could not export. The body breaks instead of mixing');
});

test('plots over x share their zoom and cursor, by mouse and by keyboard', async ({ page }) => {
  await openBar(page);
  const [solution, stress] = [plot(page, 'Solution'), plot(page, 'Stress')];
  const envelope = await plot(page, 'W and its convex envelope').getAttribute('aria-label');
  await expect(solution).toHaveAccessibleName(/^u from .*, against x from 0 to 1.0$/);

  const { x, y, width } = (await solution.boundingBox())!;
  await page.mouse.move(x + 0.19 * width, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 0.41 * width, y + 20);
  await page.mouse.up();
  await expect(stress).toHaveAccessibleName(/x from 0.20 to 0.40$/);
  await expect(plot(page, 'W and its convex envelope')).toHaveAccessibleName(envelope!);
  await solution.dblclick();
  await expect(stress).toHaveAccessibleName(/x from 0 to 1.0$/);

  await page.mouse.move(0, 0);
  await stress.press('ArrowRight');
  await expect(region(page, 'Solution')).toContainText('x = 0.5');
  await expect(region(page, 'Solution')).toContainText('u 0.25');
  await expect(region(page, 'Phase fractions')).toContainText('high phase 0.75');
  await stress.press('+');
  await expect(solution).toHaveAccessibleName(/x from 0.3 to 0.7$/);
});

test('a million cells on a nanometre, at gigapascals, are solved on request and drawn with scaled axes', async ({
  page,
}) => {
  await openBar(page, BAR.replace('[0, 1]', '[0, 1e-9]').replace('"s"', '"s*x"').replace('^2"', '^2*1e9 + 3e9*ux"'));
  await box(page, 'Cells').fill('1000000');
  await expect(region(page, 'Notice about the answer')).toContainText('out of date');
  await button(page, 'Run it now').click();
  await expect(figure(page, 'Cells')).toHaveText('1,000,000', { timeout: 60_000 });
  expect(await energy(page)).toBe(1.5);
  await expect(sentence(page)).toHaveText('Microstructure on 0 < x < 1×10⁻⁹: slopes −1 and 1, 25% and 75%');
  await expect(plot(page, 'Stress')).toHaveAccessibleName(/^stress \(×10⁹\) from 2.5 to 3.5, against x \(×10⁻⁹\)/);
});

test('the layout holds from 1100 × 700 up, and the theme can be switched', async ({ app, page }) => {
  await answered(page);
  for (const [width, height] of [
    [1100, 700],
    [1900, 1100],
  ]) {
    await app.resize(width, height);
    await expect(button(page, 'Solve')).toBeInViewport({ ratio: 1 });
    await expect(plot(page, 'Solution')).toBeInViewport({ ratio: 1 });
    const misfits = () =>
      page.evaluate(() => [
        ...[...document.querySelectorAll('html, aside *:has(> section), [aria-label=Answer], figure')]
          .filter((part) => part.scrollWidth > part.clientWidth)
          .map((part) => `${part.tagName} scrolls sideways`),
        ...[...document.querySelectorAll('canvas')]
          .filter(
            ({ clientWidth: w, clientHeight: h, parentElement: p }) => w !== p!.clientWidth || h !== p!.clientHeight,
          )
          .map(() => 'a plot does not fill its card'),
        ...[...document.querySelectorAll('[aria-label=Legend]')]
          .filter((legend) => legend.scrollHeight > legend.clientHeight)
          .map((legend) => `a key is hidden among ${legend.textContent}`),
      ]);
    await expect.poll(misfits).toEqual([]);
  }

  const drawn = () =>
    page
      .locator('canvas')
      .first()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const light = await drawn();
  await button(page, 'Dark theme').click();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(17, 20, 25)');
  await expect.poll(drawn).not.toBe(light);
});
