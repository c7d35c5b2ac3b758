import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isTable, readDocument } from '../../../solver/problem/document.ts';
import { renameKey, setValue } from '../../../solver/problem/edit.ts';
import { faultOf } from './samples.ts';

test.each([
  ['[a]\nb   = 1 # K\n', 'a.b', 2.5, '[a]\nb   = 2.5 # K\n'],
  ['[a]\nb = 1_000\n', 'a.b', 1000, '[a]\nb = 1_000\n'],
  ['[a]\r\nb = 1', 'a.c', 4e13, '[a]\r\nb = 1\r\nc = 4e13\r\n'],
  ['a = [\n 0, # from\n 1,\n]', 'a', [0, Infinity], 'a = [\n 0, # from\n inf,\n]'],
  ['a = { b = 1 }', 'a.α', "u'", `a = { b = 1, "α" = "u'" }`],
  ['a = { b = 1, c = 2 }', 'a.b', undefined, 'a = { c = 2 }'],
  ['[a]\nb = 1 # from Falk\nc = 2\n', 'a.b', undefined, '[a]\n# from Falk\nc = 2\n'],
  ['[a]\nb = 0\n', 'a.b', { stress: 1 }, '[a]\nb = { stress = 1 }\n'],
  ['n = 1\n\n# SI\n[domain]\n', 'parameters.a', 1, 'n = 1\n\n[parameters]\na = 1\n\n# SI\n[domain]\n'],
  ['[domain]\n', 'name', 'Bar', 'name = "Bar"\n\n[domain]\n'],
  ['', 'solver.method', 'paper', '[solver]\nmethod = "paper"\n'],
])('in %j, %s becomes %j', (text, path, value, expected) => {
  expect(setValue(text, path.split('.'), value)).toBe(expected);
});

test('text that is not TOML is not edited', () => {
  expect(faultOf(() => setValue('a = 1\nb =', ['a'], 2)).line).toBe(2);
});

test('a key is renamed where it stands, but not over another', () => {
  const text = '[parameters]\na = 1 # K\nb = 2\n';
  expect(renameKey(text, ['parameters', 'a'], 'β')).toBe('[parameters]\n"β" = 1 # K\nb = 2\n');
  expect(faultOf(() => renameKey(text, ['parameters', 'a'], 'b')).cause).toContain('already in use');
});

describe('after any series of edits', () => {
  const SECTIONED = `# c1
name = """two
# lines""" # c2

[parameters] # c3
a = 1 # c4
"α" = 'x # y'

# c5
[energy.table]
file = "w.csv" # c6

[energy]
V = "u" # c7
[boundary]
left = { stress = 1 } # c8
right.stress = 2 # c9`;
  const DOTTED = `# c1
parameters.a = 1 # c2
energy = { table = { file = "w" }, V = 0 } # c3
domain.x = [0, 1] # c4
boundary.left.stress = 1 # c5
`;
  const start = fc.constantFrom('', '# c1', SECTIONED, DOTTED, `\ufeff${SECTIONED.replaceAll('\n', '\r\n')}`);
  const PATHS = `name notes parameters.a parameters.α parameters.b domain.x domain.cells energy.W energy.V energy.table
    energy.table.file energy.table.columns boundary.left boundary.left.stress boundary.right boundary.right.stress
    solver.method parameters`;
  const scalar = fc.oneof(fc.double(), fc.integer(), fc.string({ unit: 'binary', maxLength: 5 }), fc.string());
  const value = fc.oneof(
    scalar,
    fc.constant(undefined),
    fc.array(scalar, { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('stress', 'file', 'a b'), scalar, { minKeys: 1, noNullPrototype: true }),
  );
  const path = fc.constantFrom(...PATHS.split(/\s+/).map((each) => each.split('.')));
  const edits = fc.array(fc.tuple(path, value), { minLength: 1, maxLength: 6 });

  /** The same edit on a plain object. */
  function edited(table, [key, ...rest], to) {
    if (rest.length === 0) return { ...table, [key]: to };
    if (!isTable(table[key]) && to === undefined) return table;
    return { ...table, [key]: edited(isTable(table[key]) ? table[key] : {}, rest, to) };
  }

  /** A table that has lost its last key may stay or go. */
  function pruned(table) {
    const entries = Object.entries(table).map(([key, item]) => [key, isTable(item) ? pruned(item) : item]);
    const kept = entries.filter(([, item]) => item !== undefined);
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  }

  test('the text means what the edits say, and keeps every comment', () => {
    fc.assert(
      fc.property(start, edits, (original, steps) => {
        const text = steps.reduce((each, [at, to]) => setValue(each, at, to), original);
        const model = steps.reduce((each, [at, to]) => edited(each, at, to), readDocument(original));
        expect(pruned(readDocument(text))).toEqual(pruned(model));
        expect(text.match(/# c\d/g)).toEqual(original.match(/# c\d/g));
        if (original.includes('\r\n')) expect(text).not.toMatch(/[^\r]\n/);
      }),
      { seed: 6, numRuns: 3000 },
    );
  });
});
