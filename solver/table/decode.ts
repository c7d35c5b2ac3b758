// From a file's bytes to its text, for problems and tables alike.
import { LIMITS } from '../problem/limits.ts';
import { ProblemError } from '../problem/problem-error.ts';

// Node and browsers both have this, but the solver is compiled with the types of neither.
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };

const begins = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);

/** Without a mark, UTF-16 shows in the zero that is half of each ASCII character. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (begins(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (begins(bytes, [0xfe, 0xff])) return 'utf-16be';
  const head = bytes.subarray(0, 1024);
  const mostlyZero = (parity: number): boolean =>
    head.filter((byte, i) => byte === 0 && i % 2 === parity).length > head.length / 4;
  return mostlyZero(1) ? 'utf-16le' : mostlyZero(0) ? 'utf-16be' : undefined;
}

export interface Decoded {
  text: string;
  /** In words, for the user. */
  encoding: string;
}

const ZIP = [0x50, 0x4b, 3, 4];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

function decode(bytes: Uint8Array, failing: (bytes: Uint8Array) => string): Decoded {
  const utf16 = utf16Of(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), encoding: 'UTF-16' };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'UTF-8' };
  } catch {
    return { text: failing(bytes), encoding: 'Windows-1252' };
  }
}

function asWindows1252(bytes: Uint8Array): string {
  // Unless it streams, Node in some versions decodes Windows-1252 as Latin-1, and loses – and ’.
  const body = bytes.subarray(begins(bytes, [0xef, 0xbb, 0xbf]) ? 3 : 0);
  return new TextDecoder('windows-1252').decode(body, { stream: true });
}

function lineWith(character: string, text: string): number {
  let line = 1;
  for (let at = text.indexOf(character) - 1; at >= 0; at--) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++;
  }
  return line;
}

function refuse(bytes: Uint8Array): never {
  const line = lineWith('\ufffd', new TextDecoder('utf-8').decode(bytes));
  throw new ProblemError('', `Line ${line} is not in UTF-8. Save the file as UTF-8.`);
}

function textOf(bytes: Uint8Array, failing: (bytes: Uint8Array) => string): Decoded {
  if (begins(bytes, ZIP) || begins(bytes, OLD_OFFICE)) {
    throw new ProblemError('', 'The file is a workbook or an archive, not text.');
  }
  const { text, encoding } = decode(bytes, failing);
  if (text.includes('\0')) {
    throw new ProblemError(
      '',
      `The file is not plain text: line ${lineWith('\0', text)} holds a zero byte. Save it as UTF-8.`,
    );
  }
  // A lone CR ends lines in old Mac files, and TOML does not allow it. DOS ended a file with Ctrl-Z.
  // The table reader takes any line ending, so a text too long for a problem is spared millions of replacements.
  const lines = text.length > LIMITS.problemBytes ? text : text.replaceAll('\r\r\n', '\r\n').replace(/\r(?!\n)/g, '\n');
  return { text: lines.endsWith('\x1a') ? lines.slice(0, -1) : lines, encoding };
}

/** A workbook, or UTF-8 or UTF-16, marked or not, and failing those Windows-1252. Throws ProblemError. */
export async function decodeTable(bytes: Uint8Array): Promise<Decoded> {
  if (begins(bytes, OLD_OFFICE)) {
    const cause = 'The file is an old .xls workbook, or one locked with a password.';
    throw new ProblemError('', `${cause} Save it as .xlsx with no password, or as CSV.`);
  }
  if (!begins(bytes, ZIP)) return textOf(bytes, asWindows1252);
  const { workbookText } = await import('./workbook/read.ts');
  return { text: await workbookText(bytes), encoding: 'Excel workbook' };
}

/** A problem gets saved again, so a wrong guess at its code page would ruin its notes. Throws ProblemError. */
export const decodeProblem = (bytes: Uint8Array): Decoded => textOf(bytes, refuse);

/** How each kind of file is read, wherever it comes from. */
export const FILE_KINDS = {
  problem: { limit: LIMITS.problemBytes, decode: decodeProblem },
  table: { limit: LIMITS.tableBytes, decode: decodeTable },
};

export type FileKind = keyof typeof FILE_KINDS;
