import { expect, test } from 'vitest';
import { joinPieces, PIECE_BYTES, sendInPieces } from '../../main/pieces.ts';
import { SAMPLE_RUN } from '../db/sample-run.ts';

const PIECE = PIECE_BYTES / 8;
const counting = (length, from = 0) => Float64Array.from({ length }, (_, i) => from + i);

function carry(messages) {
  const [parcels, received] = [[], []];
  for (const message of messages) sendInPieces(message, (parcel) => parcels.push(structuredClone(parcel)));
  parcels.forEach(joinPieces((message) => received.push(message)));
  return { parcels, received };
}

test('a small message is one parcel', () => {
  expect(carry([SAMPLE_RUN])).toEqual({ parcels: [expect.anything()], received: [SAMPLE_RUN] });
});

test('arrays of any length arrive whole, and one message leaves nothing in the next', () => {
  const messages = [PIECE + 1, 0, 2 * PIECE, PIECE].map((length) => ({
    u: counting(length, length),
    x: counting(length),
  }));
  expect(carry(messages).received).toEqual(messages);
});

test('no piece takes more than its own bytes with it', () => {
  const u = counting(3 * PIECE).subarray(1, 2 * PIECE + 2);
  const { parcels, received } = carry([{ u }]);
  expect(parcels.slice(0, -1).map(({ bytes }) => bytes.buffer.byteLength)).toEqual([PIECE_BYTES, PIECE_BYTES, 8]);
  expect(received).toEqual([{ u }]);
});
