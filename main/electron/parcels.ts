// Large results and exports, carried as streams. In one message, a million cells would be copied seven times over
// while the page and this process stood still.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { frame } from '../../solver/data/frames.ts';
import type { Files, Reply } from '../api.ts';
import { FILE_CALLS } from '../calls.ts';
import { messageOf } from '../error-message.ts';
import { PAGE_URL } from './policy.ts';

type Answer = (name: unknown, payload: unknown) => Promise<Reply>;
/** Null ends the file, and a string abandons it for that reason. */
type Piece = Uint8Array | null | string;

/** A smaller reply comes back sooner as it is. */
const LEAST_BYTES = 2 ** 19;

const ticket = z.int();
const STEP = z.discriminatedUnion('step', [
  z.strictObject({ step: z.literal('ask'), name: z.string(), payload: z.unknown() }),
  z.strictObject({ step: z.literal('export'), ticket, request: z.looseObject({}) }),
  z.strictObject({ step: z.literal('put'), ticket, piece: z.union([z.instanceof(Uint8Array), z.null(), z.string()]) }),
]);

/** Replies that the page has yet to fetch, by their addresses. Each can be fetched once. */
const waiting = new Map<string, Uint8Array[]>();

export function claimParcel(url: string): Response | undefined {
  const parts = waiting.get(url);
  waiting.delete(url);
  if (!parts) return undefined;
  const start = (stream: ReadableStreamDefaultController<Uint8Array>): void => {
    for (const part of parts) if (part.length > 0) stream.enqueue(part);
    stream.close();
  };
  return new Response(new ReadableStream({ start }), {
    headers: { 'Content-Type': 'application/octet-stream', 'Cache-Control': 'no-store' },
  });
}

function parcelOf(value: unknown): { address: string } | { whole: unknown } {
  const parts = frame(value);
  if (parts.reduce((length, part) => length + part.length, 0) < LEAST_BYTES) return { whole: value };
  const address = `${PAGE_URL}parcel/${randomUUID()}`;
  waiting.set(address, parts);
  return { address };
}

export class Parcels {
  readonly #answer: Answer;
  readonly #files: Pick<Files, 'exportFile'>;
  readonly #exports = new Map<number, WritableStreamDefaultWriter<Uint8Array>>();
  /** Counts the pages that have been loaded. One that has gone will fetch nothing. */
  #page = 0;

  /** `answer` checks each call, as it does those that come whole. */
  constructor(answer: Answer, files: Pick<Files, 'exportFile'>) {
    this.#answer = answer;
    this.#files = files;
  }

  /** Never rejects. */
  async carry(message: unknown): Promise<Reply> {
    const { data } = STEP.safeParse(message);
    if (!data) return { error: 'A malformed call was refused.' };
    try {
      if (data.step === 'put') return { value: await this.#put(data.ticket, data.piece) };
      if (data.step === 'export') return { value: await this.#export(data.ticket, data.request) };
      const page = this.#page;
      const reply = await this.#answer(data.name, data.payload);
      return 'error' in reply || page !== this.#page ? reply : { value: parcelOf(reply.value) };
    } catch (error) {
      return { error: messageOf(error) };
    }
  }

  /** Drops what a page that has gone left half carried. A file that was being written stays as it was. */
  clear(): void {
    this.#page++;
    waiting.clear();
    for (const ticket of this.#exports.keys()) void this.#put(ticket, 'the window was closed');
  }

  /** Asks where at once, and then writes the pieces as they come. */
  async #export(ticket: number, request: object): Promise<string | null> {
    const { data: checked } = FILE_CALLS.exportFile.safeParse({ ...request, bytes: new Uint8Array() });
    if (!checked || this.#exports.has(ticket)) throw new Error('A malformed call was refused.');
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    this.#exports.set(ticket, writable.getWriter());
    try {
      return await this.#files.exportFile({ ...checked, bytes: readable });
    } finally {
      this.#exports.delete(ticket);
      readable.cancel().catch(() => undefined);
    }
  }

  /** Settles when the file takes the piece. False if it wants no more: the export's own call then tells why. */
  async #put(ticket: number, piece: Piece): Promise<boolean> {
    const writer = this.#exports.get(ticket);
    if (!writer) return false;
    const sent =
      piece === null
        ? writer.close()
        : typeof piece === 'string'
          ? writer.abort(new Error(piece))
          : writer.write(piece);
    return sent.then(
      () => true,
      () => false,
    );
  }
}
