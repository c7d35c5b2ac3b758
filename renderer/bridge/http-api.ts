// The API as `twinwell serve` carries it.
import type { Api, Bridge, HostEvent, Reply } from '../../main/api.ts';
import { frame, readFrames } from '../../solver/data/frames.ts';

const LOST = 'The connection to Twinwell was lost. Check that `twinwell serve` is still running.';

function lost(cause?: unknown): never {
  throw new Error(LOST, { cause });
}

/** `page` is the page's address, which holds the token. */
export function httpApi(page: string): Api & Pick<Bridge, 'listen'> {
  const headers = { 'Twinwell-Client': crypto.randomUUID() };
  const listeners = new Set<(event: HostEvent) => void>();
  /** Settles when the host has every job sent so far. Requests can overtake each other, and jobs and stops must not. */
  let delivered: Promise<unknown> = Promise.resolve();

  function post(name: keyof Api, payload?: unknown): Promise<Response> {
    const body = new Blob(frame(payload) as Uint8Array<ArrayBuffer>[]);
    return fetch(new URL(`api/${name}`, page), { method: 'POST', headers, body }).catch(lost);
  }

  function postInTurn(name: keyof Api, payload: unknown): Promise<Response> {
    const response = delivered.then(() => post(name, payload));
    delivered = response.catch(() => undefined);
    return response;
  }

  async function read<Value>(posted: Promise<Response>): Promise<Value> {
    const response = await posted;
    if (!response.ok || !response.body) throw new Error(await response.text());
    const reader = response.body.getReader();
    let reply: Reply | undefined;
    for await (const data of readFrames(async () => (await reader.read().catch(lost)).value)) {
      const message = data as HostEvent | Reply;
      if ('kind' in message) for (const listener of listeners) listener(message);
      else reply = message;
    }
    if (!reply) lost();
    if ('error' in reply) throw new Error(reply.error);
    return reply.value as Value;
  }

  return {
    about: () => read(post('about')),
    solve: (request) => read(postInTurn('solve', request)),
    stop: (job) => read(postInTurn('stop', job)),
    listRuns: () => read(post('listRuns')),
    loadRun: (id) => read(post('loadRun', id)),
    runSweep: (request) => read(postInTurn('runSweep', request)),
    stopSweep: (job) => read(postInTurn('stopSweep', job)),
    loadSweep: (id) => read(post('loadSweep', id)),
    listHistory: (query) => read(post('listHistory', query)),
    listPoints: (query) => read(post('listPoints', query)),
    findHistory: (filter) => read(post('findHistory', filter)),
    loadEntries: (items) => read(post('loadEntries', items)),
    historyFacets: () => read(post('historyFacets')),
    labelEntries: (request) => read(post('labelEntries', request)),
    deleteEntries: (items) => read(post('deleteEntries', items)),
    restoreEntries: (items) => read(post('restoreEntries', items)),
    purgeEntries: (items) => read(post('purgeEntries', items)),
    sendRunFile: (piece) => read(post('sendRunFile', piece)),
    fetchRunFile: (request) => read(post('fetchRunFile', request)),
    archiveState: (heard) => read(post('archiveState', heard)),
    backUp: () => read(post('backUp')),
    keepEdits: (changes) => read(post('keepEdits', changes)),
    keptEdits: () => read(post('keptEdits')),
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
