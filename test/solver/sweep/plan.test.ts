import { expect, test } from 'vitest';
import { setParameter } from '../../../solver/problem/parameters.ts';
import { countOf, indicesAt, parametersAt, positionOf, readValues, valuesText } from '../../../solver/sweep/axes.ts';
import {
  checkAxes,
  idleWarning,
  sampleProblem,
  settingText,
  textsOf,
  withoutSettings,
} from '../../../solver/sweep/plan.ts';
import { bolza, sourceOf } from '../../main/problems.ts';

const TEXT = bolza({ W: 'k*(ux^2 - 1)^2' }).replace('b = 0', 'b = 0 # load\n"α" = 2\nk = "3*alpha"\nspare = 1');
const read = (text) => readValues('here', text);

test('a range is spaced in decimals, in any units and either direction', () => {
  expect(read('0.1:0.5:5')).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
  expect(read('0.3:−0.3:7')).toEqual([0.3, 0.2, 0.1, 0, -0.1, -0.2, -0.3]);
  expect(read('1e-30:3E-30:3')).toEqual([1e-30, 2e-30, 3e-30]);
  expect(read('0:1:4')).toEqual([0, 1 / 3, 2 / 3, 1]);
  expect([read('2:2:1'), read(' 3, .5,-1 ')]).toEqual([[2], [3, 0.5, -1]]);
});

test.each(['280:340:13', '0:0.06:40', '1, 2, 4, 8', '7'])('%s is written back as it was given', (text) => {
  expect(valuesText(read(text))).toBe(text);
});

test.each([
  ['', 'A number is missing'],
  ['1,,2', 'A number is missing'],
  ['0:1', 'three parts'],
  ['0:1:1', 'count of 2 or more'],
  ['1:1:5', 'no length'],
  ['0:1:-3', 'whole number'],
  ['0x10', 'not a number'],
  ['1e999', 'too large'],
  ['0:1:1e9', '1,000,000,000 runs'],
])('the values "%s" are refused', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test('the last parameter runs fastest', () => {
  const axes = [
    { name: 'k', values: [5, 6] },
    { name: 'b', values: [1, 2, 3] },
  ];
  expect([0, 1, 3, 5].map((position) => Object.values(parametersAt(axes, position)))).toEqual([
    [5, 1],
    [5, 2],
    [6, 1],
    [6, 3],
  ]);
  for (let position = 0; position < 6; position++) expect(positionOf(axes, indicesAt(axes, position))).toBe(position);
});

test('axes take the spelling of the problem, and 10,000 points are the most', () => {
  const grid = (count) => [
    { name: 'alpha', values: read('1:2:100') },
    { name: 'b', values: read(`0:1:${count}`) },
  ];
  const axes = checkAxes(TEXT, grid(100));
  expect([axes[0].name, countOf(axes)]).toEqual(['α', 10_000]);
  expect(() => checkAxes(TEXT, grid(101))).toThrow('limit of a sweep is 10,000');
  expect(() => checkAxes(TEXT, [{ name: 'b', values: [1, 2, 1] }])).toThrow('The value 1 comes twice.');
});

test("a point's text is the problem with its values set, and nothing else changed", () => {
  const textAt = textsOf(TEXT, [
    { name: 'k', values: [1e-20, 4e21] },
    { name: 'b', values: [-1, 0.25] },
  ]);
  const set = (k, b) => setParameter(setParameter(TEXT, 'k', k), 'b', b);
  expect([textAt(0), textAt(3)]).toEqual([set('1e-20', '-1'), set('4e21', '0.25')]);
});

test('a problem is refused only if it is bad at the points too', () => {
  const source = sourceOf(bolza({ x: '[0, "b"]' }));
  expect(sampleProblem({ source, axes: [{ name: 'b', values: [2, -1, -2] }] }).domain.to).toBe(2);
  expect(() => sampleProblem({ source, axes: [{ name: 'b', values: [-1, -2] }] })).toThrow('domain.x');
});

test('a parameter that can change nothing is pointed out', () => {
  const warning = (...names) =>
    idleWarning(
      TEXT,
      names.map((name) => ({ name, values: [1] })),
    );
  expect(warning('α', 'b')).toBeNull();
  expect(warning('spare')).toBe('The problem does not use spare, so varying it changes nothing.');
  expect(warning('α', 'k')).toContain('does not use α');
});

test('names tell close values apart, and lose the settings that a new sweep varies', () => {
  expect(settingText([{ name: 'T', values: read('333.79999:333.80001:3') }], 0)).toBe('T = 333.79999');
  const name = 'Bar (cold) (T = 300, strain = 0.02)';
  expect([['T'], ['T', 'strain']].map((varied) => withoutSettings(name, varied))).toEqual([
    'Bar (cold) (strain = 0.02)',
    'Bar (cold)',
  ]);
  expect(withoutSettings('Bar (cold)', ['T'])).toBe('Bar (cold)');
});
