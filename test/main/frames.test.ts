import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frame, readFrames } from '../../solver/data/frames.ts';
import { SAMPLE_RUN } from '../db/sample-run.ts';

async function read(bytes, chunkSize, limit?) {
  let at = 0;
  const next = async () => (at < bytes.length ? bytes.subarray(at, (at += chunkSize)) : undefined);
  return Array.fromAsync(readFrames(next, limit));
}

test('messages survive a stream, however it is cut into chunks', async () => {
  const message = fc.oneof(
    fc.jsonValue(),
    fc.record({ $number: fc.double(), u: fc.float64Array(), bytes: fc.uint8Array() }),
    fc.constant(SAMPLE_RUN),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(message), fc.integer({ min: 1, max: 500 }), async (messages, chunkSize) => {
      expect(await read(Buffer.concat(messages.flatMap(frame)), chunkSize)).toEqual(messages);
    }),
    { seed: 2, numRuns: 50 },
  );
});

test('a message that is cut short or too large is an error', async () => {
  const bytes = Buffer.concat(frame(SAMPLE_RUN));
  await expect(read(bytes.subarray(0, -1), 64)).rejects.toThrow('cut short');
  await expect(read(bytes, 64, bytes.length - 1)).rejects.toThrow('too large');
});
