import { bolza, sourceOf } from '../../main/problems.ts';
import { expect, test } from '../fixture.ts';

test('long arrays reach the page whole, also when replies overlap @electron', async ({ page }) => {
  const cells = 2 ** 17;
  const source = sourceOf(bolza({ V: '0', right: '2' }).replace('cells = 64', `cells = ${cells}`));
  const seen = await page.evaluate(async (source) => {
    const { result, saved } = await window.twinwell.solve({ job: -1, source, save: true });
    const again = await Promise.all([1, 2].map(() => window.twinwell.loadRun(saved.id)));
    return [result, ...again.map((run) => run.result)].map(({ fields: { x, u } }) => [
      u instanceof Float64Array && u.length,
      x.every((value, i) => value === i / (x.length - 1) && Math.abs(u[i] - 2 * value) < 1e-9),
    ]);
  }, source);
  expect(seen).toEqual(Array(3).fill([cells + 1, true]));
});
