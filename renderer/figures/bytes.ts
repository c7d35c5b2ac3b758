// Files as bytes.
import { atOnce, inSlices } from './slices.ts';

/** A Blob would do the same, but goes through the disk when it is large. */
function* joining(parts: Uint8Array[]): Generator<void, Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    yield bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

export const joined = (parts: Uint8Array[]): Uint8Array<ArrayBuffer> => atOnce(joining(parts));

function* encoding(chunks: Iterable<string>): Generator<unknown, Uint8Array> {
  const parts: Uint8Array[] = [];
  const encoder = new TextEncoder();
  for (const chunk of chunks) yield parts.push(encoder.encode(chunk));
  return yield* joining(parts);
}

/** A million rows take seconds to write. */
export const bytesOf = (chunks: Iterable<string>): Promise<Uint8Array> => inSlices(encoding(chunks));
