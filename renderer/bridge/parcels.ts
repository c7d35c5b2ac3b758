// Electron's bridge, with the calls that can be large made in pieces: see main/electron/parcels.ts.
import type { Bridge } from '../../main/api.ts';
import { piecesOf, readFrames } from '../../solver/data/frames.ts';

export interface PreloadedBridge extends Bridge {
  carry(message: object): Promise<unknown>;
}

/** Pieces asked for ahead, so that the host prepares the next while the page takes this one. */
const AHEAD = 2;

export function inParcels(host: PreloadedBridge): Bridge {
  let tickets = 0;

  async function ask<Value>(name: 'solve' | 'loadRun', payload: unknown): Promise<Value> {
    const ticket = ++tickets;
    const coming = [Promise.resolve(await host.carry({ step: 'ask', ticket, name, payload }))];
    const next = (): Promise<Uint8Array | undefined> => {
      while (coming.length <= AHEAD) coming.push(host.carry({ step: 'next', ticket }));
      return coming.shift() as Promise<Uint8Array | undefined>;
    };
    return (await readFrames(next).next()).value as Value;
  }

  return {
    ...host,
    solve: (request) => ask('solve', request),
    loadRun: (id) => ask('loadRun', id),
    async exportFile({ bytes, ...request }) {
      const ticket = ++tickets;
      for (const piece of piecesOf([bytes])) await host.carry({ step: 'put', ticket, piece });
      return host.carry({ step: 'export', ticket, request }) as Promise<string | null>;
    },
  };
}
