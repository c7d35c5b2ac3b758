// Electron's bridge, with the calls that can be large made as streams: see main/electron/parcels.ts.
import type { Bridge } from '../../main/api.ts';
import { readFrames } from '../../solver/data/frames.ts';
import { messageOf } from '../workspace/notices.ts';

export interface PreloadedBridge extends Bridge {
  carry(message: object): Promise<unknown>;
}

async function fetched(address: string): Promise<unknown> {
  const { ok, body } = await fetch(address);
  if (!ok || !body) throw new Error('The result was lost on its way to the window.');
  const reader = body.getReader();
  return (await readFrames(async () => (await reader.read()).value).next()).value;
}

export function inParcels(host: PreloadedBridge): Bridge {
  let tickets = 0;

  async function ask<Value>(name: 'solve' | 'loadRun', payload: unknown): Promise<Value> {
    const parcel = (await host.carry({ step: 'ask', name, payload })) as { address: string } | { whole: unknown };
    return ('whole' in parcel ? parcel.whole : await fetched(parcel.address)) as Value;
  }

  /** The next piece is made while the host writes this one. */
  async function send(ticket: number, pieces: AsyncIterable<Uint8Array>): Promise<unknown> {
    const put = (piece: Uint8Array | string | null): Promise<unknown> => host.carry({ step: 'put', ticket, piece });
    let isWanted: unknown = true;
    try {
      for await (const piece of pieces) {
        if (!(await isWanted)) return;
        isWanted = put(piece);
      }
    } catch (error) {
      return put(messageOf(error));
    }
    return put(null);
  }

  return {
    ...host,
    solve: (request) => ask('solve', request),
    loadRun: (id) => ask('loadRun', id),
    async exportFile({ bytes, ...request }) {
      if (bytes instanceof Uint8Array) return host.exportFile({ ...request, bytes });
      const ticket = ++tickets;
      const [name] = await Promise.all([host.carry({ step: 'export', ticket, request }), send(ticket, bytes)]);
      return name as string | null;
    },
  };
}
