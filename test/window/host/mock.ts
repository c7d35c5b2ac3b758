import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test as base } from '../fixture.ts';

export const test = base.extend({
  /** Listens on loopback for TCP and UDP, and counts all that arrives. */
  // eslint-disable-next-line no-empty-pattern
  mock: async ({}, use) => {
    const mock = { arrivals: 0, requests: 0 };
    const server = createServer((_, response) => (mock.requests++, response.end())).on(
      'connection',
      () => mock.arrivals++,
    );
    const socket = createSocket('udp4').on('message', () => mock.arrivals++);
    await Promise.all(
      [server.listen(0, '127.0.0.1'), socket.bind(0, '127.0.0.1')].map((each) => once(each, 'listening')),
    );
    const [tcp, udp] = [server, socket].map((each) => `127.0.0.1:${each.address().port}`);
    await use(Object.assign(mock, { url: `http://${tcp}/`, tcp, udp }));
    server.close().closeAllConnections();
    socket.close();
  },
});
