import { expect, test, vi } from 'vitest';
import { answer, API_CALLS } from '../../main/calls.ts';

const request = { job: 1, source: { text: '', files: { 'w.csv': '' } }, save: false };

test('a well-formed call gives its value, and a failed one its message', async () => {
  const api = { solve: async (payload) => payload, loadRun: () => Promise.reject(new Error('No such run.')) };
  expect(await answer(API_CALLS, api, 'solve', request)).toEqual({ value: request });
  expect(await answer(API_CALLS, api, 'loadRun', 7)).toEqual({ error: 'No such run.' });
});

test.each([
  ['solve', { ...request, save: 'yes' }, 'solve.save'],
  ['solve', { ...request, refine: 1 }, 'solve.refine'],
  ['solve', { ...request, path: 'a.toml' }, 'Unrecognized key'],
  ['solve', { ...request, source: { text: '', files: { a: 1 } } }, 'solve.source.files.a'],
  ['solve', undefined, 'malformed'],
  ['loadRun', '1', 'malformed'],
  ['loadRun', 1.5, 'malformed'],
  ['constructor', undefined, 'no such call'],
  [['solve'], request, 'no such call'],
])('%s with %j is refused before it is made', async (name, payload, words) => {
  const method = vi.fn();
  const reply = await answer(API_CALLS, { solve: method, loadRun: method }, name, payload);
  expect(reply).toEqual({ error: expect.stringContaining(words) });
  expect(method).not.toHaveBeenCalled();
});
