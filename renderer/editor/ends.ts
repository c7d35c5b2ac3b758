// The condition at one end, as the form shows it.
import { isTable, valueAt, type TomlValue } from '../../solver/problem/document.ts';
import { entriesOf, textOf, valueOf } from './entry.ts';

export const END_KINDS = { fixed: 'Fixed', natural: 'Free', loaded: 'Loaded' };
export type EndKind = keyof typeof END_KINDS;

/** A side's condition for each of `count` fields. */
export function conditionsOf(boundary: TomlValue | undefined, side: string, count: number): TomlValue[] {
  const given = valueAt(boundary, [side]) ?? valueAt(boundary, ['all']) ?? 'natural';
  const listed = isTable(given) && Array.isArray(given.stress) ? given.stress.map((stress) => ({ stress })) : given;
  return entriesOf(listed, count).map((entry) => entry ?? '');
}

export function endOf(boundary: TomlValue | undefined, side: string, field = 0): { kind: EndKind; text: string } {
  const given = conditionsOf(boundary, side, field + 1)[field];
  if (typeof given === 'string' && given.trim() === 'natural') return { kind: 'natural', text: '' };
  return isTable(given) ? { kind: 'loaded', text: textOf(given.stress) } : { kind: 'fixed', text: textOf(given) };
}

export function endValue(kind: EndKind, typed: string): TomlValue {
  const value = valueOf(typed) ?? '';
  return { fixed: value, natural: 'natural', loaded: { stress: value } }[kind];
}
