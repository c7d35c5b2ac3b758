// Whether a problem is a line, a plate or a rod, and the edits that turn one into another.
import { SIDES } from '../../solver/problem/boundary.ts';
import { readDocument, valueAt, type TomlTable, type TomlValue } from '../../solver/problem/document.ts';
import { setValue } from '../../solver/problem/edit.ts';
import { LIMITS } from '../../solver/problem/limits.ts';
import type { AnyProblem } from '../../solver/problem/vector-problem.ts';
import { conditionsOf } from './ends.ts';
import { entriesOf, textOf } from './entry.ts';

export interface Shape {
  kind: AnyProblem['kind'];
  fields: string[];
  sides: string[];
}

/** It holds while the problem is wrong in other ways. */
export function shapeOf(document: TomlTable | null): Shape {
  const named = valueAt(document ?? undefined, ['energy', 'fields']);
  const fields = Array.isArray(named) && named.length > 0 ? named.slice(0, LIMITS.fields).map(textOf) : ['u'];
  if (valueAt(document ?? undefined, ['domain', 'y']) !== undefined)
    return { kind: 'plate', fields, sides: [...SIDES] };
  return { kind: fields.length > 1 ? 'rod' : undefined, fields, sides: SIDES.slice(0, 2) };
}

type Change = [path: string[], value: TomlValue | undefined];

const changed = (text: string, changes: Change[]): string =>
  changes.reduce((sofar, [path, value]) => setValue(sofar, path, value), text);

const W = ['energy', 'W'];
const CELLS = ['domain', 'cells'];
const NO_SAWTOOTH: Change[] = ['teeth', 'epsilon'].map((key) => [['microstructure', key], undefined]);
/** Few enough to solve as the user types. */
const FIRST_PLATE_CELLS = 64;

/** A slope that cost nothing would leave the problem without one answer, so a new one gets a plain term. */
function withTerm(document: TomlTable, slope: string): Change {
  const formula = textOf(valueAt(document, W));
  return [W, `${formula.includes('?') ? `(${formula})` : formula} + ${slope}^2`];
}

/** Any other use of the slope is left for the user to mend. */
function withoutTerm(document: TomlTable, slope: string): Change[] {
  const [formula, term] = [textOf(valueAt(document, W)), ` + ${slope}^2`];
  return formula.endsWith(term) ? [[W, formula.slice(0, -term.length)]] : [];
}

export function withY(text: string): string {
  const document = readDocument(text);
  return changed(text, [
    [['domain', 'y'], valueAt(document, ['domain', 'x']) ?? [0, 1]],
    [CELLS, FIRST_PLATE_CELLS],
    withTerm(document, `${shapeOf(document).fields[0]}y`),
    ...NO_SAWTOOTH,
  ]);
}

export function withoutY(text: string): string {
  const document = readDocument(text);
  return changed(text, [
    [['domain', 'y'], undefined],
    [CELLS, undefined],
    ...SIDES.slice(2).map((side): Change => [['boundary', side], undefined]),
    ...withoutTerm(document, `${shapeOf(document).fields[0]}y`),
  ]);
}

/** Names the fields, and gives each key that has an entry for every field the entries that `adjust` makes of its own. */
function withFields(document: TomlTable, fields: string[], adjust: (entries: TomlValue[]) => TomlValue[]): Change[] {
  const count = shapeOf(document).fields.length;
  const adjusted = (entries: TomlValue[]): TomlValue => (fields.length > 1 ? adjust(entries) : adjust(entries)[0]);
  const initial = valueAt(document, ['solver', 'initial']);
  return [
    [['energy', 'fields'], fields.join() === 'u' ? undefined : fields],
    ...SIDES.slice(0, 2).map((side): Change => [
      ['boundary', side],
      adjusted(conditionsOf(document.boundary, side, count)),
    ]),
    [['boundary', 'all'], undefined],
    [
      ['solver', 'initial'],
      initial === undefined ? undefined : adjusted(entriesOf(initial, count).map((entry) => entry ?? 0)),
    ],
  ];
}

/** The new field is held at 0 at both ends. */
export function withNewField(text: string): string {
  const document = readDocument(text);
  const { fields } = shapeOf(document);
  const isFree = (name: string): boolean =>
    !fields.includes(name) && [name, `${name}x`].every((key) => valueAt(document, ['parameters', key]) === undefined);
  let name = ['v', 'w'].find(isFree);
  for (let number = fields.length + 1; !name; number++) name = [`u${number}`].find(isFree);
  return changed(text, [
    ...withFields(document, [...fields, name], (entries) => [...entries, 0]),
    withTerm(document, `${name}x`),
    ...NO_SAWTOOTH,
  ]);
}

export function withoutField(text: string, field: number): string {
  const document = readDocument(text);
  const { fields } = shapeOf(document);
  const others = <T>(entries: T[]): T[] => entries.filter((_, k) => k !== field);
  return changed(text, [
    ...withFields(document, others(fields), others),
    ...withoutTerm(document, `${fields[field]}x`),
  ]);
}
