// Changes one key of a problem's text and leaves every other character alone. The form, the sliders and --set use it.
import type { AST } from 'toml-eslint-parser';
import { isTable, readDocument, valueAt, type TomlValue } from './document.ts';
import { entriesOf, startsWith, type Entry } from './locate.ts';
import { ProblemError } from './problem-error.ts';
import { quote } from './wording.ts';

export type { TomlValue } from './document.ts';

/** A new section goes in its usual place. */
const SECTIONS = ['parameters', 'domain', 'energy', 'boundary', 'solver', 'microstructure', 'axes', 'sweep'];

const keyText = (key: string): string => (/^[\w-]+$/.test(key) ? key : valueText(key));

export function numberText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  if (Object.is(value, -0)) return '-0.0';
  const scientific = value.toExponential().replace('e+', 'e');
  const inFull = String(value);
  return Math.abs(value) > Number.MAX_SAFE_INTEGER || scientific.length + 2 < inFull.length ? scientific : inFull;
}

function valueText(value: TomlValue): string {
  if (typeof value === 'number') return numberText(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`;
  if (isTable(value)) {
    const pairs = Object.entries(value).filter(([, item]) => item !== undefined);
    return pairs.length > 0 ? `{ ${pairs.map(([key, item]) => pairText([key], item)).join(', ')} }` : '{}';
  }
  // JSON's strings are TOML's too, but for DEL and half a surrogate pair.
  const whole = typeof value === 'string' ? value.replace(/\p{Cs}/gu, '�') : value;
  return JSON.stringify(whole).replaceAll('\x7f', '\\u007f');
}

const pairText = (path: string[], value: TomlValue): string => `${path.map(keyText).join('.')} = ${valueText(value)}`;

const splice = (text: string, [from, to]: [number, number], insert: string): string =>
  text.slice(0, from) + insert + text.slice(to);

const newlineOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

function lineStart(text: string, offset: number): number {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  return start === 0 && text.startsWith('\ufeff') ? 1 : start;
}

/** The offset of the next line. */
const lineEnd = (text: string, offset: number): number => text.indexOf('\n', offset) + 1 || text.length;

function insertLines(text: string, offset: number, lines: string[]): string {
  const unfinished = offset > lineStart(text, offset);
  return splice(text, [offset, offset], [...(unfinished ? [''] : []), ...lines, ''].join(newlineOf(text)));
}

/** The start of a node's line, or of the comments that sit directly on it. */
function startWithComments(text: string, node: Entry['node'], floor: number): number {
  let start = lineStart(text, node.range[0]);
  while (start > floor + 1 && /^\s*#/.test(text.slice(lineStart(text, start - 1), start))) {
    start = lineStart(text, start - 1);
  }
  return start;
}

/** Goes item by item through a list that keeps its length, which spares its layout and comments. */
function replace(text: string, node: AST.TOMLContentNode, old: TomlValue | undefined, value: TomlValue): string {
  if (old !== undefined && valueText(old) === valueText(value)) return text;
  if (
    node.type !== 'TOMLArray' ||
    !Array.isArray(old) ||
    !Array.isArray(value) ||
    node.elements.length !== value.length
  ) {
    return splice(text, node.range, valueText(value));
  }
  return node.elements.reduceRight((edited, element, i) => replace(edited, element, old[i], value[i]), text);
}

function removeEntry(text: string, { node }: Entry): string {
  const [from] = node.range;
  if (node.parent.type === 'TOMLInlineTable') {
    const siblings: Entry['node'][] = node.parent.body;
    const index = siblings.indexOf(node);
    if (index + 1 < siblings.length) return splice(text, [from, siblings[index + 1].range[0]], '');
    if (index > 0) return splice(text, [siblings[index - 1].range[1], node.range[1]], '');
    return splice(text, node.parent.range, '{}');
  }
  const to = node.type === 'TOMLTable' ? node.key.range[1] : node.range[1];
  const end = lineEnd(text, to);
  // A comment beside the key may be the only record of where a constant came from.
  const comment = /#[^]*/.exec(text.slice(to, end))?.[0] ?? '';
  return splice(text, [lineStart(text, from), end], comment);
}

function remove(text: string, path: string[]): string {
  for (;;) {
    const doomed = entriesOf(text).filter((entry) => startsWith(entry.path, path));
    if (doomed.length === 0) return text;
    // Whole lines go in one pass. Inside braces each removal moves the commas, so the text is read again.
    const lines = doomed.filter(({ node }) => node.parent.type !== 'TOMLInlineTable');
    text = (lines.length > 0 ? lines : doomed.slice(0, 1)).reduceRight(removeEntry, text);
  }
}

function insertSection(text: string, entries: Entry[], [name, ...rest]: string[], value: TomlValue): string {
  const lines = [`[${keyText(name)}]`, pairText(rest, value)];
  const top = entries.filter(({ node }) => node.parent.type === 'TOMLTopLevelTable');
  const later = SECTIONS.includes(name) ? SECTIONS.slice(SECTIONS.indexOf(name) + 1) : [];
  const next = top.findIndex(({ path, node }) => node.type === 'TOMLTable' && later.includes(path[0]));
  if (next < 0) return insertLines(text, text.length, /(^|\n\s*\n)$/.test(text.slice(-80)) ? lines : ['', ...lines]);
  const floor = next > 0 ? top[next - 1].node.range[1] : text.length;
  return insertLines(text, startWithComments(text, top[next].node, floor), [...lines, '']);
}

function insert(text: string, entries: Entry[], path: string[], value: TomlValue): string {
  const holder = entries
    .filter((entry) => startsWith(path, entry.path))
    .sort((a, b) => a.path.length - b.path.length)
    .at(-1);
  const rest = path.slice(holder?.path.length ?? 0);
  const pair = pairText(rest, value);
  if (holder?.node.type === 'TOMLKeyValue') {
    const braces = holder.node.value;
    const last = braces.type === 'TOMLInlineTable' ? braces.body.at(-1) : undefined;
    if (last) return splice(text, [last.range[1], last.range[1]], `, ${pair}`);
    return splice(text, braces.range, `{ ${pair} }`);
  }
  const isRootPair = ({ node }: Entry): boolean =>
    node.type === 'TOMLKeyValue' && node.parent.type === 'TOMLTopLevelTable';
  const rootPairs = entries.filter(isRootPair);
  if (!holder && rest.length > 1 && !rootPairs.some((entry) => entry.path[0] === rest[0])) {
    return insertSection(text, entries, rest, value);
  }
  const last = holder ? (holder.node.body.at(-1) ?? holder.node) : rootPairs.at(-1)?.node;
  if (last) return insertLines(text, lineEnd(text, last.range[1]), [pair]);
  if (entries.length === 0) return insertLines(text, text.length, [pair]);
  return insertLines(text, lineStart(text, entries[0].node.range[0]), [pair, '']);
}

/** Sets the key at `path`, or removes it for `undefined`. Throws ProblemError if the text is not TOML. */
export function setValue(text: string, path: string[], value: TomlValue | undefined): string {
  const old = valueAt(readDocument(text), path);
  if (value === undefined) return remove(text, path);
  if (isTable(old) && isTable(value) && Object.values(value).some((item) => item !== undefined)) {
    // Key by key, so that a table stays in the style it was written in. New keys go first, lest it vanish meanwhile.
    const keys = new Set([...Object.keys(value), ...Object.keys(old)]);
    return [...keys].reduce((edited, key) => setValue(edited, [...path, key], valueAt(value, [key])), text);
  }
  const entries = entriesOf(text);
  const list = entries.find(({ node, path: at }) => 'kind' in node && node.kind === 'array' && startsWith(path, at));
  if (list) return setValue(remove(text, list.path), path, value);
  const { node } = entries.find((entry) => entry.path.length === path.length && startsWith(entry.path, path)) ?? {};
  if (node?.type === 'TOMLKeyValue') return replace(text, node.value, old, value);
  return old === undefined ? insert(text, entries, path, value) : setValue(remove(text, path), path, value);
}

/** Renames the last key of `path` where it stands. Formulas that use the old name are left as they are. */
export function renameKey(text: string, path: string[], newName: string): string {
  const document = readDocument(text);
  if (path.at(-1) === newName) return text;
  if (valueAt(document, [...path.slice(0, -1), newName]) !== undefined) {
    throw new ProblemError(path.join('.'), `The name ${quote(newName)} is already in use.`);
  }
  return entriesOf(text).reduceRight((edited, { path: whole, node }) => {
    const key = startsWith(whole, path) && node.key.keys[path.length - 1 - (whole.length - node.key.keys.length)];
    return key ? splice(edited, key.range, keyText(newName)) : edited;
  }, text);
}
