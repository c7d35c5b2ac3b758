import { expect, test } from 'vitest';
import { cutOf, cutPlots } from '../../renderer/plate/cut.ts';
import { mapsOf } from '../../renderer/plate/maps.ts';
import { plateOf } from '../../renderer/plate/plate.ts';
import { rodPlots } from '../../renderer/rod/plots.ts';
import { partTable } from '../../renderer/vector/parts.ts';
import { slopesMaps } from '../../renderer/vector/slopes-map.ts';
import { labelsOf } from '../../solver/problem/labels.ts';
import { readAnyProblem } from '../../solver/problem/read.ts';
import { solveAny } from '../../solver/solve.ts';
import { expectLegible } from './legible.ts';

const solved = (text) => solveAny(readAnyProblem({ text, files: {} }));
const plateWith = (W, u, size = 1) =>
  plateOf(
    solved(
      `[domain]\nx = [0, ${2 * size}]\ny = [0, ${size}]\ncells = [16, 12]\n[energy]\nW = "${W}"\n[boundary]\nall = "${u}"`,
    ),
  );
const built = (plate) =>
  Object.fromEntries(
    mapsOf(plate)
      .flat()
      .map(([, build]) => build())
      .map((map) => [map.id, map]),
  );

/** The share of a map that has each key's colour. */
function sharesOf({ value, box: [x, y], colours }) {
  const keys = Array.from({ length: 40_000 }, (_, k) =>
    value((x[1] * (k % 200)) / 200, (y[1] * Math.floor(k / 200)) / 200),
  );
  return colours.map((_, key) => keys.filter((each) => each === key).length / keys.length);
}

test.each([1, 1e-9])('a plate of size %d, a quarter of the way between two wells, is drawn so', (size) => {
  const plate = plateWith('((ux - 0.6)^2 + (uy - 0.8)^2)*((ux + 0.6)^2 + (uy + 0.8)^2)', '0.3*x + 0.4*y', size);
  const maps = built(plate);
  const place = [1.3 * size, 0.2 * size];
  expect(maps.solution.value(...place) / size).toBeCloseTo(0.47, 3);
  expect(['slope', 'slope-x', 'slope-y', 'fraction-1', 'fraction-2'].map((id) => maps[id].value(...place))).toEqual(
    [0.5, 0.3, 0.4, 0.25, 0.75].map((value) => expect.closeTo(value, 2)),
  );
  expect(maps.direction.value(...place)).toBeCloseTo(53.13, 0);
  expect(sharesOf(maps.laminate)).toEqual([expect.closeTo(0.25, 1), expect.closeTo(0.75, 1)]);
  expect(maps.laminate.caveat).toMatch(/^An illustration/);
  for (const [from, to] of maps.direction.strokes[0].paths(plate.box)) {
    expect((0.6 * (to[0] - from[0]) + 0.8 * (to[1] - from[1])) / size).toBeCloseTo(0, 2);
  }

  const plots = cutPlots(plate, cutOf(plate, 1, [0.5, 0]));
  expectLegible(plots);
  expect(plots[0].series[0].y.at(-1) / size).toBeCloseTo(0.3 * 1.0625 + 0.4, 6);
  expect(plots[0].bands.ranges).toEqual([[0, size]]);
  expect(partTable(plate.result).rows[0].slice(3, 6)).toEqual([
    '(−0.6, −0.8) and (0.6, 0.8)',
    '0.250, 0.750',
    '(0.6, 0.8)',
  ]);
});

test('three wells are drawn in their barycentric fractions', () => {
  const plate = plateWith('(ux^2 + uy^2)*((ux - 1)^2 + uy^2)*(ux^2 + (uy - 1)^2)', '0.2*x + 0.3*y');
  expect(sharesOf(built(plate).laminate).sort()).toEqual([0.2, 0.3, 0.5].map((share) => expect.closeTo(share, 1)));
});

test('a plate with no microstructure has no map of phases', () => {
  const maps = built(plateWith('ux^2 + uy^2', 'x*y'));
  expect(Object.keys(maps).filter((id) => /fraction|direction|laminate/.test(id))).toEqual([]);
  expect([maps.regions.blank, maps.regions.read(1, 0.5)]).toEqual(['no microstructure', 'not mixed']);
});

test('a rod has plots of every field, and its slopes lie over W', () => {
  const rod = solved(`[domain]\nx = [0, 1]\ncells = 16\n[energy]\nfields = ["a", "b", "c", "d"]
W = "(ax^2 + bx^2 + cx^2 + dx^2 - 1)^2"\n[boundary]\nleft = 0\nright = [0.3, 0.4, 0, 0]`);
  const plots = rodPlots(rod);
  expectLegible(plots);
  expect(plots.map(({ id }) => id).join(' ')).toBe(
    'field-1 field-2 field-3 field-4 slope-1 slope-2 slope-3 slope-4 fractions stress stress-2',
  );
  expect(plots[1].series[0].y.at(-1)).toBeCloseTo(0.4, 9);
  const { dots, value, caveat } = slopesMaps(rod, labelsOf(`[energy]\nfields = ${JSON.stringify(rod.names)}`))[0][1]();
  expect(dots[1].places[0]).toEqual([expect.closeTo(0.3, 4), expect.closeTo(0.4, 4)]);
  expect(value(0.3, 0.4)).toBeCloseTo(0.75 ** 2, 2);
  expect(caveat).toMatch(/first two of 4/);
});
