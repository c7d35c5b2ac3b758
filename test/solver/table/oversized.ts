// Table files past each limit, with the words that must refuse them.
import { constants, deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { LIMITS } from '../../../solver/problem/limits.ts';
import { partsOf, workbook } from './workbooks.ts';

const { tableBytes, tableRows } = LIMITS;
const filled = (piece: string) => Buffer.alloc(tableBytes - (tableBytes % piece.length), piece);
const repeated = (count: number, piece: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => piece(k)).join('');

/** A workbook whose sheet unpacks to so many megabytes, whatever size it declares. */
export function swollenWorkbook(megabytes: number, declared = megabytes * 2 ** 20) {
  const block = deflateRawSync(Buffer.alloc(2 ** 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([...Array(megabytes).fill(block), deflateRawSync('')]);
  const name = 'xl/worksheets/sheet1.xml';
  const book = Buffer.from(zipSync({ ...partsOf({ Data: [] }), [name]: packed }, { level: 0 }));
  for (const method of [book.indexOf(name) - 22, book.lastIndexOf(name) - 36]) {
    book.writeUInt16LE(8, method);
    book.writeUInt32LE(declared, method + 14);
  }
  return book;
}

const ROWS = 'the limit of 1,000,000 rows';
const LINES = 'the limit of 3,000,000 lines';
const VALUES = 'the limit of 1,000,000 values';
const CELL = 'the limit of 10,000 characters';

export const OVERSIZED: [name: string, bytes: () => Uint8Array, refusal: string][] = [
  ['one byte too many', () => Buffer.alloc(tableBytes + 1, '1 1\n'), 'the limit of 50 MB'],
  ['one row too many', () => Buffer.from('1 1\n'.repeat(tableRows + 1)), ROWS],
  ['50 MB of short rows', () => filled('1 1\n'), LINES],
  ['50 MB of quoted rows', () => filled('"1.234567890";"1.234567890"\r\n'), ROWS],
  ['50 MB of blank lines', () => filled('\r'), LINES],
  ['50 MB of comments', () => filled('#\n'), LINES],
  ['an endless line of numbers', () => filled('1 '), VALUES],
  ['an endless line of quoted numbers', () => filled('"1",'), VALUES],
  ['an endless number', () => filled('1'), CELL],
  ['an endless line of wide digits', () => Buffer.from('１'.repeat(tableBytes / 3)), CELL],
  [
    'a workbook with one row too many',
    () => workbook({ Long: '<row><c><v>1</v></c></row>'.repeat(tableRows + 1) }, 0),
    ROWS,
  ],
  ['a workbook that unpacks to 4 GB', () => swollenWorkbook(4000), 'the limit of 160 MB'],
  ['one that unpacks to 40 GB and declares 1 MB', () => swollenWorkbook(40_000, 2 ** 20), 'is damaged'],
  [
    'a sheet with a cell at the far end of 100,000 rows',
    () => workbook({ Far: repeated(100_000, (k) => `<row><c r="XFD${k + 1}"><v>1</v></c></row>`) }),
    'the limit of 50 MB of text',
  ],
  ['a cell beyond any sheet', () => workbook({ Far: '<row><c r="A99999999999"><v>1</v></c></row>' }), 'is damaged'],
];
