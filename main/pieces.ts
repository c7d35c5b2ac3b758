// Plain data over an ordered channel of messages. A channel copies each message several times, and a large one into
// fresh memory every time, so long arrays go ahead in pieces that are small enough for the same memory to be used again.
import { pack, unpack, type Packed } from '../solver/data/pack.ts';

export const PIECE_BYTES = 2 ** 18;

interface Piece {
  name: string;
  /** Of the whole array, in bytes. */
  size: number;
  offset: number;
  bytes: Uint8Array;
}

/** What the channel carries: the pieces of a message, and then all the rest of it. */
export type Parcel = Piece | Packed;

export function sendInPieces(message: unknown, post: (parcel: Parcel) => void): void {
  const { json, arrays } = pack(message);
  for (const [name, whole] of arrays) {
    if (whole.length <= PIECE_BYTES) continue;
    for (let offset = 0; offset < whole.length; offset += PIECE_BYTES) {
      // A view would take all of its buffer with it.
      post({ name, size: whole.length, offset, bytes: whole.slice(offset, offset + PIECE_BYTES) });
    }
    arrays.delete(name);
  }
  post({ json, arrays });
}

/** A listener for parcels, which passes on each message once it is whole. The receiver knows its type. */
export function joinPieces(receive: (message: never) => void): (parcel: Parcel) => void {
  const ahead = new Map<string, Uint8Array>();
  return (parcel) => {
    if ('json' in parcel) {
      const arrays = new Map([...parcel.arrays, ...ahead]);
      ahead.clear();
      receive(unpack({ json: parcel.json, arrays }) as never);
    } else {
      const whole = ahead.get(parcel.name) ?? new Uint8Array(parcel.size);
      whole.set(parcel.bytes, parcel.offset);
      ahead.set(parcel.name, whole);
    }
  };
}
