import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { get } from 'svelte/store';
import { expect, test, vi } from 'vitest';
import { EditsFolder, MOST_KEPT } from '../../main/safekeeping/edits.ts';
import { Drafts } from '../../renderer/workspace/drafts.ts';
import { handOverShelvedEdits } from '../../renderer/workspace/shelved-edits.ts';
import { Unsaved } from '../../renderer/workspace/unsaved.ts';
import { TABLE_PROBLEM } from '../main/problems.ts';
import { scratch } from '../main/scratch.ts';

const source = (text, files = {}) => ({ text, files });
const PATIENCE = { timeout: 30_000 };

function hostIn(path) {
  const folder = new EditsFolder(path);
  return { keepEdits: (changes) => folder.keep(changes), keptEdits: () => folder.list() };
}

async function openWindow(host) {
  const [drafts, failures] = [new Drafts(source('example')), []];
  const unsaved = new Unsaved(host, (reason) => failures.push(reason));
  const last = await unsaved.follow(drafts);
  const settled = () => vi.waitFor(() => expect(unsaved.flush()).toBe('kept'), PATIENCE);
  return { drafts, unsaved, last, failures, settled };
}

const textsIn = async (host) => (await host.keptEdits()).map((edits) => edits.source.text);

test('edits come back in the next window, with a table of any size, until they are saved', async () => {
  const at = scratch();
  const host = hostIn(at('edits'));
  const first = await openWindow(host);
  first.drafts.edit(source('older'));
  await first.settled();
  const mine = source(TABLE_PROBLEM, { 'data/wells.csv': '1,2\n'.repeat(500_000) });
  first.drafts.open(source('from a file'), { name: 'bar.toml', handle: 'of the first window' });
  first.drafts.edit(mine);
  await first.settled();

  const tables = () =>
    readdirSync(at('edits'))
      .filter((name) => name.includes('tables'))
      .map((name) => statSync(at(`edits/${name}`)).ino);
  await host.keptEdits();
  const written = tables();
  const latest = { ...mine, text: `${mine.text}# A remark` };
  first.drafts.edit(latest);
  await vi.waitFor(async () => expect(await textsIn(host)).toContain(latest.text), PATIENCE);
  expect(tables(), 'a table is not written again with each key').toEqual(written);

  const second = await openWindow(host);
  expect(get(second.drafts).setAside.map((draft) => draft.source)).toEqual([latest, source('older')]);
  await second.settled();
  expect((await openWindow(host)).last, 'it is offered back only once').toBeUndefined();
  second.drafts.resume(second.last);
  expect(get(second.drafts)).toMatchObject({ source: latest, edited: true, file: { name: 'bar.toml', handle: null } });
  second.drafts.markSaved(get(second.drafts), { name: 'mine.toml', handle: null });
  await second.settled();
  expect(await textsIn(host)).toEqual(['older']);
});

test("two windows keep each other's edits, and the last key before a close is kept", async () => {
  const host = hostIn(scratch()('edits'));
  const windows = [await openWindow(host), await openWindow(host)];
  for (const [i, { drafts, unsaved }] of windows.entries()) {
    for (const text of ['a', 'ab', `abc ${i}`]) drafts.edit(source(text), 'W');
    expect(unsaved.flush()).toBe('sent');
  }
  expect((await textsIn(host)).sort()).toEqual(['abc 0', 'abc 1']);
  for (const { settled } of windows) await settled();
});

test('edits that cannot be written are reported once, and written when they can be', async () => {
  const at = scratch({ edits: 'a file is in the way' });
  const host = hostIn(at('edits'));
  const { drafts, unsaved, failures } = await openWindow(host);
  drafts.edit(source('mine'));
  await vi.waitFor(() => expect(failures).toEqual([expect.stringContaining('edits cannot be written')]), PATIENCE);
  expect(unsaved.flush()).toBe('failing');
  await host.keptEdits();
  rmSync(at('edits'));
  await vi.waitFor(() => expect(failures.slice(1)).toEqual([null]), PATIENCE);
  expect(await textsIn(host)).toEqual(['mine']);
});

test("only the newest are kept, a damaged file is passed over, and an earlier version's are taken in", async () => {
  const at = scratch();
  const host = hostIn(at());
  const sources = Array.from({ length: MOST_KEPT + 2 }, (_, i) => source(`edit ${i}`));
  const shelf = { getItem: () => JSON.stringify({ sources, wasOpen: true }), removeItem: vi.fn() };
  await handOverShelvedEdits(shelf, host);
  writeFileSync(at(`${crypto.randomUUID()}.json`), '{');
  const kept = await host.keptEdits();
  expect(kept.map((edits) => edits.source)).toEqual(sources.slice(0, MOST_KEPT));
  expect([kept[0].isOpen, kept[1].isOpen, shelf.removeItem.mock.calls.length]).toEqual([true, false, 1]);
  expect(readdirSync(at())).toHaveLength(2 * MOST_KEPT + 1);
});
