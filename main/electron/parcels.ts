// Large replies and exports, carried in pieces. In one message, a million cells would be copied several times over
// while the page and this process stood still.
import { z } from 'zod';
import { frame, piecesOf } from '../../solver/data/frames.ts';
import type { Reply } from '../api.ts';

type Answer = (name: unknown, payload: unknown) => Promise<Reply>;

const ticket = z.int();
const STEP = z.discriminatedUnion('step', [
  z.strictObject({ step: z.literal('ask'), ticket, name: z.string(), payload: z.unknown() }),
  z.strictObject({ step: z.literal('next'), ticket }),
  z.strictObject({ step: z.literal('put'), ticket, piece: z.instanceof(Uint8Array) }),
  z.strictObject({ step: z.literal('export'), ticket, request: z.looseObject({}) }),
]);

const waiting = new Map<string, Response>();

export function claimParcel(url: string): Response | undefined {
  const parcel = waiting.get(url);
  waiting.delete(url);
  return parcel;
}

export class Parcels {
  readonly #answer: Answer;
  readonly #outgoing = new Map<number, Iterator<Uint8Array, void>>();
  readonly #incoming = new Map<number, Uint8Array[]>();
  /** Counts the pages that have been loaded, each of which numbers its tickets afresh. */
  #page = 0;

  /** `answer` checks each call, as it does those that come whole. */
  constructor(answer: Answer) {
    this.#answer = answer;
  }

  async carry(message: unknown): Promise<Reply> {
    const { data } = STEP.safeParse(message);
    if (!data) return { error: 'A malformed call was refused.' };
    const { ticket } = data;
    if (data.step === 'put') {
      this.#incoming.set(ticket, [...(this.#incoming.get(ticket) ?? []), data.piece]);
      return { value: undefined };
    }
    if (data.step === 'export') {
      const bytes = Buffer.concat(this.#incoming.get(ticket) ?? []);
      this.#incoming.delete(ticket);
      return this.#answer('exportFile', { ...data.request, bytes });
    }
    if (data.step === 'ask') {
      const page = this.#page;
      const reply = await this.#answer(data.name, data.payload);
      if ('error' in reply) return reply;
      if (page !== this.#page) return { value: undefined };
      this.#outgoing.set(ticket, piecesOf(frame(reply.value)));
    }
    const piece = this.#outgoing.get(ticket)?.next().value;
    if (!piece) this.#outgoing.delete(ticket);
    return { value: piece };
  }

  /** Drops what a page that has gone left half carried. */
  clear(): void {
    this.#page++;
    this.#outgoing.clear();
    this.#incoming.clear();
  }
}
