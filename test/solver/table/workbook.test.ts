import { strFromU8, strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeTable } from '../../../solver/table/decode.ts';
import { readTable } from '../../../solver/table/read.ts';
import { partsOf, workbook } from './workbooks.ts';

const THIRD = 1 / 3;
// prettier-ignore
const ROWS = [[-1.5, THIRD], [0, -3e-21], [2, 1250.5]];
const TABLE = { slopes: Float64Array.of(-1.5, 0, 2), energies: Float64Array.of(THIRD, -3e-21, 1250.5), remarks: [] };

const read = async (bytes, options = {}) => readTable((await decodeTable(bytes)).text, { name: 'w.xlsx', ...options });
const withCell = (cell) => ROWS.with(1, [0, cell]);

// prettier-ignore
test.each([
  ['a bare sheet', ROWS],
  ['a title, a header, a margin and a gap', [['Iron at 300 K'], [], [null, 'Strain', 'Energy\n(eV)'], ...ROWS.map((row) => [null, ...row]), []]],
  ['a formula by its stored value', withCell(['', '<f>B1*2</f><v>-3E-21</v>'])],
  ['every digit of a cell shown with two', withCell(['s="1"', '<v>-3E-21</v>'])],
  ['numbers stored as text', [['−1.5', THIRD], [' 0 ', ['t="inlineStr"', '<is><t>-3.0D-21</t></is>']], [2, '1250.5']]],
  ['text with decimal commas among numbers', [['-1,5', THIRD], [0, -3e-21], [2, '1250,5']]],
  ['two rows', [['slope', -1.5, 0, 2], ['W', THIRD, -3e-21, 1250.5]]],
  ['a CSV file opened as one column', ROWS.map((row) => [row.join(',')])],
  ['notes with numbers beside the table', ROWS.map((row, i) => [...row, null, i === 1 ? null : '5" bar, 3 4'])],
  ['cells with no addresses', ROWS.map((row) => `<row>${row.map((value) => `<c><v>${value}</v></c>`).join('')}</row>`).join('')],
])('reads %s', async (_, rows) => expect(await read(workbook({ Sheet1: rows }))).toEqual(TABLE));

const rewritten = (sheets, change) =>
  zipSync(
    Object.fromEntries(Object.entries(partsOf(sheets)).map(([name, xml]) => [name, strToU8(change(strFromU8(xml)))])),
  );

test.each([
  ['prefixes on its elements', (xml) => xml.replace(/<(\/?)(?!Relationship)(?=\w)/g, '<$1x:')],
  ['single quotes and indents', (xml) => xml.replaceAll('"', "'").replaceAll('><', '>\n  <')],
  ['absolute paths', (xml) => xml.replace('Target="', 'Target="/xl/')],
  [
    'a number format with letters',
    (xml) =>
      xml.replace('<cellXfs>', '<numFmts><numFmt numFmtId="0" formatCode="[Red]0.0&quot;mm&quot;"/></numFmts>$&'),
  ],
  [
    'text in two fonts',
    (xml) => xml.replace('<t>W</t>', '<r><t>&#87;</t></r><r><rPr><b/></rPr><t/></r><rPh><t>w</t></rPh>'),
  ],
])('reads a workbook written with %s', async (_, change) => {
  const book = rewritten({ 'A &amp; B': [['s', 'W'], ...ROWS] }, change);
  expect(await read(book, { sheet: 'A & B', columns: ['s', 'W'] })).toEqual(TABLE);
});

test('text with thousands points stands beside true numbers', async () => {
  const rows = [
    [0, 1.251],
    [1, '1.251'],
    [2, '2.500,5'],
  ];
  expect([...(await read(workbook({ Data: rows }))).energies]).toEqual([1.251, 1251, 2500.5]);
});

test('a stray cell in the far corner of a sheet is named', async () => {
  const stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
  const { remarks, ...table } = await read(
    rewritten({ Data: ROWS }, (xml) => xml.replace('</sheetData>', `${stray}$&`)),
  );
  expect({ ...table, remarks: [] }).toEqual(TABLE);
  expect(remarks).toEqual([expect.stringContaining('Line 1048576')]);
});

test('of several sheets it reads the one asked for, or else the first with a table, and says so', async () => {
  const book = workbook({ Notes: [['T', 300, 5]], Empty: [], Cold: withCell(7), Hot: ROWS });
  const first = await read(book);
  expect([first.energies[1], first.remarks]).toEqual([7, [expect.stringContaining('"Cold" was read, not "Hot"')]]);
  for (const sheet of ['Hot', 'hot', 4, '4']) expect(await read(book, { sheet })).toEqual(TABLE);
  await expect(read(book, { sheet: 'Colt' })).rejects.toThrow('There is no sheet "Colt". Did you mean "Cold"?');
  await expect(read(book, { sheet: 'Empty' })).rejects.toThrow('sheet "Empty": The table has no rows');
  expect(() => readTable('0 1\n1 2', { sheet: 1 })).toThrow('not a workbook');
});

const ERROR = ['t="e"', '<f>NA()</f><v>#N/A</v>'];
const UNCALCULATED = ['', '<f>A1+1</f><v></v>'];

test.each([
  [[ERROR, ERROR], 'The slope "#N/A" is not a finite number'],
  [[UNCALCULATED, UNCALCULATED], 'The slope is a formula with no stored value'],
  [[0, null], 'The energy is missing'],
  [[0, ['s="2"', '<v>45000</v>']], 'The energy "2023-03-15" is not a number'],
])('the row %j is refused by its number', async (row, cause) => {
  for (const at of [0, 1, 2]) {
    const book = workbook({ Data: [['s', 'W'], [], ...ROWS.with(at, row)] });
    await expect(read(book)).rejects.toThrow(`In "w.xlsx", sheet "Data", line ${at + 3}: ${cause}`);
  }
});

test('a workbook that is damaged, too large or of another kind is refused', async () => {
  const book = Buffer.from(workbook({ Data: ROWS }, 0));
  const [flipped, swollen] = [Buffer.from(book), Buffer.from(book)];
  flipped.write('7', book.indexOf('1250.5'));
  swollen.writeUInt32LE(2 ** 30, book.indexOf('PK\x01\x02') + 24);
  const cases = [
    [book.subarray(0, book.length / 2), 'is damaged'],
    [flipped, 'is damaged'],
    [swollen, 'the limit of 160 MB'],
    [workbook({ Back: '<row r="2"><c><v>1</v></c></row><row r="1"><c><v>2</v></c></row>' }), 'is damaged'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'an old .xls workbook'],
    [zipSync({ 'content.xml': new Uint8Array(1) }), 'an OpenDocument file'],
  ];
  for (const [bytes, cause] of cases) await expect(decodeTable(bytes)).rejects.toThrow(cause);
});
