// Follows the tutorial step by step, and takes the manual's pictures on the way.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../scripts/folders.ts';
import { dialog, saveFigure } from '../window/figure-dialog.ts';
import { expect, test } from '../window/fixture.ts';
import { answered, box, button, openExample, plot, region, sentence, tab } from '../window/screen.ts';
import { selection, show } from '../window/stored.ts';

const TUTORIAL = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8').replace(/\s+/g, ' ');

/** Gives back words that the tutorial must have. */
function quoted(words) {
  expect(TUTORIAL).toContain(words);
  return words;
}

const bold = (name) => quoted(`**${name}**`).slice(2, -2);

async function picture(page, name) {
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.activeElement.blur());
  expect(await page.locator('body').innerText(), 'no path is in sight').not.toContain(tmpdir());
  const take = () => page.screenshot({ style: '[aria-label=Notices] { display: none !important }' });
  let shot = await take();
  await expect.poll(async () => shot.equals((shot = await take())), { intervals: [400] }).toBe(true);
  const small = execFileSync('pngquant', ['--nofs', '--strip', '--speed', '1', '-'], { input: shot });
  writeFileSync(join(ROOT, 'docs/images', `${name}.png`), small);
}

test.beforeEach(async ({ app, page }) => {
  await app.resize(1280, 800);
  await answered(page);
});

test('the tutorial', async ({ app, page }) => {
  const press = (name) => button(page, bold(name)).click();

  await test.step('a first problem', async () => {
    await press('New');
    await box(page, 'Name').fill(quoted('First bar'));
    await page.getByRole('slider', { name: 'a slider' }).click({ position: { x: 55, y: 7 } });
    await expect(sentence(page)).toContainText('slopes −0.');
    await box(page, 'Value of a').fill('1');
    await expect(sentence(page)).toHaveText(quoted('Microstructure on 0 < x < 0.505: slopes −1 and 1, half each'));
    await answered(page);
    await picture(page, 'tutorial-problem');
    await tab(page, bold('Microstructure')).click();
    await expect(region(page, 'Micrograph')).toBeVisible();
  });

  await test.step('how far to trust it', async () => {
    await expect(region(page, 'Summary')).toContainText(bold('Converged'));
    await tab(page, bold('How good is this answer?')).click();
    await expect(region(page, 'Checks')).toContainText(quoted('It is the lowest minimum'));
    await press('Run refinement study');
    await expect(region(page, 'Summary')).toContainText(/0\.04129244.*0\.0412923(5[5-9]|6[0-4]).*Run 1 /s);
    await picture(page, 'tutorial-trust');
    await openExample(page, bold('Example 5'));
    await expect(button(page, 'Show the lowest minimum')).toBeVisible();
  });

  await test.step('a curve of your own', async () => {
    await app.menu('show-tutorial');
    await button(page, 'Copy').click();
    await page.getByText('Copied.').waitFor();
    await app.menu('show-manual');
    await page.keyboard.press('ControlOrMeta+V');
    await page
      .getByRole('radiogroup', { name: bold('Between points') })
      .getByLabel(bold('Smooth'))
      .check();
    await expect(region(page, 'Findings')).toContainText(/0 and 0\.06 mix, at stress 150/);
    await picture(page, 'tutorial-import');
    await press('Create problem');
    await box(page, 'Value of mean').fill(quoted('0.015'));
    await expect(sentence(page)).toContainText(quoted('75% and 25%'));
  });

  await test.step('a sweep', async () => {
    await show(page, bold('Sweep'));
    await press('Start sweep');
    await expect(region(page, 'Sweep summary')).toContainText('All converged', { timeout: 60_000 });
    await expect(plot(page, bold('End stress'))).toBeVisible();
    await picture(page, 'tutorial-sweep');
  });

  await test.step('History and Compare', async () => {
    await show(page, bold('History'));
    await press('First bar');
    await box(page, 'Value of a').fill(quoted('0.7'));
    await press('Solve');
    await expect(region(page, 'Summary')).toContainText(/slopes −0\.7 .*Run 103 /s);
    await show(page, 'History');
    const ticks = region(page, 'History').getByLabel(/^Select Run/);
    await expect(ticks).toHaveCount(2);
    for (const tick of await ticks.all()) await tick.check();
    await selection(page, bold('Compare')).click();
    await expect(region(page, 'Runs')).toContainText('Beyond the error');
    await picture(page, 'tutorial-compare');
  });

  await test.step('a figure', async () => {
    const card = region(page, 'Compare').getByRole('region', { name: bold('Solution'), exact: true });
    await card.getByRole('button', { name: 'Export as a figure' }).click();
    await expect(dialog(page).getByRole('button', { name: bold('Save PNG…') })).toBeEnabled();
    await picture(page, 'tutorial-figure');
    const { text } = await app.exported(() => saveFigure(page, bold('SVG'), { [bold('Width')]: 90 }));
    expect(text).toMatch(/width="90mm".*First bar/s);
  });
});

test('the window', async ({ app, page }) => {
  await app.resize(1440, 900);
  await picture(page, 'window');
  await tab(page, 'Microstructure').click();
  await picture(page, 'microstructure');
  await tab(page, 'Solution').click();
  await openExample(page, 'Two wells in a plate');
  await picture(page, 'plate');
});
