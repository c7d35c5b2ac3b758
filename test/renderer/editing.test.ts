import { describe, expect, test } from 'vitest';
import { withoutStaleMinimum } from '../../renderer/editor/minimum.ts';
import { renameWithUses } from '../../renderer/editor/rename.ts';
import { readDocument } from '../../solver/problem/document.ts';
import { labelsOf } from '../../solver/problem/labels.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { solveAny } from '../../solver/solve.ts';
import { faultOf } from '../solver/problem/samples.ts';

const TEXT = `name = "a"
[parameters]
a = 0.5 # half
aa = "2a-1 + a²"
g = { points = [[0, "a"], [1, 0]] }
[domain]
x = [0, "2*a"]
cells = 16
[energy]
table = { file = "a", columns = ["a", "b"], end_slopes = ["-9/a", inf] }
V = "exp(a)(u - g(x))^2 + aa*u"
[boundary]
left = "a/5"
right = { stress = "a" }
[solver]
initial = "a x"
[axes]
a = "Load (N)"
stress = "Tension (Pa)"
[sweep]
a = "0:1:3"
`;
const files = { a: 'a,b\n-1,0\n0,1\n1,0\n2,3' };
const energyOf = (text) => solveAny(readProblem({ text, files })).energy;

describe('renaming a parameter', () => {
  test.each(['load', 'e', 'α', 'file', 'stress', 'W'])('to %s changes its uses, and no answer', (name) => {
    const renamed = renameWithUses(TEXT, 'a', name);
    expect(energyOf(renamed)).toBe(energyOf(TEXT));
    expect(renamed).toContain('= 0.5 # half');
    expect(readDocument(renamed)).toMatchObject({ name: 'a', sweep: { [name]: '0:1:3' } });
    const { parameters, stress, W } = labelsOf(renamed);
    expect([parameters.get(name), stress.name, W]).toEqual([{ name: 'Load', unit: 'N' }, 'Tension', {}]);
    expect(energyOf(renameWithUses(renamed, name, 'k'))).toBe(energyOf(TEXT));
  });

  test('that is a table changes its uses too', () => {
    expect(renameWithUses(TEXT, 'g', 'height')).toBe(TEXT.replace('\ng =', '\nheight =').replace('g(x)', 'height(x)'));
  });

  test.each([
    ['aa', 'Another parameter is named aa'],
    ['exp', 'already use exp'],
    ['natural', 'natural'],
    ['ux', 'ux'],
    ['2b', 'starts with a letter'],
  ])('to %s is refused', (name, cause) =>
    expect(faultOf(() => renameWithUses(TEXT, 'a', name)).cause).toContain(cause),
  );
});

describe('a chosen minimum', () => {
  const CHOSEN = TEXT.replace('[solver]', '[solver]\nminimum = 2');
  const rankAfter = (...changes) => {
    const edit = (text, [old, typed]) => withoutStaleMinimum({ text, files }, text.replace(old, typed));
    return readDocument(changes.reduce(edit, CHOSEN)).solver.minimum;
  };

  test.each([
    ['0.5', '0.6'],
    ['cells = 16', 'cells = 32'],
    ['aa*u', 'u'],
    ['inf]', '9]'],
    ['"a/5"', '"natural"'],
  ])('goes when %s becomes %s, also by way of half-typed text', (old, typed) => {
    expect(rankAfter([old, typed])).toBeUndefined();
    expect(rankAfter([old, '@'], ['@', '@@'], ['@@', typed])).toBeUndefined();
  });

  test('goes when a table changes', () => {
    expect(withoutStaleMinimum({ text: CHOSEN, files }, CHOSEN, { a: '0,1\n1,2' })).toBe(TEXT);
  });

  test('stays through edits that leave the minima as they are', () => {
    expect(rankAfter(['name = "a"', 'name = "'], ['name = "', 'name = "b"'], ['half', 'one half'])).toBe(2);
    expect(rankAfter(['minimum = 2', 'minimum = '], ['minimum = ', 'minimum = 3'])).toBe(3);
  });
});
