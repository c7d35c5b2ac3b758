// The parts of a zip archive. fflate's own reader checks no checksum, so that one flipped bit could change a digit, and
// goes on unpacking past the size that a part declares.
import { deflateSync, strFromU8 } from 'fflate';
import { megabytes } from '../../problem/limits.ts';
import { damaged, tooLarge } from './refusals.ts';

// Node and browsers both have these, but the solver is compiled with the types of neither.
interface Stream {
  pipeThrough(transform: object): Stream;
  getReader(): { read(): Promise<{ value?: Uint8Array }>; cancel(): Promise<void> };
}
declare const Blob: new (parts: Uint8Array[]) => { stream(): Stream };
declare const DecompressionStream: new (format: 'gzip') => object;

/** Room for a million rows of two columns. */
const MOST_UNPACKED = 160 * 2 ** 20;
const [DIRECTORY_END, DIRECTORY_ENTRY] = [0x06054b50, 0x02014b50];
/** In place of a number that is given in 64 bits elsewhere. */
const ELSEWHERE = 0xffffffff;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

interface Part {
  packed: Uint8Array;
  isStored: boolean;
  checksum: number;
  size: number;
}

function partsOf(bytes: Uint8Array): Map<string, Part> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const long = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (word(end) !== DIRECTORY_END) end--;
  const parts = new Map<string, Part>();
  let at = word(end + 16) === ELSEWHERE ? long(long(end - 12) + 48) : word(end + 16);
  while (word(at) === DIRECTORY_ENTRY) {
    const extras = at + 46 + short(at + 28);
    const afterExtras = extras + short(at + 30);
    let wide = extras;
    while (wide < afterExtras && short(wide) !== 1) wide += 4 + short(wide + 2);
    let taken = 0;
    const [size, length, header] = [24, 20, 42].map((field) =>
      word(at + field) === ELSEWHERE ? long(wide + 4 + 8 * taken++) : word(at + field),
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    const name = strFromU8(bytes.subarray(at + 46, extras)).replaceAll('\\', '/');
    const packed = bytes.subarray(start, start + length);
    parts.set(name.toLowerCase(), { packed, isStored: short(at + 10) === 0, checksum: word(at + 16), size });
    at = afterExtras + short(at + 32);
  }
  if (parts.size === 0) throw damaged();
  return parts;
}

/** A gzip stream holds the same data, checksum and size, and the runtime checks them as it unpacks. */
async function unpack({ packed, isStored, checksum, size }: Part): Promise<Uint8Array> {
  const trailer = new DataView(new ArrayBuffer(8));
  [checksum, size].forEach((value, i) => trailer.setUint32(4 * i, value, true));
  const body = isStored ? deflateSync(packed, { level: 0 }) : packed;
  const gzip = new Blob([GZIP_HEADER, body, new Uint8Array(trailer.buffer)]);
  const reader = gzip.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const bytes = new Uint8Array(size);
  for (let filled = 0; ;) {
    const { value } = await reader.read();
    if (!value) return bytes;
    if (filled + value.length > size) {
      await reader.cancel();
      throw damaged();
    }
    bytes.set(value, filled);
    filled += value.length;
  }
}

/** Names are matched in any case. A damaged archive may throw any error. */
export class Zip {
  readonly #parts: Map<string, Part>;
  #unpacked = 0;

  constructor(bytes: Uint8Array) {
    this.#parts = partsOf(bytes);
  }

  has(name: string): boolean {
    return this.#parts.has(name.toLowerCase());
  }

  async text(name: string): Promise<string> {
    const part = this.#parts.get(name.toLowerCase());
    if (!part) throw damaged();
    this.#unpacked += Math.max(part.size, part.packed.length);
    if (this.#unpacked > MOST_UNPACKED) throw tooLarge(`${megabytes(MOST_UNPACKED)} when unpacked`);
    return strFromU8(await unpack(part));
  }
}
