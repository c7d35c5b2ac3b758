// Names, stars, annotations and tags.
import type { Database } from 'better-sqlite3';
import { Refusal } from '../refusal.ts';
import { sql, write } from '../sql.ts';
import type { EntryRef, LabelChange } from './entry.ts';
import { placeOf, type Place } from './place.ts';
import { refreshWords, tagsOf } from './search-index.ts';
import { tagKey } from './words.ts';

export const LABEL_LIMITS = { name: 500, annotation: 20_000, tag: 100, tags: 100 };

function withinLimit(subject: string, text: string, limit: number): string {
  if (text.length <= limit) return text;
  throw new Refusal(`${subject} can have ${limit.toLocaleString('en-US')} characters at most.`);
}

function oneLine(subject: string, text: string, limit: number): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (line === '') throw new Refusal(`${subject} cannot be empty.`);
  return withinLimit(subject, line, limit);
}

function change(db: Database, place: Place, { name, starred, annotation, addTags, removeTags }: LabelChange): void {
  const { id, shelf, runId, sweepId } = place;
  if (name !== undefined) {
    const line = oneLine('A name', name, LABEL_LIMITS.name);
    sql`UPDATE ${runId === null ? sql`sweeps` : sql`runs`} SET name = ${line} WHERE id = ${runId ?? sweepId}`.run(db);
  }
  if (starred !== undefined) sql`UPDATE entries SET starred = ${Number(starred)} WHERE id = ${id}`.run(db);
  if (annotation !== undefined) {
    const text = withinLimit('An annotation', annotation, LABEL_LIMITS.annotation);
    sql`UPDATE entries SET annotation = ${text} WHERE id = ${id}`.run(db);
  }
  for (const tag of removeTags ?? []) sql`DELETE FROM tags WHERE entry_id = ${id} AND key = ${tagKey(tag)}`.run(db);
  for (const given of addTags ?? []) {
    const tag = oneLine('A tag', given, LABEL_LIMITS.tag);
    sql`INSERT OR IGNORE INTO tags VALUES (${id}, ${tagKey(tag)}, ${shelf}, ${tag})`.run(db);
  }
  if (addTags && tagsOf(db, id).length > LABEL_LIMITS.tags) {
    throw new Refusal(`A run or a sweep can have ${LABEL_LIMITS.tags} tags at most.`);
  }
}

/** Each item with a change of its own. All are made, or none. */
export function labelEach(db: Database, changes: [EntryRef, LabelChange][]): void {
  write(db, () => {
    const sweeps = new Set<number>();
    for (const [item, wanted] of changes) {
      const place = placeOf(db, item);
      change(db, place, wanted);
      refreshWords(db, place);
      if (place.shelf > 0) sweeps.add(place.shelf);
    }
    for (const id of sweeps) refreshWords(db, placeOf(db, { type: 'sweep', id }));
  });
}

export function labelEntries(db: Database, items: EntryRef[], wanted: LabelChange): void {
  labelEach(
    db,
    items.map((item) => [item, wanted]),
  );
}
