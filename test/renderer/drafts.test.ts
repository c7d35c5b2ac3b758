import { get } from 'svelte/store';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Drafts } from '../../renderer/workspace/drafts.ts';

const source = (text, files = {}) => ({ text, files });
const textOf = (drafts) => get(drafts).source.text;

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
