// The [axes] section: what a problem calls its quantities, and their units. Nothing in it changes an answer.
import { spellOut } from '../formula/greek.ts';
import { documentOrEmpty, isTable, valueAt, type TomlTable, type TomlValue } from './document.ts';
import { ProblemError } from './problem-error.ts';
import { checkLabel } from './schema.ts';
import { list, nearest, quote } from './wording.ts';

/** Plain text on one line. Either part may be missing. */
export interface Label {
  name?: string;
  unit?: string;
}

export interface Labels {
  x: Label;
  y: Label;
  /** The first field, and its slope along x. */
  u: Label;
  slope: Label;
  W: Label;
  stress: Label;
  energy: Label;
  /** Each field, in the problem's order. */
  fields: Map<string, Label>;
  /** Each slope, as `ux`, `uy` or `vx`. */
  slopes: Map<string, Label>;
  /** Each parameter, spelled as under [parameters]. */
  parameters: Map<string, Label>;
}

/** What every problem has, besides its fields and parameters. */
export const LABELLED = ['x', 'y', 'slope', 'W', 'stress', 'energy'];
const LONGEST = 80;
/** "Temperature (K)" or "Entropy [J/(mol K)]" */
const WITH_UNIT = /^(?:(.*?) )??(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^[\]]*)\])$/;

const oneLine = (text: TomlValue | undefined): string =>
  typeof text === 'string' ? text.replace(/[\s\p{Cc}]+/gu, ' ').trim() : '';

function labelOf(given: TomlValue | undefined): Label {
  const whole = oneLine(given).slice(0, 2 * LONGEST);
  const [, before = '', round = '', square = ''] = WITH_UNIT.exec(whole) ?? ['', whole];
  const parts = isTable(given) ? [given.name, given.unit] : [before, round || square];
  const [name, unit] = parts.map((part) => oneLine(part).slice(0, LONGEST));
  return { ...(name && { name }), ...(unit && { unit }) };
}

const entriesAt = (document: TomlTable, ...path: string[]): [string, TomlValue][] => {
  const section = valueAt(document, path);
  return isTable(section) ? Object.entries(section) : [];
};

function namesIn(document: TomlTable): Record<'fields' | 'slopes' | 'parameters', string[]> {
  const given = valueAt(document, ['energy', 'fields']);
  const named = Array.isArray(given) ? given.filter((name) => typeof name === 'string') : [];
  const fields = named.length > 0 ? named : ['u'];
  return {
    fields,
    slopes: fields.flatMap((name) => [`${name}x`, `${name}y`]),
    parameters: entriesAt(document, 'parameters').map(([name]) => name),
  };
}

/** Never throws: what is missing or malformed has an empty label. */
export function labelsOf(text: string): Labels {
  const document = documentOrEmpty(text);
  const [own, ofParameters] = [['axes'], ['axes', 'parameters']].map(
    (path) => new Map(entriesAt(document, ...path).map(([key, given]) => [spellOut(key), given])),
  );
  const label = (key: string, fallback?: TomlValue): Label => labelOf(own.get(spellOut(key)) ?? fallback);
  const { fields, slopes, parameters } = namesIn(document);
  return {
    x: label('x'),
    y: label('y'),
    u: label(fields[0]),
    slope: label('slope', own.get(spellOut(slopes[0]))),
    W: label('W'),
    stress: label('stress'),
    energy: label('energy'),
    fields: new Map(fields.map((name) => [name, label(name)])),
    slopes: new Map(slopes.map((name) => [name, label(name, own.get('slope'))])),
    parameters: new Map(
      parameters.map((name) => [name, labelOf(ofParameters.get(spellOut(name)) ?? own.get(spellOut(name)))]),
    ),
  };
}

/** An axis's title: "Temperature (K)". `fallback` stands in for a missing name, as in "T (K)". */
export function titleOf(label: Label | undefined, fallback: string): string {
  const name = label?.name ?? fallback;
  return label?.unit ? `${name} (${label.unit})` : name;
}

function checkEntries(entries: [string, TomlValue][], path: string[], known: string[]): void {
  const spelled = new Set(known.map(spellOut));
  for (const [key, given] of entries) {
    if (!spelled.has(spellOut(key))) {
      const guess = nearest(key, known);
      const advice = guess ? `Did you mean ${guess}?` : `It has ${list(known) || 'no parameters'}.`;
      const place = [...path, ...(/^[\p{L}\p{N}_]{1,40}$/u.test(key) ? [key] : [])].join('.');
      throw new ProblemError(place, `The problem has no ${quote(key)} to label. ${advice}`);
    }
    const label = typeof given === 'string' ? { name: given } : checkLabel(given, [...path, key]);
    if (Object.values(label).some((part) => oneLine(part).length > LONGEST)) {
      throw new ProblemError([...path, key].join('.'), `A name or a unit has at most ${LONGEST} characters.`);
    }
  }
}

/** Throws ProblemError for a label that is malformed, or that names nothing in the problem. */
export function checkLabels(document: TomlTable): void {
  const { fields, slopes, parameters } = namesIn(document);
  const own = entriesAt(document, 'axes').filter(([key, given]) => key !== 'parameters' || !isTable(given));
  checkEntries(own, ['axes'], [...new Set([...LABELLED, ...fields, ...parameters, ...slopes])]);
  checkEntries(entriesAt(document, 'axes', 'parameters'), ['axes', 'parameters'], parameters);
}
