// The problem file as TOML, before any key has a meaning.
import { parse, TomlError } from 'smol-toml';
import { LIMITS, megabytes } from './limits.ts';
import { outlineOf } from './outline.ts';
import { ProblemError } from './problem-error.ts';
import { count, quote } from './wording.ts';

export type TomlValue = string | number | boolean | Date | TomlValue[] | TomlTable;
export interface TomlTable {
  [key: string]: TomlValue;
}

/** A problem nests four deep at most: energy.table.points[0]. */
const DEEPEST = 32;

export const isTable = (value: unknown): value is TomlTable =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

export function valueAt(root: TomlValue | undefined, path: string[]): TomlValue | undefined {
  return path.reduce((value, key) => (isTable(value) && Object.hasOwn(value, key) ? value[key] : undefined), root);
}

/** Ordinary objects and numbers: a long integer such as 40000000000000000 is as good as 4e16. */
function plain(value: unknown, depth: number): TomlValue {
  if (depth > DEEPEST) throw new ProblemError('', `Keys and lists are nested more than ${DEEPEST} deep.`);
  if (typeof value === 'bigint') return Number(value);
  if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1));
  if (!isTable(value)) return value as TomlValue;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item, depth + 1)]));
}

/** The first row whose patterns fit the parser's complaint and the line gives the cause. */
const CAUSES: [complaint: RegExp, line: RegExp, cause: string][] = [
  [/redefine/, /^/, 'This key or section is given twice.'],
  [/nested/, /^/, `Lists are nested more than ${DEEPEST} deep.`],
  [/^/, /=\s*[“”„‘’]|=\s*"[^"]*[“”]\s*$/, 'Curly quotes do not work. Use straight ones: "…".'],
  [
    /^/,
    /^[^"'#]*[\u00a0\u2000-\u200b\u202f\ufeff]/,
    'An invisible or non-breaking space is here. Type the line again.',
  ],
  [/escape/, /^/, 'A backslash is special between double quotes. Write / in a path, or use single quotes.'],
  [/^/, /^\s*\[[^\]"=,\d]*$/, 'The name of a section needs a closing ].'],
  [/key/, /^\s*[\w.]*[^\0-\x7f][^\s="']*\s*=/, 'A name with letters beyond A to Z needs quotes, as in "α" = 1.'],
  [/^/, /=\s*(#.*)?$/, 'A value must follow the = sign.'],
  [/^/, /=\s*'[^']*'[^']*'/, `A prime ends single quotes early. Use double ones: "u'^2".`],
  [/string/, /^[^"]*("[^"]*"[^"]*)*"[^"]*$|^[^']*'[^']*$/, 'The quotes are never closed.'],
  [/control/, /^/, 'A control character is here, which a problem file cannot hold.'],
  [/unfinished (array|table)|comma/, /^/, 'A comma or a closing bracket is missing in or before this line.'],
  [/^/, /^[^"'#]*[−–]\d/, 'Outside quotes, a minus must be the plain hyphen: -1.'],
  [/^/, /=\s*[-+]?\d+,\d+\s*(#.*)?$/, 'Decimals take a point, as in 0.5.'],
  [/^/, /^[^"'#]*([=[,\s][-+]?\.\d|\d\.([^\d]|$))/, 'A number needs a digit on each side of its point: 0.5, 2.0.'],
  [/leading zero/, /^/, 'A number cannot start with a spare zero.'],
  [/end-of-line/, /=\s*["'[{]/, 'Something follows the value. Put each key on its own line, and # before a comment.'],
  [/value|numeric|date|end-of-line|underscore/, /=/, 'Formulas and words need quotes, as in "2*pi" or "natural".'],
  [/key/, /^/, 'A line must be key = value, a [section] or a # comment.'],
  [/^/, /^/, 'A value is malformed, or the list before it is not closed. Formulas and words need quotes.'],
];

function explain(text: string, error: TomlError): ProblemError {
  const complaint = error.message.split('\n')[0];
  const line = (text.split('\n', error.line).at(-1) ?? '').replace(/^\ufeff|\r$/g, '').slice(0, 500);
  const cause = CAUSES.find(([first, second]) => first.test(complaint) && second.test(line))?.[2];
  const subject = line.trim() === '' ? 'this as TOML' : quote(line.trim());
  return new ProblemError('', `Cannot read ${subject}. ${cause}`, error.line);
}

function checkSize(text: string): void {
  const refuse = (cause: string): never => {
    throw new ProblemError('', `The problem ${cause}.`);
  };
  if (text.length > LIMITS.problemBytes) refuse(`is larger than the limit of ${megabytes(LIMITS.problemBytes)}`);
  if (text.length <= LIMITS.keys) return;
  const { keys, lists, commas } = outlineOf(text);
  if (keys > LIMITS.keys) refuse(`has more keys than the limit of ${count(LIMITS.keys)}`);
  // A key's own list is no row. A row has two commas, and any list may end in one more.
  if (Math.max(lists - keys, (commas - lists - keys) / 2) > LIMITS.tableRows)
    refuse(`lists more points than the limit of ${count(LIMITS.tableRows)} rows`);
}

/** The raw TOML as a plain object. Throws ProblemError. */
export function readDocument(text: string): TomlTable {
  checkSize(text);
  try {
    return plain(parse(text, { integersAsBigInt: 'asNeeded', maxDepth: DEEPEST }), 0) as TomlTable;
  } catch (error) {
    throw error instanceof TomlError ? explain(text, error) : error;
  }
}

/** For callers that only look for something, and leave it to `readProblem` to report a broken file. */
export function documentOrEmpty(text: string): TomlTable {
  try {
    return readDocument(text);
  } catch (error) {
    if (error instanceof ProblemError) return {};
    throw error;
  }
}
