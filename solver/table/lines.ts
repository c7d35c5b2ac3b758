// The lines of a table file: those that hold something, and the comments.
import { LIMITS } from '../problem/limits.ts';
import { halfWidth } from '../problem/wording.ts';
import { isPlain } from './numbers.ts';
import { checkSize, HEADING_LINES, tooManyRows } from './size.ts';

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

export interface Lines {
  content: Line[];
  /** The first ones, without their marks, as one may be the header. */
  comments: Line[];
  commentCount: number;
}

const SAMPLE_LINES = 200;
const LONGEST_RULE = 500;
const LONGEST_CELL = 2000;

// A spreadsheet's #N/A is a missing value, and taking it for a comment would drop its row. So is the #### of a narrow column.
const COMMENT = /^\s*"?(#(?!N\/[ABD]|Н\/Д|NV\b|[¡¿]?[\p{Lu}/0]+[!?]|#{2,}"?[\t;,])|%|!|\/\/|@)[#%!/@]*/u;
const TRAILING_COMMENT = /(?<=[\d.])[ \t]+(#(?!N\/[ABD]|Н\/Д|NV\b|[¡¿]?[\p{Lu}/0]+[!?])|!|\/\/).*/u;
const RULE = /^\s*(```\w*|[|+: ]*[-=_]{3}[-=_|+: ]*)\s*$/;
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
/** A row as Python, Julia or Mathematica prints it. */
const BRACKETED = /^\s*[[{(]+([^[\]{}()]*\d[\s.]{0,20})[\]})]+[,;]?\s*$/;
/** Nearly every line is such a row of bare or quoted numbers, and needs no cleaning. */
const ORDINARY = /^(?:[ \t]*-?\d[-+\d.,; \teE]*|"-?\d[-+\d.,eE]*"[,;\t]"-?\d[-+\d.,eE]*")$/;
const OPEN_CELL = /(^|[,;\t])"[^"]*$/;
/** The rest of a quoted cell that holds line breaks, if none of its lines begins as a row would. */
const REST_OF_CELL = /^(?:[^"\r\n]|""|(?:\r\n|\r(?!\n)|\n)(?!\s*[-+−]?[\d.]))*"(?=[,;\t\r\n]|$)[^\r\n]*/;

/** A spreadsheet that took each line for one cell saves it whole in quotes. */
function unwrap(line: string): string {
  const inner = /^"((?:[^"]|"")*)"$/.exec(line.length < LONGEST_CELL ? line : '')?.[1] ?? /^"([^"]*)"$/.exec(line)?.[1];
  if (inner !== undefined && !isPlain(inner)) return inner.replaceAll('""', '"');
  return BRACKETED.exec(line)?.[1] ?? line;
}

const leavesCellOpen = (line: string): boolean =>
  line.includes('"') && line.split('"').length % 2 === 0 && OPEN_CELL.test(line);

function addCleaned(lines: Lines, number: number, raw: string): void {
  const line = unwrap(halfWidth(raw).replace(INVISIBLE, ''));
  if (!/[^\s,;"|[\]{}]/.test(line) || (line.length < LONGEST_RULE && RULE.test(line))) return;
  if (!COMMENT.test(line)) lines.content.push({ number, text: line.replace(TRAILING_COMMENT, '') });
  else if (lines.commentCount++ < HEADING_LINES) lines.comments.push({ number, text: line.replace(COMMENT, '') });
}

/** Leaves out blank lines and ruled ones. Throws TableError. */
export function linesOf(text: string): Lines {
  checkSize(text);
  const lines: Lines = { content: [], comments: [], commentCount: 0 };
  const lineBreak = /\r\n?|[\n\u0085\u2028]/g;
  for (let start = 0, next = 1; start < text.length;) {
    const number = next++;
    lineBreak.lastIndex = start;
    let end = lineBreak.exec(text)?.index ?? text.length;
    let line = text.slice(start, end);
    const isOrdinary = ORDINARY.test(line);
    while (!isOrdinary && line.length < LONGEST_CELL && leavesCellOpen(line)) {
      const rest = REST_OF_CELL.exec(text.slice(end, end + LONGEST_CELL))?.[0];
      if (!rest) break;
      const parts = rest.split(/\r\n?|\n/);
      line += parts.join(' ');
      next += parts.length - 1;
      end += rest.length;
    }
    start = end + (text.startsWith('\r\n', end) ? 2 : 1);
    if (isOrdinary) lines.content.push({ number, text: line });
    else if (line) addCleaned(lines, number, line);
    if (lines.content.length > LIMITS.tableRows + HEADING_LINES) throw tooManyRows();
  }
  return lines;
}

/** Lines spread evenly through the file. */
export function sampleOf(lines: Line[]): Line[] {
  const stride = Math.ceil(lines.length / SAMPLE_LINES);
  return Array.from({ length: Math.ceil(lines.length / stride) || 0 }, (_, i) => lines[i * stride]);
}
