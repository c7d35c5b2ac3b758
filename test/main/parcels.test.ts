// Both ends of Electron's streams, joined without Electron.
import { existsSync, readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { claimParcel, Parcels } from '../../main/electron/parcels.ts';
import { writeAtomically } from '../../main/write-file.ts';
import { inParcels } from '../../renderer/bridge/parcels.ts';
import { scratch } from './scratch.ts';

afterEach(() => void vi.unstubAllGlobals());

const REQUEST = { suggestedName: 'a.csv', kind: 'csv' };
const runOf = (length) => ({ u: Float64Array.from({ length }, (_, i) => i / length), error: NaN });

/** A run's id is its length. With no path, the user cancels the export. */
function joined(path?) {
  const fetch = vi.fn(async (address) => claimParcel(address) ?? new Response(null, { status: 404 }));
  vi.stubGlobal('fetch', fetch);
  const parcels = new Parcels(async (_, id) => (id > 0 ? { value: runOf(id) } : { error: 'No such run.' }), {
    exportFile: async ({ bytes }) => (path ? writeAtomically(path, bytes).then(() => 'a.csv') : null),
  });
  async function carry(message) {
    const reply = await parcels.carry(message);
    if ('error' in reply) throw new Error(reply.error);
    return reply.value;
  }
  return { parcels, fetch, bridge: inParcels({ carry }) };
}

test('large replies are fetched, each once and whole though they overlap, and a small one is not', async () => {
  const { bridge, fetch } = joined();
  const lengths = [70_000, 3, 80_000];
  const runs = await Promise.all(lengths.map((length) => bridge.loadRun(length)));
  expect(runs).toEqual(lengths.map(runOf));
  expect(fetch.mock.calls.map(([address]) => claimParcel(address))).toEqual([undefined, undefined]);
  await expect(bridge.loadRun(0)).rejects.toThrow('No such run.');
});

test('a reply is not kept for a page that has gone', async () => {
  const { parcels } = joined();
  const { value } = await parcels.carry({ step: 'ask', name: 'loadRun', payload: 70_000 });
  parcels.clear();
  expect(claimParcel(value.address)).toBeUndefined();
});

async function* counting(count, after = () => undefined) {
  for (let i = 0; i < count; i++) yield Uint8Array.of(48 + i);
  after();
}

test('an export is written in order, and leaves no file if it fails or its page goes', async () => {
  const path = scratch()('a.csv');
  const { bridge, parcels } = joined(path);
  const fail = () => {
    throw new Error('out of memory');
  };
  await expect(bridge.exportFile({ ...REQUEST, bytes: counting(3, fail) })).rejects.toThrow('out of memory');
  await expect(bridge.exportFile({ ...REQUEST, bytes: counting(3, () => parcels.clear()) })).rejects.toThrow('closed');
  expect(existsSync(path)).toBe(false);
  expect(await bridge.exportFile({ ...REQUEST, bytes: counting(10) })).toBe('a.csv');
  expect(readFileSync(path, 'utf8')).toBe('0123456789');
});

test('a cancelled export is not made to its end', async () => {
  const ended = vi.fn();
  expect(await joined().bridge.exportFile({ ...REQUEST, bytes: counting(10, ended) })).toBeNull();
  expect(ended).not.toHaveBeenCalled();
});
