// Whatever a table file holds, it gives an envelope or a clear error. TWINWELL_FUZZ sets the number of cases in all.
import fc from 'fast-check';
import { strFromU8, strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openingOf, readingOf } from '../../renderer/import/reading.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import { describeEnvelope } from '../../solver/solve.ts';
import { decodeTable } from '../../solver/table/decode.ts';
import { readTable } from '../../solver/table/read.ts';
import { unlessRefused } from '../solver/problem/samples.ts';
import { partsOf, workbook } from '../solver/table/workbooks.ts';

const CASES = Number(process.env.TWINWELL_FUZZ ?? 1500);
const TIMEOUT = 120_000 + 20 * CASES;
const share = (part) => ({ seed: 5, numRuns: Math.ceil(part * CASES) });
const WALLS = [-Infinity, Infinity];

const ODD_CELLS = [
  ...['', ' ', '-', '+', '.', ',', '"', '""', "'", '#', '%', '!', '//', '|', '---', '[', ']', '{', '}', '(eV)', 'eV'],
  ...['NaN', 'inf', '#N/A', '####', '1e999', '1e308', '-1e308', '5e-324', '1.0D-03', '−1', '1,5', '1,250', '1.250'],
  ...['1 250', '1\u202f250', '５', '2×10⁻¹', '5%', '="1"', '"1"', '"a\nb"', 'strain', 'energy', 'sep=;', '\ufeff'],
  ...['# Workbook sheet: A', '__proto__', '\0', '\ud800', '\u2028'],
];
const modest = fc.integer({ min: -4000, max: 4000 }).map((whole) => whole / 64);
const number = fc.oneof(
  { weight: 8, arbitrary: modest },
  { weight: 4, arbitrary: fc.integer({ min: -3, max: 3 }) },
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);
const oddCell = fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...ODD_CELLS) }, fc.string({ unit: 'binary' }));
const separator = fc.constantFrom(',', ';', '\t', ' ', ', ', '  ', '|');
const oddRow = fc.array(fc.oneof(number, oddCell), { maxLength: 5 });

/** Rows of numbers, with a few odd ones among them. */
const rows = fc
  .tuple(
    fc.integer({ min: 2, max: 4 }).chain((width) => fc.array(fc.array(number, { minLength: width, maxLength: width }))),
    fc.array(fc.tuple(fc.nat(), oddRow), { maxLength: 2 }),
  )
  .map(([plain, odd]) => odd.reduce((all, [at, row]) => all.toSpliced(at % (all.length + 1), 0, row), plain));

const text = fc.oneof(
  {
    weight: 3,
    arbitrary: fc
      .tuple(rows, separator, fc.constantFrom('\n', '\r\n', '\r'))
      .map(([all, between, ending]) => all.map((row) => row.join(between)).join(ending)),
  },
  fc.array(fc.oneof(number, oddCell, separator, fc.constant('\n')), { size: 'medium' }).map((all) => all.join('')),
);

/** Some scale and offset for each column, as other units give. */
const size = fc.integer({ min: -320, max: 305 }).map((power) => 10 ** power);
const scaled = fc
  .tuple(fc.array(fc.tuple(modest, modest), { minLength: 2 }), size, size, fc.constantFrom(0, 1e3, 1e15))
  .map(([points, a, b, offset]) => points.map(([s, W]) => `${a * (s + offset)} ${b * (W + offset)}`).join('\n'));

const choices = fc.record({
  columns: fc.oneof(
    { weight: 5, arbitrary: fc.constant(undefined) },
    fc.constantFrom([2, 1], [1, 3], [4, 2], ['strain', 'energy']),
  ),
  smooth: fc.boolean(),
  endSlopes: fc.oneof(fc.constant(WALLS), fc.tuple(modest, modest), fc.tuple(fc.constant(-Infinity), number)),
});

const splices = (insert) => fc.array(fc.tuple(fc.nat(), fc.nat(3), insert), { maxLength: 3 });
const byteSplices = splices(fc.array(fc.nat(255), { maxLength: 3 }));
const spliced = (bytes, edits) =>
  Uint8Array.from(edits.reduce((all, [at, cut, put]) => all.toSpliced(at % (all.length + 1), cut, ...put), [...bytes]));

