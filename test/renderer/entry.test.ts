import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parameterComments } from '../../renderer/editor/comments.ts';
import { endOf } from '../../renderer/editor/ends.ts';
import { pointsOf, pointsText, textOf, valueOf, withEntry } from '../../renderer/editor/entry.ts';
import { anchorOf } from '../../renderer/editor/form.ts';
import { rangeAround, scaleOf, temperatureRange } from '../../renderer/editor/slider.ts';
import { changeBetween } from '../../renderer/editor/text-change.ts';

test('what is typed becomes a number, a formula or nothing', () => {
  const typed = [' −1.5e-9 ', '.5', '-inf', '∞', '2*pi', '1e999', '0x10', ' '];
  expect(typed.map(valueOf)).toEqual([-1.5e-9, 0.5, -Infinity, Infinity, '2*pi', '1e999', '0x10', undefined]);
});

test('a number comes back from its box to the last bit', () => {
  const property = fc.property(fc.double({ noNaN: true }), (value) => valueOf(textOf(value)) === value);
  expect(fc.check(property, { seed: 1, numRuns: 1000 }).counterexample).toBeNull();
});

test('a pair that is back at its defaults leaves the file', () => {
  const defaults = [-Infinity, Infinity];
  expect(withEntry(undefined, 0, '0', defaults)).toEqual([0, Infinity]);
  expect(withEntry([0, Infinity], 0, '', defaults)).toBeUndefined();
});

test.each(['1, 2\n3, 4', '1,2\n3,4', '1\t2\r\n3\t4\r\n', '1; 2\n\n3;4', '  1   2\n 3 4', '1 , 2\n3 ,4'])(
  'points pasted as %j',
  (typed) => expect(pointsText(pointsOf(typed))).toBe('1, 2\n3, 4'),
);

test('a decimal comma is never taken for two columns', () => {
  expect(pointsOf('0,5\t1,2')).toEqual([['0,5', '1,2']]);
  expect(pointsOf('0,5 1,2')).toEqual([['0,5', '1,2']]);
});

test('an end shows its own condition, else that of all, else free', () => {
  const boundary = { all: 'x/2', right: { stress: 3 } };
  expect(endOf(boundary, 'left')).toEqual({ kind: 'fixed', text: 'x/2' });
  expect(endOf(boundary, 'right')).toEqual({ kind: 'loaded', text: '3' });
  expect(endOf(undefined, 'left').kind).toBe('natural');
});

test.each([
  ['energy.W', 'energy.W'],
  ['parameters.ab', 'parameters.ab'],
  ['boundary.right.stress', 'boundary.right'],
  ['energy.table.file', 'energy.table'],
  ['energy.Wx', 'energy'],
  ['nmae', ''],
])('a fault in %s is shown at "%s"', (place, anchor) => {
  expect(anchorOf(place, { parameters: { a: 1, ab: 2 }, energy: { table: {} } })).toBe(anchor);
});

test.each([1, 0.03, 310, -2, 4e13, 1.5e-9, 0])('the slider of %d holds it, and writes short numbers', (value) => {
  const scale = scaleOf(rangeAround(value));
  expect(scale.valueAt(scale.stepsTo(value))).toBe(value);
  expect(scale.most - scale.least).toBeGreaterThanOrEqual(100);
  for (let steps = scale.least; steps <= scale.most; steps++) {
    expect(scale.valueAt(steps)).toBe(Number(scale.valueAt(steps).toPrecision(4)));
  }
});

test('only a temperature has a slider that stays near its value', () => {
  expect(temperatureRange('TA', 310, 'K')).toEqual([280, 340]);
  expect(temperatureRange('T', 900)).toEqual([810, 990]);
  expect([temperatureRange('T', 2), temperatureRange('a', 310), temperatureRange('dT', 0, 'K')]).toEqual(
    Array(3).fill(undefined),
  );
});

test("a parameter's comment is read from its own line, and not from inside a string", () => {
  const text = '[parameters]\r\nT = 310 # in K\r\ng = "a # b"\r\n# below\r\n[domain]\r\nx = [0, 1] # m\r\n';
  expect(Object.fromEntries(parameterComments(text))).toEqual({ T: 'in K', g: '' });
  expect(parameterComments('[parameters').size).toBe(0);
});

test('the change between two texts turns one into the other', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b') });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const { from, to, insert } = changeBetween(before, after) ?? { from: 0, to: 0, insert: '' };
      expect(before.slice(0, from) + insert + before.slice(to)).toBe(after);
    }),
    { seed: 1 },
  );
});
