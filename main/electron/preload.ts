// All that the sandboxed page can reach: the API's methods by name, and no part of Electron.
import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, HostEvent, Reply } from '../api.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts';

async function call<Value>(name: keyof Bridge | 'carry', payload?: unknown): Promise<Value> {
  const reply = (await ipcRenderer.invoke(CALL_CHANNEL, name, payload)) as Reply;
  if ('error' in reply) throw new Error(reply.error);
  return reply.value as Value;
}

const bridge: Bridge & { carry(message: object): Promise<unknown> } = {
  nativeMenus: true,
  carry: (message) => call('carry', message),
  about: () => call('about'),
  solve: (request) => call('solve', request),
  stop: (job) => call('stop', job),
  listRuns: () => call('listRuns'),
  loadRun: (id) => call('loadRun', id),
  runSweep: (request) => call('runSweep', request),
  stopSweep: (job) => call('stopSweep', job),
  loadSweep: (id) => call('loadSweep', id),
  listHistory: (query) => call('listHistory', query),
  listPoints: (query) => call('listPoints', query),
  findHistory: (filter) => call('findHistory', filter),
  loadEntries: (items) => call('loadEntries', items),
  historyFacets: () => call('historyFacets'),
  labelEntries: (request) => call('labelEntries', request),
  deleteEntries: (items) => call('deleteEntries', items),
  restoreEntries: (items) => call('restoreEntries', items),
  purgeEntries: (items) => call('purgeEntries', items),
  sendRunFile: (piece) => call('sendRunFile', piece),
  fetchRunFile: (request) => call('fetchRunFile', request),
  archiveState: (heard) => call('archiveState', heard),
  backUp: () => call('backUp'),
  keepEdits: (changes) => call('keepEdits', changes),
  keptEdits: () => call('keptEdits'),
  exportRuns: (request) => call('exportRuns', request),
  importRuns: () => call('importRuns'),
  openProblem: () => call('openProblem'),
  saveProblem: (request) => call('saveProblem', request),
  chooseTable: () => call('chooseTable'),
  exportFile: (request) => call('exportFile', request),
  listen(listener) {
    const relay = (_: unknown, event: HostEvent): void => {
      listener(event);
    };
    ipcRenderer.on(EVENT_CHANNEL, relay);
    return () => {
      ipcRenderer.removeListener(EVENT_CHANNEL, relay);
    };
  },
};

contextBridge.exposeInMainWorld('twinwell', bridge);
