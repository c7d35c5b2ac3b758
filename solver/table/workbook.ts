// From an .xlsx file's bytes to its text. Only `decode.ts` loads this, and only once it meets a workbook.
import { gzipSync, strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from 'fflate';
import readSheets from 'read-excel-file/universal';
import { LIMITS, megabytes } from '../problem/limits.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { count } from '../problem/wording.ts';
import { isPlain, isUndecided, UNCALCULATED } from './numbers.ts';
import { joinSheets } from './sheets.ts';

/** Room for a million rows of two columns. */
const MOST_UNPACKED = 160 * 2 ** 20;
/** The library fills the whole rectangle from A1 to a sheet's last row and column. */
const MOST_CELLS = 20_000_000;
const LAST_ROW = 1_048_576;

const WANTED = /^xl\/(?!calcChain|charts|drawings|externalLinks|pivot|theme).*\.(xml|rels)$/;
const ROW_OR_CELL = /<(?:\w+:)?row\b([^<>]*)>|<((?:\w+:)?)c\b([^<>]*?)(?:\/>|>([^]*?)(?:<\/\2c>|$))/g;

const refusal = (cause: string): ProblemError => new ProblemError('', cause);
const damaged = (): ProblemError => refusal('The workbook is damaged. Open it in a spreadsheet and save it again.');
const tooLarge = (limit: string): ProblemError =>
  refusal(`The workbook holds more than the limit of ${limit}. Save the table's own columns as CSV.`);

const wordAt = (bytes: Uint8Array, at: number): number =>
  new DataView(bytes.buffer, bytes.byteOffset).getUint32(at, true);

/** fflate checks no checksums, and one flipped bit could change a digit. A gzip file ends with the same CRC-32. */
function checkSums(bytes: Uint8Array, parts: Unzipped): void {
  const listed = new Set<number>();
  for (let at = bytes.indexOf(0x50); at >= 0 && at + 20 <= bytes.length; at = bytes.indexOf(0x50, at + 1)) {
    if (bytes[at + 1] === 0x4b && bytes[at + 2] === 1 && bytes[at + 3] === 2) listed.add(wordAt(bytes, at + 16));
  }
  for (const part of Object.values(parts)) {
    const packed = gzipSync(part, { level: 0 });
    if (!listed.has(wordAt(packed, packed.length - 8))) throw damaged();
  }
}

function unpack(bytes: Uint8Array): Unzipped {
  const names = new Set<string>();
  let size = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      names.add(name);
      if (WANTED.test(name)) size += originalSize;
      if (size > MOST_UNPACKED) throw tooLarge(`${megabytes(MOST_UNPACKED)} when unpacked`);
      return WANTED.test(name);
    },
  });
  if (!names.has('xl/workbook.xml')) {
    const kind = names.has('content.xml')
      ? 'an OpenDocument file'
      : names.has('xl/workbook.bin')
        ? 'an .xlsb workbook'
        : 'a zip archive';
    throw refusal(`The file is ${kind}, which cannot be read. Save the table as .xlsx or CSV.`);
  }
  checkSums(bytes, parts);
  return parts;
}

const columnOf = (letters: string): number =>
  [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
const lettersOf = (column: number): string =>
  column > 0 ? lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : '';

/**
 * The library reads an error such as #N/A, and a formula with no stored value, as an empty cell, and a row of those would
 * vanish. They become text here. It also needs each cell's address, which is optional. Gives the rectangle's size too.
 */
function mendSheet(xml: string): [mended: string, cells: number] {
  let [row, column, rows, columns] = [0, 0, 0, 0];
  const mend = (whole: string, ofRow?: string, prefix = '', attributes = '', inner = ''): string => {
    if (ofRow !== undefined) {
      [row, column] = [Number(/\sr=["'](\d+)/.exec(ofRow)?.[1] ?? row + 1), 0];
      if (row > LAST_ROW) throw damaged();
      return whole;
    }
    const letters = /\sr=["']([A-Z]+)/.exec(attributes)?.[1];
    column = letters ? columnOf(letters) : column + 1;
    if (inner) [rows, columns] = [row, Math.max(columns, column)];
    const isUncalculated =
      inner.includes(`<${prefix}f`) && !/<(\w+:)?v>[^<]/.test(inner) && !/\st=["']str/.test(attributes);
    const isError = /\st=["']e["']/.test(attributes);
    if (letters && !isUncalculated && !isError) return whole;
    const address = `r="${lettersOf(column)}${row}"`;
    if (isUncalculated) return `<c ${address} t="str"><v>${UNCALCULATED}</v></c>`;
    return `<c ${address}${isError ? ' t="str"' : attributes}>${inner}</c>`;
  };
  return [xml.replace(ROW_OR_CELL, mend), rows * columns];
}

function repack(parts: Unzipped): ArrayBuffer {
  let total = 0;
  for (const name of Object.keys(parts).filter((each) => /^xl\/worksheets\/[^/]+$/.test(each))) {
    const [mended, cells] = mendSheet(strFromU8(parts[name]));
    total += cells;
    if (total > MOST_CELLS) throw tooLarge(`${count(MOST_CELLS)} cells, counting the empty ones before the last`);
    parts[name] = strToU8(mended);
  }
  // Left uncompressed, the parts are read without a worker, which the page may not start.
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

const hasDecimalComma = (cell: unknown): boolean => typeof cell === 'string' && cell.includes(',') && isPlain(cell);

function textOf(rows: unknown[][]): string {
  // Numbers stored as text may have decimal commas, beside true numbers, which are written with points.
  const hasCommas = rows.some((row) => row.some((cell) => hasDecimalComma(cell) && !isUndecided(String(cell))));
  const cellText = (cell: unknown): string => {
    if (typeof cell === 'number') return String(cell);
    if (cell instanceof Date) return cell.toJSON()?.slice(0, 10) ?? '#DATE!';
    if (typeof cell !== 'string') return cell === true ? 'TRUE' : cell === false ? 'FALSE' : '';
    const text = cell.replace(/[\p{Cc}\u2028]+/gu, ' ');
    if (hasCommas && hasDecimalComma(text)) return text.replace(',', '.');
    return text.includes('"') || text.startsWith('# Workbook') ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => row.map(cellText).join('\t')).join('\n');
}

/** Every sheet, with the values that the spreadsheet last worked out, to the last digit. Throws ProblemError. */
export async function workbookText(bytes: Uint8Array): Promise<string> {
  try {
    const sheets = await readSheets(repack(unpack(bytes)));
    const text = joinSheets(sheets.map(({ sheet, data }) => ({ name: sheet.replace(/\s/g, ' '), text: textOf(data) })));
    if (text.length > LIMITS.tableBytes) throw tooLarge(`${megabytes(LIMITS.tableBytes)} of text`);
    return text;
  } catch (error) {
    throw error instanceof ProblemError ? error : damaged();
  }
}
