// The inputs in which runs differ. A default written out, a comment or a space makes no difference.
import { spellOut } from '../formula/greek.ts';
import { SIDES } from '../problem/boundary.ts';
import { documentOrEmpty, isTable, type TomlTable, type TomlValue } from '../problem/document.ts';
import { gridOf } from '../report/extent.ts';
import { formatNumber } from '../report/number.ts';
import type { ComparedRun } from './run.ts';
import { GivenTable } from './tables.ts';

export interface Entry {
  /** Empty where the run has no such input. */
  text: string;
  /** With every digit, for a file. */
  exact: number | string;
  /** How a table departs from the reference's, or that the value is a default. */
  remark?: string;
  /** The first run with the same value. */
  sameAs: number;
}

export interface Input {
  /** As in the problem file: "parameters.T". */
  key: string;
  /** "T" */
  label: string;
  /** Whether it is part of what is minimised, and not of how. */
  isOfProblem: boolean;
  /** By run. */
  entries: Entry[];
}

type Value = TomlValue | GivenTable | undefined;
/** By the key spelt out, as α and alpha are one parameter. */
type Inputs = Map<string, { key: string; value: Value }>;

const SECTIONS = ['parameters', 'energy', 'domain', 'boundary', 'solver', 'microstructure', 'axes', 'twinwell'];
const PLAIN_NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;
/** Beyond these, two numbers differ only by the rounding of a sweep's steps. */
const MOST_DIGITS = 15;
const LEAST_DIGITS = 6;

const sectionOf = (value: TomlValue | undefined): TomlTable => (isTable(value) ? value : {});

function readInputs({ source, result, appVersion }: ComparedRun): Inputs {
  const document = documentOrEmpty(source.text);
  const inputs = new Map<string, Value>();
  const add = (prefix: string, keys: Record<string, Value>): void => {
    for (const [key, value] of Object.entries(keys)) inputs.set(`${prefix}.${key}`, value);
  };
  function addTable(key: string, given: TomlTable, defaults: TomlTable): void {
    const { file: _file, points: _points, columns: _columns, sheet: _sheet, ...rest } = given;
    inputs.set(key, new GivenTable(given, source));
    add(key, { ...defaults, ...rest });
  }

  for (const [name, value] of Object.entries(sectionOf(document.parameters))) {
    if (isTable(value)) addTable(`parameters.${name}`, value, { interpolation: 'linear' });
    else inputs.set(`parameters.${name}`, value);
  }
  const { table, ...energy } = sectionOf(document.energy);
  const open = [-Infinity, Infinity];
  add('energy', { fields: ['u'], W: undefined, V: 0, slopes: open, ...energy });
  if (isTable(table)) addTable('energy.table', table, { interpolation: 'linear', end_slopes: open });
  const grid = gridOf(result);
  add('domain', { ...sectionOf(document.domain), cells: grid.length > 1 ? grid.join(' × ') : grid[0] });
  const boundary = sectionOf(document.boundary);
  for (const side of SIDES.slice(0, 2 * grid.length)) {
    inputs.set(`boundary.${side}`, boundary[side] ?? boundary.all ?? 'natural');
  }
  add('solver', { method: result.method, search: true, ...sectionOf(document.solver) });
  add('microstructure', sectionOf(document.microstructure));
  add('axes', sectionOf(document.axes));
  inputs.set('twinwell.version', appVersion);
  return new Map([...inputs].map(([key, value]) => [key.split('.').map(spellOut).join('.'), { key, value }]));
}

const known = new WeakMap<ComparedRun, Inputs>();

function inputsOf(run: ComparedRun): Inputs {
  const inputs = known.get(run) ?? readInputs(run);
  known.set(run, inputs);
  return inputs;
}

const numberIn = (value: Value): number | undefined =>
  typeof value === 'number' || (typeof value === 'string' && PLAIN_NUMBER.test(value)) ? Number(value) : undefined;

function textOf(value: Value, write: (number: number) => string): string {
  if (value === undefined) return '';
  if (value instanceof GivenTable) return value.describe();
  const number = numberIn(value);
  if (number !== undefined) return write(number);
  if (Array.isArray(value)) return `[${value.map((item) => textOf(item, write)).join(', ')}]`;
  if (!isTable(value)) return String(value).trim();
  return Object.entries(value)
    .map(([key, item]) => `${key} = ${textOf(item, write)}`)
    .sort()
    .join(', ');
}

const rounded = (value: Value, digits: number): string => textOf(value, (number) => formatNumber(number, digits));

function isSame(a: Value, b: Value): boolean {
  if (a instanceof GivenTable || b instanceof GivenTable) {
    return a instanceof GivenTable && b instanceof GivenTable && a.equals(b);
  }
  // The space in "a b" is a product, and stays.
  const [first, second] = [a, b].map((value) =>
    rounded(value, MOST_DIGITS)
      .replace(/\s+/g, ' ')
      .replace(/ ?([^\p{L}\p{N}_ .]) ?/gu, '$1'),
  );
  return first === second;
}

function entriesOf(key: string, runs: ComparedRun[], reference: number): Entry[] | null {
  const [section, name] = key.split('.');
  const given = runs.map((run) => inputsOf(run).get(key)?.value);
  const values = given.map((value, k) => value ?? (section === 'solver' ? runs[k].result.settings[name] : undefined));
  const sameAs = values.map((value) => values.findIndex((other) => isSame(value, other)));
  if (sameAs.every((first) => first === 0)) return null;

  const tellsApart = (digits: number): boolean =>
    new Set(values.map((value) => rounded(value, digits))).size >= new Set(sameAs).size;
  let digits = LEAST_DIGITS;
  while (digits < MOST_DIGITS && !tellsApart(digits)) digits++;
  const theirs = values[reference];
  return values.map((value, k) => {
    const isChanged = value instanceof GivenTable && theirs instanceof GivenTable && sameAs[k] !== sameAs[reference];
    const isDefault = given[k] === undefined && value !== undefined;
    return {
      text: rounded(value, digits),
      exact: numberIn(value) ?? textOf(value, String),
      remark: isChanged ? value.changeFrom(theirs) : isDefault ? 'default' : undefined,
      sameAs: sameAs[k],
    };
  });
}

function labelOf(key: string): string {
  const [section, ...rest] = key.split('.');
  if (section === 'twinwell') return 'Twinwell';
  return (['boundary', 'axes'].includes(section) ? [section, ...rest] : rest).join(' ');
}

export function differingInputs(runs: ComparedRun[], reference: number): Input[] {
  const keys = new Map(runs.flatMap((run) => [...inputsOf(run)]));
  const place = (key: string): number => SECTIONS.indexOf(key.split('.')[0]);
  return [...keys]
    .sort(([a], [b]) => place(a) - place(b))
    .flatMap(([spelt, { key }]) => {
      const entries = entriesOf(spelt, runs, reference);
      const isOfProblem = place(key) <= SECTIONS.indexOf('boundary') && key !== 'domain.cells';
      return entries ? [{ key, label: labelOf(key), isOfProblem, entries }] : [];
    });
}
