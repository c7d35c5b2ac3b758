import { HELD, release } from '../main/held-sweep.ts';
import { readPng } from '../png.ts';
import { openFigure, saveFigure } from './figure-dialog.ts';
import { expect, test } from './fixture.ts';
import { answered, box, button, openBar, openExample, plot, region, rowsOf, sentence } from './screen.ts';

const summary = (page) => region(page, 'Sweep summary');

async function setRange(page, group, values) {
  const fields = page.getByRole('group', { name: group, exact: true });
  for (const [k, name] of ['From', 'To', 'Points'].entries()) await fields.getByLabel(name).fill(String(values[k]));
}

/**
 * Falk's W = A s²/2 − B s⁴/4 + C s⁶/6 less its common tangent is C/6 (s − p)² (s − q)² (s² + 2ms + k),
 * with m = p + q and n = pq. The terms in s⁴ and s³ give k and n for each m, and those in s² then fix m.
 */
function maxwell(T) {
  const [A, B, C] = [1e9 * (T - 287), 4e13, 4e13 ** 2 / (4e9 * 26)];
  function match(m) {
    const n = (2 * m * m) / 3 - B / (2 * C);
    const k = 3 * m * m - 2 * n - (3 * B) / (2 * C);
    return { n, excess: (m * m + 2 * n) * k - 4 * m * m * n + n * n - (3 * A) / C };
  }
  let [low, high] = [Math.sqrt((3 * B) / (4 * C)), Math.sqrt((6 * B) / (5 * C))];
  for (let count = 0; count < 60; count++) {
    const m = (low + high) / 2;
    [low, high] = match(m).excess < 0 ? [m, high] : [low, m];
  }
  const [from, to] = [-1, 1].map((sign) => (low + sign * Math.sqrt(low * low - 4 * match(low).n)) / 2);
  const stressAt = (s) => A * s - B * s ** 3 + C * s ** 5;
  return { from, to, stressAt: (s) => stressAt(s > from && s < to ? from : s) };
}

test('the pseudoelastic curve, a phase map and their files', async ({ app, page }) => {
  await test.step('a material comes with its sweep', async () => {
    await openExample(page, 'Shape-memory bar');
    await button(page, 'Sweep').click();
    await expect(box(page, 'Points')).toHaveValue('91');
    await box(page, 'Points').fill('10001');
    await expect(page.getByText('the limit of a sweep is 10,000')).toBeVisible();
    await expect(button(page, 'Start sweep')).toBeDisabled();
    await box(page, 'Points').fill('16');
    await button(page, 'Start sweep').click();
    await expect(summary(page)).toContainText(/Sweep 1 · 16 points.*All converged/s);
  });

  await test.step('the stress has its Maxwell plateau, in the plot and in the file', async () => {
    const { from, to, stressAt } = maxwell(310);
    const file = await app.exported(() => button(page, 'Export CSV').click());
    const rows = rowsOf(file);
    expect(rows.map(({ strain }) => strain)).toEqual(Array.from({ length: 16 }, (_, k) => (3 * k) / 1000));
    for (const { strain, ...row } of rows) {
      const mixes = strain > from && strain < to;
      expect(row).toMatchObject({
        status: 'converged',
        end_stress: expect.closeTo(stressAt(strain), 0),
        mixed_fraction: Number(mixes),
        fraction_high_1: mixes ? expect.closeTo((strain - from) / (to - from), 9) : null,
      });
    }
    expect(file.text).toMatch(/twinwell=[\d.]+&problem=.*Shape-memory bar/);

    await plot(page, 'End stress').hover();
    await expect(region(page, 'End stress').locator('b')).toContainText('7.96');
    const figure = await app.exported(async () => {
      await openFigure(page, 'End stress');
      await saveFigure(page, 'SVG');
    });
    const words = figure.text.match(/<text.*<\/text>/g).map((text) => text.replace(/<[^>]*>/g, ''));
    expect(words).toEqual(expect.arrayContaining(['Mean strain', expect.stringMatching(/^Stress \(.*Pa\)$/)]));
  });

  await test.step('a second parameter gives a map, which outlives the points that fail', async () => {
    await setRange(page, 'Vary', [0.02, 0.06, 2]);
    await button(page, 'Add a second parameter').click();
    await page.getByRole('combobox', { name: 'Parameter' }).last().selectOption('TA');
    // At TA = TM = 287, W divides by zero.
    await setRange(page, 'And vary', [287, 313, 2]);
    await button(page, 'Start sweep').click();
    await expect(summary(page)).toContainText(/Sweep 2 · 4 points.*Not all converged.*2 points failed.*not finite/s);

    const picture = await app.exported(async () => {
      await openFigure(page, 'Phase map');
      await saveFigure(page, 'PNG');
    });
    const png = readPng(picture.bytes);
    expect(Object.values(png.texts).join()).toContain('2 points failed.');
    const colours = png.column(Math.round(0.8 * png.width));
    expect(colours.indexOf('#2b6ca3')).toBeGreaterThan(0);
    expect(colours.indexOf('#f7c873')).toBeGreaterThan(colours.indexOf('#2b6ca3'));
  });

  await test.step('a click on the map opens that run, and the form is still there afterwards', async () => {
    const map = plot(page, 'Phase map');
    await expect(map).toHaveAccessibleName('Phase map, over TA (K) and Mean strain');
    const { width, height } = await map.boundingBox();
    await map.click({ position: { x: 0.75 * width, y: 0.75 * height } });
    await expect(page).toHaveTitle(/^Shape-memory bar \(strain = 0.02, TA = 313\)/);
    await answered(page);
    await expect(sentence(page)).toContainText('58% and 42%');
    await expect(region(page, 'Summary')).toContainText(/Run \d+ ·/);
    await button(page, 'Sweep').click();
    await expect(box(page, 'To').last()).toHaveValue('313');
    await expect(summary(page)).not.toContainText('not a sweep of the problem');
  });
});

test('a sweep is stopped, and resumed after a restart', async ({ app, page }) => {
  await openBar(page, HELD);
  await button(page, 'Sweep').click();
  await button(page, 'Start sweep').click();
  await expect(summary(page)).toContainText(/2 of 3 points.*Running/s);
  await expect(page.getByRole('progressbar', { name: 'Points done' })).toHaveJSProperty('value', 2);
  await button(page, 'Stop sweep').click();
  await expect(summary(page)).toContainText(/2 of 3 points.*Stopped/s);
  const partial = await app.exported(() => button(page, 'Export CSV').click());
  expect(rowsOf(partial).map(({ status }) => status)).toEqual(['converged', 'converged', 'not-run']);
  expect(partial.text).toContain('caveat=Only 2 of 3 points are done.');

  page = await app.restart(() => release(app.archive));
  await button(page, 'Sweep').click();
  await page.getByRole('button', { name: /Sweep 1 over b · 2 of 3 points/ }).click();
  await button(page, 'Resume').click();
  await expect(summary(page)).toContainText(/Sweep 1 · 3 points.*Not all converged.*1 point did not converge/s);
  await expect(region(page, 'Relaxed energy').getByRole('list', { name: 'Legend' })).toContainText('Not converged');
  const whole = await app.exported(() => button(page, 'Export CSV').click());
  expect(rowsOf(whole)).toMatchObject([
    ...rowsOf(partial)
      .slice(0, 2)
      .map(({ run, energy }) => ({ run, energy })),
    { b: 3, run: 3, status: 'iteration-limit', caveat: expect.stringContaining('Not converged') },
  ]);
});
