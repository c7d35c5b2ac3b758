// The condition at one end, as the form shows it.
import { isTable, valueAt, type TomlValue } from '../../solver/problem/document.ts';
import { textOf, valueOf } from './entry.ts';

export const END_KINDS = { fixed: 'Fixed', natural: 'Free', loaded: 'Loaded' };
export type EndKind = keyof typeof END_KINDS;

export function endOf(boundary: TomlValue | undefined, side: string): { kind: EndKind; text: string } {
  const listed = valueAt(boundary, [side]) ?? valueAt(boundary, ['all']) ?? 'natural';
  const given = Array.isArray(listed) && listed.length === 1 ? listed[0] : listed;
  if (typeof given === 'string' && given.trim() === 'natural') return { kind: 'natural', text: '' };
  return isTable(given) ? { kind: 'loaded', text: textOf(given.stress) } : { kind: 'fixed', text: textOf(given) };
}

export function endValue(kind: EndKind, typed: string): TomlValue {
  const value = valueOf(typed) ?? '';
  return { fixed: value, natural: 'natural', loaded: { stress: value } }[kind];
}
