import { get } from 'svelte/store';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Drafts } from '../../renderer/workspace/drafts.ts';
import { keepUnsaved, MOST_UNSAVED, readUnsaved } from '../../renderer/workspace/unsaved.ts';

const source = (text, files = {}) => ({ text, files });
const textOf = (drafts) => get(drafts).source.text;

function shelfWith(kept = null) {
  return { getItem: () => kept, setItem: (_, value) => (kept = value) };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('typing in one field is one step, until a pause or another field', () => {
  const drafts = new Drafts(source(''));
  drafts.edit(source('a'), 'W');
  drafts.edit(source('ab'), 'W');
  vi.advanceTimersByTime(5000);
  drafts.edit(source('abc'), 'W');
  drafts.edit(source('abcd'), 'V');
  const undone = [1, 2, 3, 4].map(() => (drafts.undo(), textOf(drafts)));
  expect(undone).toEqual(['abc', 'ab', '', '']);
  expect(get(drafts)).toMatchObject({ edited: false, canUndo: false, canRedo: true });
  drafts.redo();
  drafts.edit(source('other'));
  expect(get(drafts).canRedo).toBe(false);
});

test('opening another problem sets edits aside, with their file', () => {
  const drafts = new Drafts(source('first'));
  drafts.open(source('mine'), { name: 'mine.toml', handle: 'h' });
  drafts.edit(source('mine, edited'));
  drafts.open(source('example'));
  const { setAside, file } = get(drafts);
  expect([setAside.map((draft) => draft.source.text), file]).toEqual([['mine, edited'], null]);
  drafts.resume(setAside[0].id);
  expect(get(drafts)).toMatchObject({ source: source('mine, edited'), file: { handle: 'h' }, setAside: [] });
});

test('an edit made while a save was under way is still an edit', () => {
  const drafts = new Drafts(source('a'));
  drafts.edit(source('b'));
  const saving = get(drafts);
  drafts.edit(source('c'));
  drafts.markSaved(saving, { name: 'b.toml', handle: null });
  expect(get(drafts).edited).toBe(true);
  drafts.undo();
  expect(get(drafts).edited).toBe(false);
});

test('the newest unsaved edits come back in the next window, until they are saved', () => {
  const shelf = shelfWith();
  const drafts = new Drafts(source('first'));
  for (let i = 0; i < 10; i++) {
    drafts.open(source('example'));
    drafts.edit(source(`edit ${i}`, { 'w.csv': '1,2' }));
  }
  keepUnsaved(shelf, get(drafts));
  const { sources, wasOpen } = readUnsaved(shelf);
  expect([sources.length, sources[0], wasOpen]).toEqual([MOST_UNSAVED, source('edit 9', { 'w.csv': '1,2' }), true]);

  const next = new Drafts(source('first'), sources);
  next.resume(get(next).setAside[0].id);
  expect(get(next)).toMatchObject({ source: sources[0], edited: true });
  next.markSaved(get(next), { name: 'mine.toml', handle: null });
  keepUnsaved(shelf, get(next));
  expect(readUnsaved(shelf)).toEqual({ sources: sources.slice(1), wasOpen: false });
});

test('a problem with a huge table is kept without it', () => {
  const shelf = shelfWith();
  const drafts = new Drafts(source(''));
  drafts.edit(source('mine', { 'w.csv': '1,2\n'.repeat(1e6) }));
  keepUnsaved(shelf, get(drafts));
  expect(readUnsaved(shelf)).toEqual({ sources: [source('mine')], wasOpen: true });
});

test('storage that is full is reported, and does not stop the editing', () => {
  const setItem = () => {
    throw new Error('quota');
  };
  expect(keepUnsaved({ ...shelfWith(), setItem }, get(new Drafts(source(''))))).toBe(false);
});

test.each([null, '{', 'null', '{"sources":[{"text":1}]}', '{"sources":[],"wasOpen":true}'])(
  'storage that holds %s gives no edits',
  (kept) => expect(readUnsaved(shelfWith(kept))).toEqual({ sources: [], wasOpen: false }),
);