function checkEnvelope({ slopes, energies }, { smooth, endSlopes }) {
  expect(slopes.every((slope, k) => Number.isFinite(slope + energies[k] * 0) && !(slope <= slopes[k - 1]))).toBe(true);
  const report = describeEnvelope({ kind: 'table', slopes, energies, endSlopes, smooth }, WALLS);
  expect([...report.slope, ...report.W, ...report.envelope].some(Number.isNaN), 'NaN in the curves').toBe(false);
  expect(report.gaps.filter(({ from, to, stress }) => !(from < to && Number.isFinite(stress)))).toEqual([]);
}

async function check(bytes, chosen) {
  try {
    const file = { name: 'w', ...(await decodeTable(bytes)) };
    const shown = readingOf(openingOf(file), undefined, 'energy');
    expect(Boolean(shown.table), 'the import dialog has points or a fault').toBe(!shown.fault);
    checkEnvelope(readTable(file.text, { columns: chosen.columns }), chosen);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    expect(error.fault.cause).toMatch(/^[^\p{Cc}]{15,600}[.?]$/u);
    expect(error.fault.cause.replace(/"[^]*"/, '')).not.toMatch(/undefined|NaN|\[object/);
  }
}

const utf8 = (written) => Buffer.from(written);
const fuzz = (name, part, files) =>
  test(name, () => fc.assert(fc.asyncProperty(files, choices, check), share(part)), TIMEOUT);

fuzz('any text', 0.4, text.map(utf8));
fuzz('numbers of any size', 0.15, scaled.map(utf8));

fuzz(
  'any bytes',
  0.15,
  fc.oneof(
    fc.uint8Array({ size: 'medium' }),
    fc
      .tuple(text, fc.constantFrom('utf8', 'utf16le', 'latin1'), byteSplices)
      .map(([written, encoding, edits]) => spliced(Buffer.from(written, encoding), edits)),
  ),
);

const ODD_XML = [
  ...['<', '>', '"', '&', '&#1114112;', '/', '9', '99999999', 'e99', 'ZZZZ', '-', '<row>', '</row>', '<row r="0"/>'],
  ...['<c>', '</c>', '<c/>', '<v>', '<f/>', ' t="s"', ' t="e"', ' t="d"', ' t="b"', ' s="2"', ' s="99"', '<!--'],
];
const book = fc.tuple(rows, rows).map(([First, Second]) => ({ First, Second }));

fuzz(
  'any workbook',
  0.15,
  fc.oneof(
    fc.tuple(book, byteSplices).map(([sheets, edits]) => spliced(workbook(sheets), edits)),
    fc.tuple(book, fc.nat(), splices(fc.constantFrom(...ODD_XML))).map(([sheets, which, edits]) => {
      const parts = partsOf(sheets);
      const name = Object.keys(parts)[which % Object.keys(parts).length];
      const xml = edits.reduce((all, [at, cut, put]) => {
        const from = at % (all.length + 1);
        return all.slice(0, from) + put + all.slice(from + cut);
      }, strFromU8(parts[name]));
      return zipSync({ ...parts, [name]: strToU8(xml) }, { level: 0 });
    }),
  ),
);

test(
  'whatever stands among its rows, a table loses no point in silence',
  () => {
    const points = fc.uniqueArray(fc.tuple(modest, modest), { minLength: 5, selector: ([slope]) => slope });
    const odd = fc.array(fc.tuple(fc.nat(), oddRow), { minLength: 1, maxLength: 2 });
    const keepsAll = (plain, inserted, between) => {
      const all = inserted.reduce((sofar, [at, row]) => sofar.toSpliced(at % (sofar.length + 1), 0, row), plain);
      const table = unlessRefused(() => readTable(all.map((row) => row.join(between)).join('\n')));
      if (!table || table.remarks.length > 0) return;
      expect(Array.from(table.slopes, (slope, k) => [slope, table.energies[k]])).toEqual(expect.arrayContaining(plain));
    };
    fc.assert(fc.property(points, odd, separator, keepsAll), share(0.15));
  },
  TIMEOUT,
);
