import { expect, test } from 'vitest';
import { describeEnvelope } from '../../../solver/solve.ts';
import { decodeTable } from '../../../solver/table/decode.ts';
import { readTable } from '../../../solver/table/read.ts';
import { faultOf } from '../problem/samples.ts';
import { OVERSIZED } from './oversized.ts';

const WALLS = [-Infinity, Infinity];
const read = async (bytes) => readTable((await decodeTable(bytes)).text);

test.each(OVERSIZED)('refuses %s', (_, bytes, refusal) => expect(read(bytes())).rejects.toThrow(refusal));

test('a million rows are read', () => {
  expect(readTable(Array.from({ length: 1_000_000 }, (_, i) => `${i} 1\n`).join('')).slopes.length).toBe(1_000_000);
});

test.each([
  ['0 0\n5e-324 1\n1 0', 'The slopes 0 and 5e-324 are too close'],
  ['0 0\n1 1\n1e80 0', 'The slope 1e+80 is too large'],
  ['0 0\n12 -5e-310', 'The energies are too small'],
  ['0 1e308\n1 1\n2 0', 'The energy 1e+308 is too large to compute with. If it stands for infinity'],
])('the envelope of %j is out of range, and is refused', (text, cause) => {
  const W = { kind: 'table', ...readTable(text), endSlopes: WALLS };
  expect(faultOf(() => describeEnvelope(W, WALLS)).cause).toContain(cause);
});

test('a tangent whose stress underflows is still found', () => {
  const W = { kind: 'table', ...readTable('-12.34375 0\n-6 1\n0 -5e-310'), endSlopes: WALLS };
  expect(describeEnvelope(W, WALLS).gaps).toMatchObject([{ from: -12.34375, to: 0 }]);
});
