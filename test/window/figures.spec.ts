import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { PALETTES } from '../../renderer/plots/palette.ts';
import { readPng } from '../png.ts';
import { dialog, openFigure, saveFigure } from './figure-dialog.ts';
import { expect, test, type App } from './fixture.ts';
import { answered, BAR, box, button, exportCsv, openBar, plot, region, rowsOf } from './screen.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const NAME = '=1+1 </text><script>alert(1)</script> & "Fe–Cr"';
const LABELLED = `${BAR.replace('"Bar"', `'${NAME}'`)}
[axes]
x = "Place <x> (mm)"
u = "Shift (µm)"
`;

const PLATE = `name = "Plate"
[domain]
x = [0, 1]
y = [0, 1]
cells = 8
[energy]
W = "(ux^2 + uy^2 - 1)^2"
V = "u^2"
[boundary]
all = "x*y"
[solver]
max_iterations = 1
`;

/** As a strict reader of XML finds it. */
const readSvg = (page: Page, text: string) =>
  page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, 'image/svg+xml');
    const all = (selector) => [...svg.querySelectorAll(selector)];
    const texts = (selector) => all(selector).map(({ textContent }) => textContent);
    return {
      elements: [...new Set(all('*').map(({ localName }) => localName))],
      size: ['width', 'height'].map((name) => svg.documentElement.getAttribute(name)),
      ground: svg.querySelector('path').getAttribute('fill'),
      typeSizes: [...new Set(all('text').map((it) => it.getAttribute('font-size')))],
      words: texts('text'),
      images: all('image').map((it) => it.getAttribute('xlink:href').slice(0, 14)),
      record: [svg.querySelector('twinwell').getAttribute('version'), ...texts('caveat, problem')],
    };
  }, text);

/** By pasting, as the page may not read the clipboard. */
async function pastedPicture({ page, electron }: App) {
  const pasted = await page.evaluateHandle(() => ({
    file: new Promise((resolve) => {
      const take = (event) => (event.stopImmediatePropagation(), resolve(event.clipboardData.files[0]));
      addEventListener('paste', take, { capture: true, once: true });
    }),
  }));
  await box(page, 'Width').focus();
  if (electron) await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.paste());
  else await page.keyboard.press('ControlOrMeta+V');
  return readPng(
    Buffer.from(await pasted.evaluate(async ({ file }) => [...new Uint8Array(await (await file).arrayBuffer())])),
  );
}

test('plots leave the dark theme as figures on white, which record their problem', async ({ app, page }) => {
  await openBar(page, LABELLED);
  await button(page, 'Dark theme').click();

  await test.step('one plot as a PNG of the chosen size and resolution', async () => {
    await openFigure(page, 'Solution');
    await dialog(page).getByRole('radio', { name: 'inches' }).check();
    const file = await app.exported(() => saveFigure(page, 'PNG', { Width: '3,5', Height: 2.5, Resolution: 200 }));
    const png = readPng(file.bytes);
    expect(file.name).toBe('1-1-text-script-alert-1-script-fe-cr-solution.png');
    expect(png).toMatchObject({ width: 700, height: 500, hasAlpha: false, density: [[7874, 7874, 1]] });
    expect(png.order.indexOf('pHYs')).toBeLessThan(png.order.indexOf('IDAT'));
    expect(png.texts).toMatchObject({ Title: NAME, Software: `Twinwell ${version}`, Problem: LABELLED });
    expect(png.edge()).toEqual(['#ffffff']);
    expect(png.column(400)).toContain(PALETTES.light.blue);
  });

  await test.step('sizes that cannot be met are refused, and the last good ones are copied', async () => {
    await openFigure(page, 'Solution');
    await expect(dialog(page).getByRole('status')).toHaveText('3.5 × 2.5 in, 700 × 500 pixels');
    for (const [label, bad, good, reason] of [
      ['Resolution', 'many', '200', 'a number in its range'],
      ['Type size', '48', '8', 'too narrow for type of 48 pt'],
    ]) {
      await box(page, label).fill(bad);
      await expect(dialog(page).getByRole('alert')).toContainText(reason);
      await expect(button(page, 'Save PNG…')).toBeDisabled();
      await box(page, label).fill(good);
    }
    await button(page, 'Copy').click();
    await expect(dialog(page).getByRole('status')).toHaveText('Copied, as a PNG.');
    const pasted = await pastedPicture(app);
    expect([pasted.width, pasted.height, pasted.edge()]).toEqual([700, 500, ['#ffffff']]);
    expect(pasted.column(400)).toContain(PALETTES.light.blue);
    await page.keyboard.press('Escape');
  });

  await test.step('the dashboard as an SVG, at its zoom, with names as text', async () => {
    await page.mouse.move(0, 0);
    await plot(page, 'Solution').press('+');
    await openFigure(page);
    const svg = await readSvg(page, (await app.exported(() => saveFigure(page, 'SVG', { Height: 150 }))).text);
    expect(svg).toMatchObject({ size: ['180mm', '150mm'], ground: '#ffffff', typeSizes: ['7'], images: [] });
    expect([svg.record[0], svg.record.at(-1)]).toEqual([version, LABELLED]);
    expect('svg title metadata twinwell caveat problem path text tspan g circle'.split(' ')).toEqual(
      expect.arrayContaining(svg.elements),
    );
    expect(svg.words).toEqual(expect.arrayContaining([NAME, '(h)', 'Place <x> (mm)', 'Shift (µm)']));
    expect(svg.words.join(' ')).toContain('slopes −1 and 1, 25% and 75%');
    expect(svg.words.join(' ')).toContain('0.3 0.4 0.5 0.6 0.7 Place <x> (mm)');
  });

  await test.step('the nodes as CSV, of the problem that was solved though it has since been spoilt', async () => {
    await box(page, 'Cells').fill('none');
    await expect(region(page, 'Summary')).toContainText('Out of date');
    const rows = rowsOf(await app.exported(() => exportCsv(page, 'Nodes')));
    const [x, u, record] = Object.keys(rows[0]);
    expect([x, u, rows.length, rows[64].u]).toEqual(['x', 'u', 65, 0.5]);
    expect(Object.fromEntries(new URLSearchParams(record))).toMatchObject({ twinwell: version, problem: LABELLED });
    await expect(region(page, 'Notices')).toContainText('from the answer that is out of date');
  });

  await test.step('a plate that has not converged says so on its maps, or else in the file', async () => {
    await openBar(page, PLATE);
    await expect(page).toHaveTitle(/^Plate/);
    await answered(page);
    await openFigure(page);
    await button(page, 'Choose none').click();
    for (const name of ['Solution', 'Slope']) await dialog(page).getByRole('checkbox', { name, exact: true }).check();
    const svg = await readSvg(page, (await app.exported(() => saveFigure(page, 'SVG', { Resolution: 100 }))).text);
    expect(svg.images).toEqual(Array(4).fill('data:image/png'));
    expect(svg.words.at(-1)).toMatch(/^Not converged/);
    expect(svg.record).toEqual([version, svg.words.at(-1), PLATE]);

    await openFigure(page, 'Solution');
    await dialog(page).getByRole('checkbox', { name: 'Notes' }).uncheck();
    await expect(dialog(page)).toContainText('Say in your caption: Not converged');
    const png = readPng((await app.exported(() => saveFigure(page, 'PNG'))).bytes);
    expect([png.texts.Warning, png.edge()]).toEqual([svg.words.at(-1), ['#ffffff']]);
    expect(new Set(png.column(400)).size).toBeGreaterThan(50);
  });
});
