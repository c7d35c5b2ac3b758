// The browser host. Under /TOKEN/ are the page's files, and under /TOKEN/api/ one route for each method. A call is one
// frame; its response is a frame for each event, then one with the reply.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { frame, readFrames } from '../../solver/data/frames.ts';
import type { HostEvent, Reply } from '../api.ts';
import { answer, API_CALLS } from '../calls.ts';
import { messageOf } from '../error-message.ts';
import { pageFile, SECURITY_HEADERS } from '../page.ts';
import type { Service } from '../service.ts';
import { refusal } from './guards.ts';

/** Room for the largest problem and table, with their escapes. */
const MAX_CALL_BYTES = 256 * 2 ** 20;

export interface Server {
  /** The page's address, token included. */
  url: string;
  close(): void;
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' });
  response.end(reason);
}

async function readPayload(request: IncomingMessage): Promise<unknown> {
  const chunks = request[Symbol.asyncIterator]();
  const frames = readFrames(async () => (await chunks.next()).value as Buffer | undefined, MAX_CALL_BYTES);
  return (await frames.next()).value;
}

async function call(service: Service, name: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const payload = await readPayload(request);
  const client = String(request.headers['twinwell-client']);
  const send = (message: HostEvent | Reply): void => {
    for (const piece of frame(message)) response.write(piece);
  };
  // A closed tab must not leave its job holding up the queue.
  response.on('close', () => {
    if (!response.writableEnded) service.stopJobs(client);
  });
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/octet-stream' }).flushHeaders();
  send(await answer(API_CALLS, service.api(client, send), name, payload));
  response.end();
}

/** Listens on loopback only. Port 0 takes any free one. */
export async function startServer(service: Service, pageFolder: string, port: number): Promise<Server> {
  const secret = randomBytes(24).toString('hex');

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, token = '', path = ''] = /^\/([^/?]*)([^?]*)/.exec(request.url ?? '') ?? [];
    const reason = refusal({ host: request.headers.host, origin: request.headers.origin, token }, secret);
    if (reason !== null) refuse(response, 403, reason);
    else if (request.method === 'POST' && path.startsWith('/api/')) {
      await call(service, path.slice('/api/'.length), request, response);
    } else if (request.method !== 'GET') refuse(response, 405, 'That method is not allowed here.');
    // The page names its files and the API relative to itself.
    else if (path === '') response.writeHead(302, { ...SECURITY_HEADERS, Location: `/${secret}/` }).end();
    else {
      const { status, headers, body } = await pageFile(pageFolder, path);
      response.writeHead(status, headers).end(body);
    }
  }

  const server = createServer((request, response) => {
    route(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else refuse(response, 400, `A malformed call was refused: ${messageOf(error)}`);
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${secret}/`,
    close: () => {
      server.close().closeAllConnections();
    },
  };
}
