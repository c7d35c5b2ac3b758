// The quantities that the form offers to name, and where each one's label stands in the problem.
import { spellOut } from '../../solver/formula/greek.ts';
import { isTable, valueAt, type TomlTable } from '../../solver/problem/document.ts';
import { LABELLED, type Label, type Labels } from '../../solver/problem/labels.ts';
import { shapeOf } from './shape.ts';

export interface Axis {
  symbol: string;
  path: string[];
  label: Label;
}

export function axesOf(document: TomlTable, labels: Labels): Axis[] {
  const { kind, fields } = shapeOf(document);
  /** The key that the problem already uses, in any of the spellings given. */
  function existing(section: string[], ...spellings: string[]): string[] | undefined {
    const table = valueAt(document, section);
    const keys = Object.keys(isTable(table) ? table : {});
    const [key] = spellings.flatMap((wanted) => keys.filter((each) => spellOut(each) === spellOut(wanted)));
    return key === undefined ? undefined : [...section, key];
  }
  const own = (key: string, label: Label = {}, ...others: string[]): Axis => ({
    symbol: key,
    path: existing(['axes'], key, ...others) ?? ['axes', key],
    label,
  });
  function ofParameter([name, label]: [string, Label]): Axis {
    const apart = ['axes', 'parameters'];
    const path = existing(apart, name) ?? (LABELLED.includes(name) ? [...apart, name] : own(name).path);
    return { symbol: name, path, label };
  }
  return [
    own('x', labels.x),
    ...(kind === 'plate' ? [own('y', labels.y)] : []),
    ...[...new Set(fields)].map((name) => own(name, labels.fields.get(name))),
    own('slope', labels.slope, `${fields[0]}x`),
    own('W', labels.W),
    own('stress', labels.stress),
    own('energy', labels.energy),
    ...[...labels.parameters].map(ofParameter),
  ];
}

/** A label after one of its parts is typed; nothing if both are then blank. */
export function withPart(label: Label, part: keyof Label, typed: string): TomlTable | undefined {
  const { name, unit }: Label = { ...label, [part]: typed.trim() };
  return name || unit ? { ...(name && { name }), ...(unit && { unit }) } : undefined;
}
