import { expect, test } from 'vitest';
import { afterKey, shownRange, WHOLE_VIEW, within } from '../../renderer/plots/zoom.ts';

const press = (keys, view = WHOLE_VIEW) =>
  keys.reduce((before, key) => afterKey(key.replace('Shift+', ''), key.startsWith('Shift+'), [0, 8], before), view);

test('a zoom stays inside the axis, and one as wide as the axis is none', () => {
  expect(within([0, 8], [7, 9])).toEqual([6, 8]);
  expect(within([0, 8], [-1, 9])).toBeNull();
});

test('a zoom stops before doubles run out', () => {
  const [from, to] = press(Array(200).fill('+')).zoom;
  expect(to - from).toBeCloseTo(8e-10, 14);
});

test('a zoom from another answer is dropped if it misses the new axis', () => {
  expect(shownRange([0, 1e-9], [0.2, 0.4])).toEqual([0, 1e-9]);
});

test('the keys zoom, pan, move the cursor and reset', () => {
  expect(press(['+'])).toEqual({ cursor: 4, zoom: [2, 6] });
  expect(press(['+', 'Shift+ArrowRight']).zoom).toEqual([2.8, 6.8]);
  expect(press(['ArrowLeft', 'ArrowLeft']).cursor).toBeCloseTo(3.84, 12);
  expect(press(['+', '-']).zoom).toBeNull();
  expect(press(['+', '0'])).toEqual(WHOLE_VIEW);
  expect(press(['Tab'])).toBeNull();
});
