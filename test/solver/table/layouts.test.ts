import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeEnvelope } from '../../../solver/solve.ts';
import { decodeTable } from '../../../solver/table/decode.ts';
import { headingsOf } from '../../../solver/table/layout.ts';
import { openTable, readTable } from '../../../solver/table/read.ts';

const NO_LIMITS = [-Infinity, Infinity];
// prettier-ignore
const POINTS = [[-1.5, 0.25], [-0.001, 12.5], [0, -3], [0.75, 1e-7], [2, 1250.5]];

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'marked UTF-8': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'unmarked big-endian UTF-16': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('−', '\x96'), 'latin1'),
};

const habits = fc.record({
  separator: fc.constantFrom(',', ', ', ';', '; ', '\t', ' ', '   '),
  comma: fc.boolean(),
  quoted: fc.boolean(),
  exponent: fc.constantFrom('', 'e', 'D'),
  minus: fc.constantFrom('-', '−'),
  above: fc.subarray(['Bain path of iron, relaxed', '# 12 × 12 × 12 k-points', '% run 7', '']),
  header: fc.constantFrom(
    [],
    [['strain', 'energy']],
    [['c/a', 'E(eV/Å)']],
    [
      ['strain', 'energy'],
      ['%', 'eV'],
    ],
  ),
  gaps: fc.boolean(),
  trailing: fc.boolean(),
  // In order of energy, the columns look swapped, and that rightly gets a remark.
  order: fc
    .shuffledSubarray(POINTS, { minLength: POINTS.length })
    .filter((order) => new Set(order.slice(1).map(([, energy], k) => energy > order[k][1])).size > 1),
  across: fc.boolean(),
  ending: fc.constantFrom('\n', '\r\n', '\r'),
  last: fc.boolean(),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
});

function fileOf({ separator, comma, quoted, exponent, minus, above, header, order, across, ...rest }) {
  function cell(value) {
    const text = (exponent ? value.toExponential(6).replace('e', exponent) : String(value)).replaceAll('-', minus);
    const local = comma && (quoted || !separator.includes(',')) ? text.replace('.', ',') : text;
    return quoted ? `"${local}"` : local;
  }
  const down = [...header.slice(0, across ? 1 : 2), ...order.map((point) => point.map(cell))];
  const rows = across ? [0, 1].map((i) => down.map((row) => row[i])) : down;
  const lines = rows.map((row) => row.join(separator) + (rest.trailing ? separator : ''));
  const text = [...above, ...lines].join(rest.ending.repeat(rest.gaps ? 2 : 1));
  return ENCODINGS[rest.encoding](text + (rest.last ? rest.ending : ''));
}

test('any mix of habits reads as the clean file does', async () => {
  const clean = readTable(POINTS.join('\n'));
  await fc.assert(
    fc.asyncProperty(habits, async (chosen) => {
      const { remarks, ...points } = readTable((await decodeTable(fileOf(chosen))).text);
      // The title has as many words as two rows have values.
      const unexpected = remarks.filter((remark) => !(chosen.across && remark.includes('not as two points')));
      expect({ ...points, remarks: unexpected }).toEqual(clean);
    }),
    { seed: 11, numRuns: 2000 },
  );
});

test.each([
  ['Strain (%),Energy [meV/atom]', ['Strain', '%', 'Energy', 'meV/atom']],
  ['V / Å^3,E in eV', ['V', 'Å^3', 'E', 'eV']],
  ['c/a,W(x)', ['c/a', '', 'W(x)', '']],
  ['x_Cr,energy_eV', ['x_Cr', '', 'energy', 'eV']],
  ['strain,energy\n1,J/m^3', ['strain', '', 'energy', 'J/m^3']],
  ['Strain,Energy\n,(kJ/mol)\nmeasured,fitted', ['Strain', '', 'Energy', 'kJ/mol']],
  ['"Strain\n(%)","Energy\n(eV)"', ['Strain', '%', 'Energy', 'eV']],
  ['Iron, relaxed\n# volume,energy', ['volume', '', 'energy', '']],
])('the header %j gives names and units', (header, parts) => {
  const { layout } = openTable(`${header}\n${POINTS.join('\n')}`);
  expect([headingsOf(layout).flatMap(({ name, unit }) => [name, unit]), layout.rows.length]).toEqual([parts, 5]);
});

// Other people's files, which the project may not hold. Each is checked too where it can be had.
const REAL = new URL('../../../../shared/data/', import.meta.url);

test.each([
  ['Fe_BainPath_DFT.csv', '0.5, -1.5\n1, -1\n1.5, -2.5\n', 30, [0.7461, 0.8152, 1.0588, 1.7313]],
  ['Fe_BainPath_GAP_lei.csv', '0.5 -1.5 0.5 2.3\n1 -1 1 2.4\n1.5 -2.5 1.5 2.5', 65, [0.76, 0.84, 1.02, 1.72]],
  ['Fe_sfe_iron_110.csv', 'd E(eV/Ang^2) E(J/m^2)\n0.5 -1.5 3\n1 -1 2\n1.5 -2.5 4\n', 101, [0, 2.45, 2.45, 4.9]],
  ['Fe_eos_dft.csv', '1,5; -2,5\n1; -1\n0,5; -1,5\n', 14, []],
  ['Cu_e-v.dat', '#  cell volume    free energy\n   0.5   -1.5\n   1   -1\n   1.5   -2.5\n', 11, []],
  ['random_potential.txt', '  5.0e-01  1.0e+00  1.5e+00\n  -1.5e+00  -1.0e+00  -2.5e+00\n', 11, null],
])('reads the layout of %s', async (name, own, points, tangents) => {
  expect(readTable(own)).toMatchObject({
    slopes: Float64Array.of(0.5, 1, 1.5),
    energies: Float64Array.of(-1.5, -1, -2.5),
  });
  if (!existsSync(REAL)) return;
  const { remarks, ...table } = readTable((await decodeTable(readFileSync(new URL(name, REAL)))).text);
  expect([table.slopes.length, remarks]).toEqual([points, []]);
  const { gaps } = describeEnvelope({ kind: 'table', ...table, endSlopes: NO_LIMITS }, NO_LIMITS);
  if (tangents) expect(gaps.flatMap(({ from, to }) => [from, to])).toEqual(tangents.map((at) => expect.closeTo(at, 4)));
});
