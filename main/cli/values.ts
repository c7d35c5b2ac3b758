// The values of flags, from their text. The problem's reader judges those that become its keys.
import { InvalidArgumentError } from 'commander';
import { LIMITS } from '../../solver/problem/limits.ts';
import type { Column } from '../../solver/table/columns.ts';

export function wholeNumber(text: string): number {
  if (text.trim() === '' || !Number.isInteger(Number(text))) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

export function cellCounts(text: string): number | number[] {
  const counts = text.split(/[x×]/i).map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (counts.length > 2 || !counts.every(Number.isInteger)) {
    throw new InvalidArgumentError('Give a whole number. A plate also takes two, as in 256x384.');
  }
  return counts.length === 1 ? counts[0] : counts;
}

export function threadCount(text: string): number {
  const value = wholeNumber(text);
  if (value < 1 || value > LIMITS.threads) throw new InvalidArgumentError(`Give a number from 1 to ${LIMITS.threads}.`);
  return value;
}

export function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('Give a number, as in 1e-4.');
  return Number(text);
}

export function port(text: string): number {
  const value = wholeNumber(text);
  if (value < 0 || value > 65535) throw new InvalidArgumentError('Give a port from 1 to 65535, or 0 for any.');
  return value;
}

export function fileName(text: string): string {
  // `--csv --json` must not write a file named "--json".
  if (text === '' || text.startsWith('-')) throw new InvalidArgumentError('Give the name of a file.');
  return text;
}

export function assignment(text: string, earlier: [string, string][] = []): [string, string][] {
  const match = /^([^=]+)=(.*\S.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write NAME=VALUE, as in T=300.');
  return [...earlier, [match[1].trim(), match[2]]];
}

export function columnPair(text: string): Column[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.length !== 2 || names.some((name) => /^(0*|-\d+)$/.test(name))) {
    throw new InvalidArgumentError('Give two columns, by name or by number from 1, as in 1,3.');
  }
  return names.map((name) => (/^\d+$/.test(name) ? Number(name) : name));
}

/** For a flag that may be repeated. */
export const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];
