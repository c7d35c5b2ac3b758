import { get } from 'svelte/store';
import { expect, test } from 'vitest';
import { Comparing } from '../../renderer/compare/comparing.ts';
import { mapsOf, QUANTITIES } from '../../renderer/compare/maps.ts';
import { convergencePlots, cutPlots, differencePlots, overlayPlots } from '../../renderer/compare/plots.ts';
import { shownOf } from '../../renderer/compare/shown.ts';
import { differenceText, doubtsOn, obstaclesOf, originOf } from '../../renderer/compare/wording.ts';
import { Notices } from '../../renderer/workspace/notices.ts';
import { ENDLESS, MIRRORED } from '../main/problems.ts';
import { BAR, numbered, PLATE, ROD, runOf } from '../solver/compare/runs.ts';
import { expectLegible } from './legible.ts';

const show = (runs, stretch = false) =>
  shownOf({ runs: numbered(...runs).map((run, slot) => ({ ...run, slot })), reference: 0 }, stretch);

test('up to eight runs are compared, each keeps its colour, and an unstored one is never lost for good', async () => {
  const bar = runOf(BAR);
  const host = {
    about: async () => ({ version: '0.1.0' }),
    loadRun: async (id) => ({ ...runOf(BAR), id, createdAt: `2026-01-1${id}` }),
    loadEntries: async () => [{ id: 3, name: 'Renamed' }],
  };
  const notices = new Notices();
  const comparing = new Comparing(host, notices, () => undefined);
  const slots = () => get(comparing).runs.map(({ handle, slot }) => `${handle} in ${slot}`);

  await comparing.open([3, 1, 2]);
  comparing.setReference(2);
  comparing.remove(0);
  expect(get(comparing).reference).toBe(1);
  await comparing.addAnswer({ ...bar, saved: null });
  await comparing.addAnswer({ ...bar, saved: null });
  await comparing.add([2]);
  const three = ['Run 2 in 1', 'Run 3 in 2', 'Preview 1 in 0'];
  expect(slots()).toEqual(three);
  await comparing.refreshNames();
  expect(get(comparing).runs[1].name).toBe('Renamed');

  await comparing.add([4, 5, 6, 7, 8, 9]);
  expect([slots(), get(notices)[0].text]).toEqual([
    three,
    expect.stringContaining('up to 8 runs, and this would make 9'),
  ]);
  await comparing.open([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(slots()).toHaveLength(8);
  get(notices).at(-1).action.run();
  expect(slots()).toEqual(three);

  host.loadEntries = async () => [1, 2, 3].map((id) => ({ type: 'run', id, point: { sweep: 1, position: id % 3 } }));
  await comparing.open([1, 2, 3]);
  expect(slots()).toEqual(['Run 3 in 0', 'Run 1 in 1', 'Run 2 in 2']);
});

test('every plot of a motley comparison is legible, and what keeps the runs apart is said', () => {
  const runs = [
    runOf(MIRRORED, { 'axes.x': 'Position (m)' }),
    runOf(MIRRORED, { 'solver.method': 'pontryagin', 'axes.x': 'Position (mm)' }),
    runOf(ENDLESS, { 'solver.max_iterations': 3 }),
    runOf(BAR, { 'domain.x': [2, 3] }),
    runOf(ROD),
    runOf(PLATE),
  ];
  for (const shown of [show(runs), show(runs, true)]) {
    const cuts = cutPlots(shown, shown.plates, 0, 0.5, 'y = 0.5');
    expectLegible([...overlayPlots(shown), ...differencePlots(shown), ...convergencePlots(shown), ...cuts]);
  }
  const shown = show(runs);
  expect(obstaclesOf(shown).join(' ')).toMatch(/The maps show Run 6.*different units of x \(m, mm\)/);
  expect(doubtsOn(shown, shown.lines).join(' ')).toMatch(/No domain in common.*: Run 4\. Not converged.*: Run 3\./);
  expect(originOf(shown).caveat).toContain('Run 3: Not converged');
});

test('intervals are bars in a row for each run, over one x', () => {
  const runs = [runOf(BAR), runOf(BAR, { 'parameters.s': 2 }), runOf(BAR, { 'domain.x': [1, 3] })];
  const bars = (stretch) => {
    const { series, x, y } = overlayPlots(show(runs, stretch)).find(({ id }) => id === 'intervals');
    expect(y.rows).toEqual(['Run 1', 'Run 2', 'Run 3']);
    return [x.range, ...series.filter(({ style }) => style === 'bar').map(({ x, y }) => [x[0], x[1], y[0]].join())];
  };
  expect(bars(false)).toEqual([[0, 3], '0,1,0', ',,', '1,3,2']);
  expect(bars(true)).toEqual([[0, 1], '0,1,0', ',,', '0,1,2']);
});

test('plots use the names and units that the runs agree on', () => {
  const named = (s) => runOf(BAR, { 'parameters.s': s, 'axes.u': 'Displacement (m)' });
  expect(differencePlots(show([named(1), named(2)]))[0].y.label).toBe('Displacement, difference (m)');
  expect(overlayPlots(show([named(1), runOf(BAR)]))[0].y.label).toBe('u');
});

test('maps share one scale, and a difference is blank outside either domain', () => {
  const short = runOf(PLATE, { 'parameters.a': 0.5, 'parameters.b': 0.5, 'domain.y': [0, 1], 'domain.cells': [7, 5] });
  const shown = show([runOf(PLATE), short]);
  const maps = Object.fromEntries(Object.keys(QUANTITIES).map((key) => [key, mapsOf(shown, shown.plates, key)]));
  const { own, differences } = maps.u;
  expect(own[0].colours).toEqual(own[1].colours);
  expect(own.map(({ blank }) => blank)).toEqual([undefined, 'outside its domain']);
  expect(differences[0].value(0.5, 1.5)).toBeNaN();
  const at = (key) => maps[key].differences[0].value(0.3, 0.7);
  const exact = [-1.5 * 0.3 + 0.5 * 0.7, -1.5, 0.5, Math.hypot(1.5, 0.5), 24];
  expect(['u', 'x', 'y', 'slope', 'stress'].map(at)).toEqual(exact.map((value) => expect.closeTo(value, 2)));
  expect(maps.mixed.differences[0].read(0.3, 0.7)).toBe('only in Run 2');
});

test('a difference has no more digits than its error leaves it', () => {
  const text = (difference, errors) => differenceText({ difference, errors });
  expect([text(0.12345678, 2e-3), text(-0.12345678, 5), text(0.12345678, Infinity), text(0, 0)]).toEqual([
    '+0.1235',
    '−0.12',
    '+0.1235',
    '0',
  ]);
});
