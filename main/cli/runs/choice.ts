// Which runs a command is about: ids, filters and the order, from their text.
import type { Database } from 'better-sqlite3';
import { InvalidArgumentError, type Command } from 'commander';
import { parameterKey } from '../../../db/history/conditions.ts';
import { historyFacets } from '../../../db/history/facets.ts';
import { idOf, placeOf } from '../../../db/history/place.ts';
import { Refusal } from '../../../db/refusal.ts';
import { list, quote } from '../../../solver/problem/wording.ts';
import type { EntryRef, HistoryFilter, HistorySort, Range } from '../../history/api.ts';
import { SORTS, STATUSES } from '../../history/calls.ts';
import { collect } from '../values.ts';

const NUMBERED = /^(s?)(\d{1,15})$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A message names no more ids than this. */
export const IDS_SHOWN = 20;

export const isId = (text: string): boolean => NUMBERED.test(text) || UUID.test(text);

export const idText = ({ type, id }: EntryRef): string => `${type === 'sweep' ? 's' : ''}${id}`;

/** Refuses one that the archive lacks. */
export function itemOf(db: Database, text: string): EntryRef {
  const [, mark, digits] = NUMBERED.exec(text) ?? [];
  if (digits) {
    const item: EntryRef = { type: mark ? 'sweep' : 'run', id: Number(digits) };
    placeOf(db, item);
    return item;
  }
  if (!UUID.test(text)) {
    throw new Refusal(
      `${quote(text)} is not an id. Give 12 for a run, s3 for a sweep, or a uuid: \`twinwell runs list\` shows them.`,
    );
  }
  for (const type of ['run', 'sweep'] as const) {
    const id = idOf(db, type, text.toLowerCase());
    if (id !== undefined) return { type, id };
  }
  throw new Refusal(`The archive has no run or sweep ${text}.`);
}

function range(text: string): Range {
  const ends = text.split(':').map((end) => end.trim().replaceAll('−', '-'));
  if (ends.length > 2 || ends.every((end) => end === '') || !ends.every((end) => end === '' || DECIMAL.test(end))) {
    throw new InvalidArgumentError('Give a number, or a range as in 280:340, 280: or :340.');
  }
  const [min, max] = [ends[0], ends[ends.length - 1]].map((end) => (end === '' ? undefined : Number(end)));
  if (min !== undefined && max !== undefined && min > max) throw new InvalidArgumentError('Put the lower end first.');
  return { min, max };
}

type Parameters = NonNullable<HistoryFilter['parameters']>;

function parameter(text: string, earlier: Parameters = []): Parameters {
  const match = /^([^=<>]+)(?:=(.*))?$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write NAME=VALUE or NAME=FROM:TO, as in T=300, T=280:340 or T=280:.');
  const ends = match.at(2);
  return [...earlier, { name: match[1], ...(ends !== undefined && range(ends)) }];
}

type Statuses = NonNullable<HistoryFilter['statuses']>;

function statuses(text: string, earlier: Statuses = []): Statuses {
  const given = text.split(',').map((word) => {
    const status = STATUSES.find((known) => known === word.trim().toLowerCase());
    if (!status) throw new InvalidArgumentError(`Give one or more of ${STATUSES.join(', ')}.`);
    return status;
  });
  return [...earlier, ...given];
}

/** The first instant of the day or minute given, or with `past` the first after it. The time is local unless it has a zone. */
const instant =
  (past: boolean) =>
  (text: string): string => {
    const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(:\d\d(\.\d{1,3})?)?)(Z|[-+]\d\d:\d\d)?)?$/.exec(text.trim());
    const [, day, time, seconds, fraction, zone] = (match ?? []) as (string | undefined)[];
    const date = new Date(`${day}T${time ?? '00:00'}${zone ?? ''}`);
    // JavaScript takes 30 February for a day in March.
    if (Number.isNaN(date.getTime()) || new Date(`${day}T00:00Z`).toISOString().slice(0, 10) !== day) {
      throw new InvalidArgumentError('Give a date as in 2026-03-01, or with a time as in 2026-03-01T14:30.');
    }
    if (past && time === undefined) date.setDate(date.getDate() + 1);
    else if (past) date.setTime(date.getTime() + (fraction ? 1 : seconds ? 1000 : 60_000));
    return date.toISOString();
  };

export interface FilterOptions extends Pick<HistoryFilter, 'name' | 'starred' | 'since' | 'energy' | 'deleted'> {
  search?: string;
  tag?: string[];
  status?: Statuses;
  until?: string;
  parameter?: Parameters;
}

export const withFilters = (command: Command): Command =>
  command
    .option('--search <WORDS>', "each word is in the name, a tag, the annotation or the problem's notes")
    .option('--name <WORDS>', 'each word is in the name')
    .option('--tag <TAG>', 'it has this tag; may be repeated', collect)
    .option('--starred', 'it has a star')
    .option('--status <STATUS,…>', `it has one of these: ${STATUSES.join(', ')}`, statuses)
    .option('--since <DATE>', 'it was made on or after this day, as in 2026-03-01', instant(false))
    .option('--until <DATE>', 'it was made on or before this day', instant(true))
    .option('--parameter <NAME=RANGE>', 'as in T=300, T=280:340 or T=280:; may be repeated', parameter)
    .option('--energy <RANGE>', 'as in 0:1.5 or :0', range)
    .option('--deleted', 'it is among the deleted');

/** Null if no flag filters. */
export function filterOf(options: FilterOptions): HistoryFilter | null {
  const { search, name, tag, starred, status, since, until, parameter, energy, deleted } = options;
  const filter = {
    text: search,
    name,
    tags: tag,
    starred,
    statuses: status,
    since,
    before: until,
    parameters: parameter,
    energy,
    deleted,
  };
  // An empty variable in a script must not choose the whole archive.
  for (const [flag, words] of [
    ['--search', search],
    ['--name', name],
  ]) {
    if (words?.trim() === '') throw new Refusal(`${flag}: Give a word to look for.`);
  }
  return Object.values(filter).some((value) => value !== undefined) ? filter : null;
}

export function sortOf(db: Database, key: string, reverse: boolean, deleted: boolean): HistorySort {
  const by = SORTS.find((known) => known === key);
  if (by) return { by, descending: reverse !== (by === 'date') };
  const name = key.replace(/^parameter:/, '');
  const { parameters } = historyFacets(db);
  if (!deleted && !parameters.some((known) => parameterKey(known) === parameterKey(name))) {
    const known = parameters.length > 0 ? ` The archive has ${list(parameters)}.` : '';
    throw new Refusal(`--sort: Give ${SORTS.join(', ')} or a parameter, not ${quote(key)}.${known}`);
  }
  return { by: 'parameter', name, descending: reverse };
}
