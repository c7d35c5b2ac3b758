import { readFileSync } from 'node:fs';
import { get, writable } from 'svelte/store';
import { describe, expect, test } from 'vitest';
import { plotsOf } from '../../renderer/sweep/curves.ts';
import { defaultRows, identityOf, readRows } from '../../renderer/sweep/form.ts';
import { failuresOf, isOf, originOf } from '../../renderer/sweep/heading.ts';
import { phaseMap, resultMaps } from '../../renderer/sweep/maps.ts';
import { sheetOf } from '../../renderer/sweep/sheet.ts';
import { Sweeps } from '../../renderer/sweep/sweeps.ts';
import { named } from '../../renderer/workspace/source.ts';
import { textsOf } from '../../solver/sweep/plan.ts';
import { bolza, sourceOf } from '../main/problems.ts';
import { DOUBTFUL, swept } from '../solver/sweep/swept.ts';

const BAR = readFileSync(new URL('../../examples/shape-memory-bar.toml', import.meta.url), 'utf8').replace('1024', '8');
const plotOf = (sweep, id, slice = { along: 0, at: null }) =>
  plotsOf(sheetOf(sweep), slice).find((plot) => plot.id === `sweep-${id}`);

describe('the form', () => {
  const row = { name: 'b', mode: 'range', from: '0', to: '1', count: '3', list: '' };
  const read = (change) => readRows(bolza(), [{ ...row, ...change }]);

  test("offers the problem's own sweep, or else a range around a parameter that it uses", () => {
    expect(defaultRows(BAR)).toMatchObject([{ name: 'strain', from: '0', to: '0.045', count: '91' }]);
    expect(defaultRows(bolza().replace('b = 0', 'spare = 1\nb = 0.4'))).toMatchObject([
      { name: 'b', from: '0', to: '0.8' },
    ]);
  });

  test('reads a range, and a list with commas or spaces', () => {
    expect(read({}).axes[0].values).toEqual([0, 0.5, 1]);
    expect(read({ mode: 'list', list: '1 2, −3 4,' }).axes[0].values).toEqual([1, 2, -3, 4]);
  });

  test('puts a fault at its row, in its own words', () => {
    expect(read({ to: '' })).toEqual({ row: 0, cause: 'To needs a number.' });
    expect(read({ to: '0,5' })).toEqual({ row: 0, cause: expect.stringMatching(/0,5. is not a number\.$/) });
    expect(read({ count: '20000' }).cause).toContain('limit of a sweep is 10,000');
  });

  test("is kept when a point's run is opened, which is still the sweep's problem", () => {
    const sweep = { source: sourceOf(BAR), axes: [{ name: 'strain', values: [0.01] }] };
    const run = named(sourceOf(textsOf(BAR, sweep.axes)(0)), 'Shape-memory bar (strain = 0.01)');
    expect(identityOf(run)).toBe(identityOf(sweep.source));
    expect([run, sourceOf(BAR.replace('T = 310', 'T = 311'))].map((draft) => isOf(sweep, draft))).toEqual([
      true,
      false,
    ]);
  });
});

describe('the plots', () => {
  test("use the problem's names and units, and run in rising order whatever the order given", () => {
    const plot = plotOf(swept(BAR, { strain: '0.03,0,0.01' }), 'stress');
    expect([plot.x.label, plot.y.label]).toEqual(['Mean strain', 'Stress (Pa)']);
    expect(plot.series).toMatchObject([
      { x: [0, 0.01, 0.03], y: [0, expect.closeTo(79597330, 0), expect.closeTo(79597330, 0)] },
    ]);
    expect(plot.positions).toEqual([[1, 2, 0]]);
  });

  test('mark every doubtful point, on screen and in a figure', () => {
    const sweep = swept(DOUBTFUL, { b: '0:3:4' });
    const [line, ...marks] = plotOf(sweep, 'energy').series;
    expect(line.y.map(Number.isFinite)).toEqual([true, true, true, false]);
    expect(marks).toMatchObject([
      { label: 'May be local', style: 'rings', x: [1] },
      { label: 'Not converged', style: 'crosses', x: [2] },
      { label: 'Failed', style: 'crosses', x: [3] },
    ]);
    expect(originOf(sweep).caveat).toContain('1 point did not converge.');
    expect(failuresOf(sweep)).toMatchObject([{ position: 3, setting: 'b = 3' }]);
  });

  test('draw the tangents against the one parameter that moves them', () => {
    const plot = plotOf(swept(BAR, { T: '310,320', strain: '0.01,0.02' }), 'maxwell', { along: 1, at: null });
    expect(plot.x.label).toBe('Temperature (K)');
    expect(plot.series.map(({ y }) => y[0])).toEqual([-1, 1].map((sign) => expect.closeTo(sign * 79597330, 0)));
  });

  test('map two parameters with a cell for each point, and leave unsolved ones blank', () => {
    const sweep = swept(BAR, { TA: '313,287', strain: '0.02,0.05' });
    const sheet = sheetOf({ ...sweep, points: sweep.points.slice(0, 3) });
    const map = phaseMap(sheet, 1);
    expect([map.labels, map.blank]).toEqual([['Mean strain', 'TA (K)'], 'No result']);
    const cells = [
      [0, 1],
      [1, 1],
      [0, 0],
      [1, 0],
    ];
    expect(cells.map((cell) => map.read(...cell))).toEqual([
      'Mixed throughout',
      'No mixing',
      expect.stringMatching(/^Failed: /),
      'Not run yet',
    ]);
    expect(map.dots.filter(({ places }) => places.length > 0)).toMatchObject([{ label: 'Failed', places: [[0, 0]] }]);
    expect(resultMaps(sheet, 1).get('End stress')().value(0, 1)).toBeCloseTo(79597330, 0);
  });
});

test("a sweep is whole even if the host's reply overtakes its events", async () => {
  const { source, points } = swept(`${bolza()}\n[sweep]\nb = [0, 2]`, { b: '0,2' });
  let emit;
  const bridge = {
    listen: (listener) => (emit = listener),
    runSweep: async () => ({ kind: 'ended', id: 7, points, stopped: false, saveError: null }),
  };
  const sweeps = new Sweeps({ bridge, page: writable('sweep'), drafts: writable({ source }), stored: writable(0) });
  await sweeps.start();
  emit({ kind: 'sweep', job: 1, id: 7, points });
  expect(get(sweeps)).toMatchObject({ shown: { id: 7, points }, running: null, trouble: null });
});
