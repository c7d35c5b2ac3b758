// What made an export, and how a CSV file records it.
import { csv, type Columns, type Csv } from './csv-text.ts';

export interface Provenance {
  /** Of the app. */
  version: string;
  /** The whole text of each. */
  problems: string[];
  caveat?: string;
}

/** A cell of Excel holds 32,767 characters. */
const LONGEST_NAME = 32_000;
/** Each costs two bytes a row. */
const MOST_COLUMNS = 16;
const CUT_SHORT = '&cut=the rest is too long to record';

/** As in a URL's query, but for the marks that no reader of CSV minds, which keep the text legible. */
const escaped = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'))
    .replace(/%(20|2F|3A|3C|3D|3E|3F|5B|5D|5E|7B|7D)/g, decodeURIComponent)
    .replace(/'| $/g, (mark) => (mark === ' ' ? '%20' : '%27'));

/**
 * Adds a last column of zeros, whose name is the record, as a query string in ASCII. Anywhere else it would trip a
 * reader: pandas on a comment, and NumPy on a cell of text, a quoted comma or a short row. An empty table has it too.
 */
export function recorded({ rows, columns }: Csv, { version, problems, caveat }: Provenance): Csv {
  const fields = [
    ['twinwell', version],
    ...(caveat ? [['caveat', caveat]] : []),
    ...problems.map((text) => ['problem', text]),
  ];
  const whole = fields.map(([key, value]) => `${key}=${escaped(value)}`).join('&');
  const room = MOST_COLUMNS * LONGEST_NAME;
  const record = whole.length > room ? whole.slice(0, room - CUT_SHORT.length).replace(/%.?$/, '') + CUT_SHORT : whole;
  const added: Columns = {};
  for (let part = 0; part * LONGEST_NAME < record.length; part++) {
    const prefix = part === 0 ? '' : `twinwell-${part + 1}:`;
    added[prefix + record.slice(part * LONGEST_NAME, (part + 1) * LONGEST_NAME)] = () => 0;
  }
  return csv(rows, { ...columns, ...added });
}
