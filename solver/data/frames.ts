// Packed data on a stream of bytes. A frame is the length of its head (four bytes, little-endian), the head as JSON,
// and then the arrays' bytes as they are.
import { pack, unpack } from './pack.ts';
import { decodeUtf8, encodeUtf8 } from './utf8.ts';

type Head = [json: string, sizes: [name: string, bytes: number][]];

/** The pieces to send, in order. Arrays are not copied. */
export function frame(data: unknown): Uint8Array[] {
  const { json, arrays } = pack(data);
  const head: Head = [json, [...arrays].map(([name, bytes]) => [name, bytes.length])];
  const text = encodeUtf8(JSON.stringify(head));
  const length = new Uint8Array(4);
  new DataView(length.buffer).setUint32(0, text.length, true);
  return [length, text, ...arrays.values()];
}

/** Gives each frame's data as soon as it is whole. `next` gives the stream's next chunk, or undefined at its end. */
export async function* readFrames(
  next: () => Promise<Uint8Array | undefined>,
  maxFrameBytes = Infinity,
): AsyncGenerator<unknown, void> {
  let chunk: Uint8Array | undefined = new Uint8Array(0);
  let allowance = 0;

  async function unread(): Promise<Uint8Array | undefined> {
    while (chunk?.length === 0) chunk = await next();
    return chunk;
  }

  async function take(count: number): Promise<Uint8Array> {
    allowance -= count;
    if (!(allowance >= 0)) throw new Error('The message is too large.');
    const bytes = new Uint8Array(count);
    for (let filled = 0; filled < bytes.length;) {
      const rest = await unread();
      if (!rest) throw new Error('The message is cut short.');
      const part = rest.subarray(0, bytes.length - filled);
      bytes.set(part, filled);
      filled += part.length;
      chunk = rest.subarray(part.length);
    }
    return bytes;
  }

  while (await unread()) {
    allowance = maxFrameBytes;
    const length = new DataView((await take(4)).buffer).getUint32(0, true);
    const [json, sizes] = JSON.parse(decodeUtf8(await take(length))) as Head;
    const arrays = new Map<string, Uint8Array>();
    for (const [name, size] of sizes) arrays.set(name, await take(size));
    yield unpack({ json, arrays });
  }
}
