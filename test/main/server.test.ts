import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../main/browser/server.ts';
import { API_CALLS, FILE_CALLS } from '../../main/calls.ts';
import { httpApi } from '../../renderer/bridge/http-api.ts';
import { frame } from '../../solver/data/frames.ts';
import { bolza, ENDLESS, sourceOf, TABLE_PROBLEM, WELLS } from './problems.ts';
import { scratch } from './scratch.ts';
import { startService } from './started.ts';

async function start() {
  const at = scratch({
    'page/index.html': 'the page',
    'page/.hidden.js': 'private',
    'beside.js': 'private',
    'w.csv': WELLS,
  });
  const { service } = await startService(at('archive.sqlite'));
  const server = await startServer(service, at('page'), 0);
  onTestFinished(() => server.close());
  const { hostname, port, pathname: home } = new URL(server.url);
  /** Not `fetch`, which would tidy the path and set Host itself. */
  async function send(path, headers = {}, body?, method = body ? 'POST' : 'GET') {
    const sent = request({ hostname, port, path, headers, method, agent: false }).end(body);
    return (await once(sent, 'response'))[0];
  }
  return { at, server, home, send, api: httpApi(server.url) };
}

test('the page is served on loopback under a token, with a policy that keeps it off the network', async () => {
  const { server, home, send } = await start();
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  const response = await send(home);
  expect(await text(response)).toBe('the page');
  expect(response.headers['content-security-policy']).toMatch(/default-src 'none'.*connect-src 'self';/);
  expect((await send(home.slice(0, -1))).headers.location).toBe(home);
  // As through an SSH tunnel.
  expect((await send(home, { host: 'localhost:9000', origin: 'http://localhost:9000' })).statusCode).toBe(200);
});

test('a wrong token, Host or Origin is refused on every route', async () => {
  const { home, send, api } = await start();
  const call = Buffer.concat(frame({ job: 1, source: sourceOf(bolza()), save: true }));
  for (const [path, headers] of [
    ['/', {}],
    ['//', {}],
    [`/${'0'.repeat(48)}/`, {}],
    [`${home.slice(0, -2)}/`, {}],
    [`/other/..${home}`, {}],
    [home, { host: 'twinwell.example' }],
    [home, { host: 'localhost.example' }],
    [home, { host: 'twinwell.example', origin: 'http://twinwell.example' }],
    [home, { origin: 'http://twinwell.example' }],
    [home, { origin: 'http://127.0.0.1:1' }],
    [home, { origin: 'null' }],
  ]) {
    const responses = await Promise.all([
      ...[path, path.slice(0, -1), `${path}index.html`, `${path}absent.js`].map((page) => send(page, headers)),
      ...Object.keys(API_CALLS).map((name) => send(`${path}api/${name}`, headers, call)),
      ...['OPTIONS', 'PUT', 'DELETE'].map((method) => send(`${path}api/solve`, headers, undefined, method)),
      send(path, { ...headers, connection: 'Upgrade', upgrade: 'websocket' }),
    ]);
    for (const response of responses) {
      expect(response.statusCode).toBe(403);
      expect(JSON.stringify(response.headers) + (await text(response))).not.toMatch(/[0-9a-f]{48}|access-control/);
    }
  }
  expect(await api.listRuns()).toEqual([]);
});

test('no call takes a path, and none opens or writes a file of the user', async () => {
  const { at, home, send, api } = await start();
  const replyTo = async (name) =>
    text(await send(`${home}api/${name}`, {}, Buffer.concat(frame({ path: at('w.csv') }))));
  for (const name of Object.keys(API_CALLS)) expect(await replyTo(name), name).toContain('A malformed call');
  for (const name of [...Object.keys(FILE_CALLS), 'constructor'])
    expect(await replyTo(name), name).toContain('no such call');
  const source = sourceOf(TABLE_PROBLEM.replace('"data/wells.csv"', () => JSON.stringify(at('w.csv'))));
  expect((await api.solve({ job: 1, source, save: false })).fault.cause).toContain('was not found');
});

test("no path leaves the page's folder", async () => {
  const { home, send } = await start();
  for (const path of ['../beside.js', '%2e%2e/beside.js', '..%2fbeside.js', '..\\beside.js', '.hidden.js']) {
    expect((await send(home + path)).statusCode, path).toBe(404);
  }
});

test('a malformed call is refused, and the next is answered', async () => {
  const { home, send, api } = await start();
  expect((await send(`${home}api/solve`, {}, '{"job":1}')).statusCode).toBe(400);
  await expect(api.loadRun('one')).rejects.toThrow('malformed');
  expect(await api.about()).toMatchObject({ archiveError: null });
});

test('progress, Stop and the stored run all cross the connection', async () => {
  const { api } = await start();
  api.listen(({ job }) => void api.stop(job));
  const { result, saved } = await api.solve({ job: 5, source: sourceOf(ENDLESS), save: true });
  expect(result.status).toBe('stopped');
  expect(result.fields.u).toBeInstanceOf(Float64Array);
  expect((await api.loadRun(saved.id)).result).toEqual(result);
});

test('a tab that closes does not leave its job holding up the others', async () => {
  const { home, send, api } = await start();
  const call = Buffer.concat(frame({ job: 1, source: sourceOf(ENDLESS), save: false }));
  const response = await send(`${home}api/solve`, {}, call);
  await once(response, 'data');
  response.destroy();
  expect((await api.solve({ job: 1, source: sourceOf(bolza()), save: false })).result.status).toBe('converged');
});

test('a page whose server has gone says so', async () => {
  const { server, api } = await start();
  api.listen(() => server.close());
  await expect(api.solve({ job: 1, source: sourceOf(ENDLESS), save: false })).rejects.toThrow('was lost');
});
