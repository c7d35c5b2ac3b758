// The keys of a problem file and the kind of value that each takes.
import * as z from 'zod/mini';
import { isTable, type TomlTable } from './document.ts';
import { ProblemError } from './problem-error.ts';
import { list, nearest, quote } from './wording.ts';

const FORMAT = 1;

type Pair = [number | string, number | string];

// z.number() refuses inf and nan, which get messages of their own later.
const isQuantity = (value: unknown): value is number | string => typeof value === 'number' || typeof value === 'string';
const isPair = (value: unknown): boolean => Array.isArray(value) && value.length === 2 && value.every(isQuantity);

const quantity = z.custom<number | string>(isQuantity, 'a number, or a formula in quotes');
const formula = z.custom<number | string>(isQuantity, 'a formula in quotes');
const pair = (wanted: string): z.ZodMiniCustom<Pair, Pair> => z.custom<Pair>(isPair, wanted);
const cells = z.custom<number | string | Pair>((value) => isQuantity(value) || isPair(value), 'a count, or [nx, ny]');
const formulas = z.custom<number | string | (number | string)[]>(
  (value) => [value].flat().every(isQuantity),
  'a formula in quotes, or a list with one for each field',
);
const interval = pair('[from, to], as in [0, 1]');
const text = z.string('text in quotes');
const SECTION = 'a section of keys';

const load = z.strictObject({ stress: formulas }, 'a number, a formula in quotes, "natural" or { stress = … }');

const TABLE = '{ file = "…" } or { points = […] }';
const points = (of: string): z.ZodMiniCustom<unknown[], unknown[]> =>
  z.custom<unknown[]>(Array.isArray, `a list of [${of}] pairs`);

const table = z.partial(
  z.strictObject(
    {
      file: z.string("a file's name in quotes"),
      points: points('slope, energy'),
      columns: pair('two column numbers or names, as in [1, 3]'),
      sheet: z.custom<number | string>(isQuantity, "a sheet's name in quotes, or its number from 1"),
      end_slopes: pair('two numbers, as in [-1, 1]'),
      interpolation: text,
    },
    TABLE,
  ),
);

const parameter = z.custom<number | string>(isQuantity, `a number, or a formula in quotes, or a table: ${TABLE}`);
const { file: fileName, columns, sheet, interpolation } = table.shape;
const profile = z.partial(
  z.strictObject({ file: fileName, points: points('x, value'), columns, sheet, interpolation, along: text }, TABLE),
);

const label = z.partial(
  z.strictObject({ name: text, unit: text }, 'text such as "Length (m)", or { name = "…", unit = "…" }'),
);

const domain = z.strictObject({ x: interval, y: z.optional(interval), cells: z.optional(cells) }, SECTION);

// z.array would keep a report on each of millions of wrong items.
const fields = z.custom<string[]>(
  (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  'a list of names, as in ["u"]',
);

const energy = z.partial(
  z.strictObject(
    {
      fields,
      W: formula,
      table,
      slopes: pair('[low, high], as in [0, inf]'),
      V: formula,
    },
    SECTION,
  ),
);

const side = z.unknown();
const boundary = z.partial(z.strictObject({ left: side, right: side, bottom: side, top: side, all: side }, SECTION));

const solver = z.partial(
  z.strictObject(
    {
      method: text,
      initial: formulas,
      minimum: quantity,
      search: z.boolean('true or false'),
      tolerance: quantity,
      max_iterations: quantity,
      max_seconds: quantity,
      gamma: quantity,
      step: quantity,
      bregman_iterations: quantity,
      sweeps: quantity,
      splitting: quantity,
    },
    SECTION,
  ),
);

const microstructure = z.partial(z.strictObject({ teeth: quantity, epsilon: quantity }, SECTION));

// z.record would drop a key named __proto__.
const named = z.optional(z.custom<TomlTable>(isTable, SECTION));

const file = z.strictObject({
  format: z.optional(z.unknown()),
  name: z.optional(text),
  notes: z.optional(text),
  parameters: named,
  domain,
  energy,
  boundary: z.optional(boundary),
  solver: z.optional(solver),
  microstructure: z.optional(microstructure),
  axes: named,
  sweep: named,
});

export type ProblemFile = z.infer<typeof file>;
export type TableSection = z.infer<typeof table>;
export type ProfileSection = z.infer<typeof profile>;
export type SolverSection = z.infer<typeof solver>;

const KEYS = new Map(
  Object.entries({ '': file, domain, energy, 'energy.table': table, boundary, solver, microstructure }).map(
    ([section, { shape }]) => [section, Object.keys(shape)],
  ),
);

function unknownKey(section: string, key: string): ProblemError {
  const inner = section.startsWith('parameters.') ? profile : section.startsWith('axes.') ? label : load;
  const known = KEYS.get(section) ?? Object.keys(inner.shape);
  const guess = nearest(key, known);
  const home = [...KEYS].find(([, keys]) => keys.includes(key))?.[0];
  let advice = `The keys here are ${list(known)}.`;
  if (home !== undefined) advice = `It belongs ${home === '' ? 'above the first section' : `under [${home}]`}.`;
  if (guess && (home === undefined || key.length > 1)) advice = `Did you mean ${guess}?`;
  const place = [section, /^[\p{L}\p{N}_ -]{1,40}$/u.test(key) ? key : ''].filter(Boolean).join('.');
  return new ProblemError(place, `Unknown key ${quote(key)}. ${advice}`);
}

function check<T>(schema: z.ZodMiniType<T>, value: unknown, at: string[]): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  // A misspelt key also leaves the right one missing, and the misspelling is the cause.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const place = [...at, ...issue.path.filter((key) => typeof key === 'string')].join('.');
  if (issue.code === 'unrecognized_keys') throw unknownKey(place, issue.keys[0]);
  if (issue.input !== undefined) throw new ProblemError(place, `This must be ${issue.message}.`);
  if (place === 'domain') throw new ProblemError(place, 'The problem needs a [domain] section, with x = [from, to].');
  if (place === 'energy') throw new ProblemError(place, 'The problem needs an [energy] section, with W or a table.');
  throw new ProblemError(place, `This key is missing. It must be ${issue.message}.`);
}

export const checkQuantity = (value: unknown, at: string[]): number | string => check(quantity, value, at);
export const checkParameter = (value: unknown, at: string[]): number | string | ProfileSection =>
  isTable(value) ? check(profile, value, at) : check(parameter, value, at);
export const checkLabel = (value: unknown, at: string[]): z.infer<typeof label> => check(label, value, at);
export const checkLoad = (value: unknown, at: string[]): z.infer<typeof load> => check(load, value, at);

/** Comes first, as a file for a later version would otherwise fail on keys that are not wrong. */
function checkVersion(document: TomlTable): void {
  const { format = FORMAT } = document;
  if (typeof format === 'number' && Number.isInteger(format) && format > FORMAT) {
    throw new ProblemError('format', `Format ${format} needs a newer Twinwell. This one reads format ${FORMAT}.`);
  }
  if (format !== FORMAT) throw new ProblemError('format', `This must be the number ${FORMAT}.`);
}

export function checkKeys(document: TomlTable): ProblemFile {
  checkVersion(document);
  return check(file, document, []);
}

/** Checks a word that must be one of a few. */
export function choice<T extends string>(place: string, given: string, known: T[]): T {
  const found = known.find((word) => word === given);
  if (found) return found;
  const guess = nearest(given, known);
  const advice = guess ? `Did you mean "${guess}"?` : `Use ${list(known.map(quote), 'or')}.`;
  throw new ProblemError(place, `Unknown choice ${quote(given)}. ${advice}`);
}
