import { expect, test } from 'vitest';
import { readDocument } from '../../../solver/problem/document.ts';
import { setValue } from '../../../solver/problem/edit.ts';
import { lineOf } from '../../../solver/problem/locate.ts';
import { LONG_LIST, outlineOf } from '../../../solver/problem/outline.ts';

test.each([
  ['a = 1.5\nb.c = 2.5', 3, 0, 0],
  ['[a.b]\nc = [\n  [1.5, 2.5],\n  [3, 4] # [=\n]\n[d]', 4, 3, 3],
  ['a = { b = [1], c.d = 2 }\n[e]', 6, 1, 1],
  [`"a.b" = "[\\"=" # '\nc = '\\'\nd = [1]`, 3, 1, 0],
  [`a = """\n[b]\n\\"""=""""\nc = '''=['''''\nd = ""\ne = []`, 4, 1, 0],
])('%j has %i keys, %i lists and %i commas', (text, keys, lists, commas) => {
  expect(() => readDocument(text)).not.toThrow();
  expect(outlineOf(text)).toEqual({ keys, lists, commas, longLists: [] });
});

test('a long list keeps its place, and it and the keys around it can be changed', () => {
  const rows = LONG_LIST / 5;
  const text = `[energy]\ntable = { points = [\n${'[1, 2], # ]\n'.repeat(rows)}], sheet = 1 }\nV = 0\n`;
  expect(lineOf(text, 'energy.V')).toBe(rows + 4);
  expect(setValue(text, ['energy', 'V'], 1)).toBe(text.replace('V = 0', 'V = 1'));
  const points = Array(rows).fill([3, 4]);
  const { table } = readDocument(setValue(text, ['energy', 'table', 'points'], points)).energy;
  expect([table.points.length, table.points[0], table.sheet]).toEqual([rows, [3, 4], 1]);
});
