// Small .xlsx files, written as a spreadsheet writes them.
import { strToU8, zipSync } from 'fflate';

/** A number, shared text, nothing, or a cell's own attributes and contents. */
type Cell = number | string | null | [attributes: string, inner: string];

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Each sheet is its rows, or their XML. */
type Sheets = Record<string, Cell[][] | string>;

export function partsOf(sheets: Sheets): Record<string, Uint8Array> {
  const strings: string[] = [];
  function cellXml(cell: Cell, address: string): string {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    const [attributes, inner] = typeof cell === 'number' ? ['', `<v>${cell}</v>`] : cell;
    return `<c r="${address}" ${attributes}>${inner}</c>`;
  }
  const rowXml = (row: Cell[], r: number) =>
    `<row r="${r + 1}">${row.map((cell, c) => cellXml(cell, String.fromCharCode(65 + c) + (r + 1))).join('')}</row>`;
  const each = (write: (name: string, id: number) => string) =>
    Object.keys(sheets)
      .map((name, i) => write(name, i + 1))
      .join('');
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${each((name, id) => `<sheet name="${name}" sheetId="${id}" r:id="rId${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, id) => `<Relationship Id="rId${id}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="2"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
  };
  Object.values(sheets).forEach((rows, i) => {
    const data = typeof rows === 'string' ? rows : rows.map(rowXml).join('');
    parts[`xl/worksheets/sheet${i + 1}.xml`] = `<worksheet ${MAIN}><sheetData>${data}</sheetData></worksheet>`;
  });
  parts['xl/sharedStrings.xml'] = `<sst ${MAIN}>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`;
  return Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]));
}

export const workbook = (sheets: Sheets, level: 0 | 1 | 6 = 6): Uint8Array => zipSync(partsOf(sheets), { level });
