// History, Compare and the import dialog are scanned by their own tests.
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { dialog, openFigure } from './figure-dialog.ts';
import { expect, test } from './fixture.ts';
import { answered, box, button, openBar, plot, region, tab } from './screen.ts';

/** Its names, units and exponents make the summary and the table of intervals as wide as they get. */
const MATERIAL = `name = "Ferroelectric"
[parameters]
P = 0.1
a = 1e9
[domain]
x = [0, 1e-6]
cells = 16
[energy]
W = "a*(ux^2 - 0.0675)^2 + 1.234567e7*ux"
[boundary]
left = 0
right = "P*x"
[axes]
x = "Position (m)"
slope = "Polarisation (C/m²)"
stress = "Electric field (V/m)"
energy = "Energy (J/m²)"
[sweep]
P = [0, 0.5]
a = [1e9, 2e9]
`;

const PLATE = `[domain]
x = [0, 1]
y = [0, 1]
cells = 4
[energy]
W = "(ux^2 + uy^2 - 1)^2"
[boundary]
all = "x/2"
`;

/** Whatever in view scrolls or is cut off sideways, unless it ends in an ellipsis or is meant for screen readers. */
function overflowing() {
  return [...document.querySelectorAll('*')]
    .filter((element) => element.clientWidth > 1 && element.scrollWidth > element.clientWidth + 1)
    .filter((element) => {
      const { overflowX, textOverflow, visibility } = getComputedStyle(element);
      const isCut = overflowX !== 'visible' || element === document.documentElement;
      return isCut && textOverflow !== 'ellipsis' && visibility === 'visible';
    })
    .map(({ outerHTML }) => outerHTML.slice(0, 200));
}

async function faultsIn(page: Page, part: string, rules?: string[]) {
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
  // Without the legacy mode axe opens a second window, which Electron refuses.
  const axe = new AxeBuilder({ page }).setLegacyMode().include(part);
  const { violations } = await axe.options({ resultTypes: ['violations'], runOnly: rules }).analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test(
  'each view passes axe in both themes, and fits the smallest window',
  { tag: '@electron' },
  async ({ app, page }) => {
    const check = (view: string, part = '[aria-label=Answer]') =>
      test.step(view, async () => {
        await page.emulateMedia({ colorScheme: 'light' });
        await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
        expect.soft(await faultsIn(page, part)).toEqual([]);
        expect.soft(await page.evaluate(overflowing)).toEqual([]);
        await page.emulateMedia({ colorScheme: 'dark' });
        await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
        expect.soft(await faultsIn(page, part, ['color-contrast'])).toEqual([]);
      });
    await app.resize(1100, 700);
    await answered(page);

    await button(page, 'Examples').click();
    await check('the gallery', '[role=menu]');
    await page.keyboard.press('Escape');

    await openBar(page, MATERIAL);
    await box(page, 'V(x, u)').fill('kappa');
    await expect(region(page, 'Summary')).toContainText('Out of date');
    await check('the form, bad input and a stale answer', 'body');
    await button(page, 'Undo').click();
    await answered(page);

    await page.getByRole('radio', { name: 'Text' }).check();
    await tab(page, 'Microstructure').click();
    await box(page, 'Problem text').waitFor();
    await plot(page, 'Sawtooth').waitFor();
    await check('the text and the microstructure', 'main');

    await button(page, 'Run refinement study').click();
    await region(page, 'Grids').waitFor();
    await check('the checks and a refinement study');

    await button(page, 'Sweep').click();
    await button(page, 'Start sweep').click();
    await expect(region(page, 'Sweep summary')).toContainText('All converged');
    await check('a sweep', 'main');

    await openFigure(page, 'Phase map');
    await dialog(page).waitFor();
    await check('the figure dialog', 'dialog');
    await page.keyboard.press('Escape');

    await openBar(page, PLATE);
    await tab(page, 'Solution').click();
    await region(page, 'Line cut').waitFor();
    await check('a plate');
  },
);
