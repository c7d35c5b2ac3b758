// From an .xlsx file's bytes to its text. Only `decode.ts` loads this, and only once it meets a workbook.
// It is our own because read-excel-file takes minutes over a long sheet, fills in a sparse one, and reads #N/A as empty.
import { LIMITS } from '../../problem/limits.ts';
import { ProblemError } from '../../problem/problem-error.ts';
import { count } from '../../problem/wording.ts';
import { joinSheets, type Sheet } from '../sheets.ts';
import { damaged, tooLarge } from './refusals.ts';
import { sheetText, type Book } from './worksheet.ts';
import { attribute, elementsOf, stringOf, unescaped } from './xml.ts';
import { Zip } from './zip.ts';

const WORKBOOK = 'xl/workbook.xml';
const MOST_SHEETS = 1000;
const OTHER_KINDS = { 'content.xml': 'an OpenDocument file', 'xl/workbook.bin': 'an .xlsb workbook' };
/** The built-in number formats that show dates and times. */
const DATE_FORMATS = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

const [nameOf, relationOf, idOf, typeOf, targetOf] = ['name', String.raw`\w+:id`, 'Id', 'Type', 'Target'].map(
  attribute,
);
const [formatOf, codeOf] = ['numFmtId', 'formatCode'].map(attribute);

/** Such as "d-mmm", but not `0.00 "mm"` or "[Red]0". */
function isDateCode(code: string): boolean {
  const bare = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|\.0+|General/gi, '');
  return /[dmyhs]/i.test(bare) && !/[0#]/.test(bare);
}

function dateStylesOf(styles: string): boolean[] {
  const within = (list: string, name: string): string[] =>
    elementsOf(elementsOf(styles, list).at(0)?.inner ?? '', name).map(({ attributes }) => attributes);
  const own = new Map(within('numFmts', 'numFmt').map((each) => [formatOf(each), unescaped(codeOf(each) ?? '')]));
  return within('cellXfs', 'xf').map((style) => {
    const code = own.get(formatOf(style));
    return code === undefined ? DATE_FORMATS.test(formatOf(style) ?? '') : isDateCode(code);
  });
}

/** The workbook's other parts, by their ids. */
async function relationsOf(zip: Zip): Promise<Map<string | undefined, { kind?: string; path: string }>> {
  const relations = elementsOf(await zip.text('xl/_rels/workbook.xml.rels'), 'Relationship');
  return new Map(
    relations.map(({ attributes }) => {
      const target = unescaped(targetOf(attributes) ?? '');
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target.replace(/^\.\//, '')}`;
      return [idOf(attributes), { kind: typeOf(attributes)?.split('/').at(-1), path }];
    }),
  );
}

async function sheetsIn(zip: Zip): Promise<Sheet[]> {
  if (!zip.has(WORKBOOK)) {
    const kind = Object.entries(OTHER_KINDS).find(([part]) => zip.has(part))?.[1] ?? 'a zip archive';
    throw new ProblemError('', `The file is ${kind}, which cannot be read. Save the table as .xlsx or CSV.`);
  }
  const [workbook, relations] = [await zip.text(WORKBOOK), await relationsOf(zip)];
  const shared = async (wanted: string): Promise<string> => {
    const path = [...relations.values()].find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`;
    return zip.has(path) ? zip.text(path) : '';
  };
  const listed = elementsOf(workbook, 'sheet');
  if (listed.length === 0) throw damaged();
  if (listed.length > MOST_SHEETS) throw tooLarge(`${count(MOST_SHEETS)} sheets`);
  const book: Book = {
    strings: elementsOf(await shared('sharedStrings'), 'si').map(({ inner }) => stringOf(inner)),
    dateStyles: dateStylesOf(await shared('styles')),
    epoch: /date1904=["'](1|true)/.test(workbook) ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
    room: LIMITS.tableBytes,
  };
  const sheets: Sheet[] = [];
  for (const { attributes } of listed) {
    const part = relations.get(relationOf(attributes));
    if (!part) throw damaged();
    // A sheet that is one chart has no cells, but keeps its number.
    const text = part.kind === 'worksheet' ? sheetText(await zip.text(part.path), book) : '';
    sheets.push({ name: unescaped(nameOf(attributes) ?? '').replace(/[\s\p{Cc}]/gu, ' '), text });
  }
  return sheets;
}

/** Every sheet. Throws ProblemError. */
export async function workbookText(bytes: Uint8Array): Promise<string> {
  try {
    return joinSheets(await sheetsIn(new Zip(bytes)));
  } catch (error) {
    throw error instanceof ProblemError ? error : damaged();
  }
}
