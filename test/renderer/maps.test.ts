import { expect, test } from 'vitest';
import { contoursOf } from '../../renderer/maps/contours.ts';
import { rowsOf } from '../../renderer/maps/draw.ts';
import { layoutOf, stretchText } from '../../renderer/maps/layout.ts';
import { pixelOf, rampFor, shadesOf } from '../../renderer/maps/ramp.ts';
import { afterMapKey, shownBox, WHOLE_MAP } from '../../renderer/maps/view.ts';
import { stripesOf } from '../../renderer/plate/stripes.ts';
import { PALETTES } from '../../renderer/plots/palette.ts';

const box = (width, height) => [
  [0, width],
  [0, height],
];

test('a map is painted with y upward, its ends in the ramp’s ends, and NaN blank', () => {
  const colours = { label: '', range: [0, 1e-9], scheme: 'sequential' };
  const value = (x, y) => (x > 1 ? NaN : y > 1 ? 5e-9 : 0);
  const [shades, blank] = [shadesOf(colours, 'dark'), pixelOf(PALETTES.dark.unmixed)];
  const fill = rowsOf({ value, colours }, box(2, 2), 'dark')(2, 2);
  const pixels = new Uint32Array(4);
  for (const j of [0, 1]) fill(j, pixels.subarray(2 * j));
  expect([...pixels]).toEqual([shades.at(-1), blank, shades[0], blank]);
});

test('0° and 180° have one colour', () => {
  const shades = shadesOf({ scheme: 'cyclic' }, 'light');
  expect([shades[0] === shades.at(-1), shades[0] === shades[128]]).toEqual([true, false]);
});

test('contours lie on their level, at any scale', () => {
  const inside = contoursOf((x, y) => -Math.hypot(x - 1e-9, y - 2e-9), [-5e-10], box(2e-9, 3e-9)).flat();
  expect(inside.length).toBeGreaterThan(100);
  for (const [x, y] of inside) expect(Math.hypot(x - 1e-9, y - 2e-9) / 5e-10).toBeCloseTo(1, 2);
});

test('the aspect is true, or the map says that it is not', () => {
  const { area } = layoutOf({ box: box(2e-6, 3e-6) }, 500, 300, 11);
  expect([area.width, area.height, stretchText({ box: box(2e-6, 3e-6), labels: ['x', 'y'] })]).toEqual([
    200,
    300,
    undefined,
  ]);
  expect(stretchText({ box: box(100, 1), labels: ['x', 'y'] })).toBe('Not to scale: stretched along y.');
});

test('a map gives way to axes that are deeper than usual', () => {
  const { area } = layoutOf({ box: box(1, 1) }, 400, 320, 11, [70, 100]);
  expect([area.left, area.width]).toEqual([70, 230]);
});

test('a spike is left off the colour bar and marked, and rounding gets one colour', () => {
  const values = { length: 1000, valueIn: (i) => (i === 7 ? 100 : i / 1000) };
  expect(rampFor('', values, 1, true)).toMatchObject({ range: [0, expect.closeTo(1, 1)], beyond: [false, true] });
  const { range } = rampFor('', { length: 1000, valueIn: (i) => 1e-15 * i }, 1, true);
  expect(range).toEqual([0, 0.1]);
});

test('keys zoom about the cursor and stay on the map, and a zoom does not pass to another shape', () => {
  const whole = box(4, 2);
  const { zoom } = afterMapKey('+', false, whole, { zoom: null, cursor: [4, 0] });
  expect(zoom).toEqual([
    [2, 4],
    [0, 1],
  ]);
  expect(afterMapKey('ArrowRight', true, whole, { zoom, cursor: null }).zoom[0]).toEqual([expect.closeTo(2, 12), 4]);
  expect(afterMapKey('ArrowUp', false, whole, WHOLE_MAP).cursor).toEqual([2, 1]);
  expect(shownBox(box(4, 4), zoom)).toEqual(box(4, 4));
});

test.each([
  ['one direction of either sign', (x) => 0.6 + (x > 9 ? Math.PI : 0)],
  ['circles', (x, y) => Math.atan2(y + 3, x + 3)],
])('stripes along %s have the share and the normal asked for', (_, angleAt) => {
  const stripes = stripesOf([20, 20], angleAt);
  const places = Array.from({ length: 10_000 }, (_, k) => [
    0.1 + 0.1973 * (k % 100),
    0.1 + 0.1973 * Math.floor(k / 100),
  ]);
  expect(places.filter(([x, y]) => stripes(x, y) < 0.3).length / places.length).toBeCloseTo(0.3, 1);
  const change = (turn) =>
    places.reduce((sum, [x, y]) => {
      const angle = angleAt(x, y) + turn;
      return sum + Math.abs(stripes(x + 0.01 * Math.cos(angle), y + 0.01 * Math.sin(angle)) - stripes(x, y));
    }, 0);
  expect(change(Math.PI / 2) / change(0)).toBeLessThan(0.1);
});
