// A figure as a PNG, with its resolution and origin. A canvas writes neither, and may add the alpha that printers refuse.
import type { Provenance } from '../../solver/report/provenance.ts';
import { nextTurn } from './slices.ts';

export interface Picture {
  width: number;
  height: number;
  /** The RGBA of so many rows from this one. All of it is opaque. */
  rows: (top: number, count: number) => Uint8ClampedArray;
}

const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
/** Eight bits for each of red, green and blue, and the only compression and filtering there are, not interlaced. */
const RGB = Uint8Array.of(8, 2, 0, 0, 0);
/** The filter that gives each byte less the one above it. */
const UP = 2;
/** Compressed in a few milliseconds. */
const BAND_PIXELS = 2 ** 18;
const METRES_PER_INCH = 0.0254;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = remainder & 1 ? 0xedb88320 ^ (remainder >>> 1) : remainder >>> 1;
  return remainder;
});

const crcOf = (bytes: Uint8Array): number =>
  ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8), ~0);
const word = (value: number): Uint8Array => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

function joined(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Uint8Array {
  const body = joined([utf8(type), ...parts]);
  return joined([word(body.length - type.length), body, word(crcOf(body))]);
}

/** Not compressed, and in no stated language. */
const textChunk = (keyword: string, text: string): Uint8Array =>
  chunk('iTXt', utf8(`${keyword}\0\0\0\0\0${text.replaceAll('\0', '\ufffd')}`));

function filtered({ width, rows }: Picture, top: number, count: number): Uint8Array<ArrayBuffer> {
  const pixels = top > 0 ? rows(top - 1, count + 1) : rows(0, count);
  const line = 4 * width;
  const bytes = new Uint8Array(count * (1 + 3 * width));
  for (let from = top > 0 ? line : 0, to = 0; from < pixels.length;) {
    bytes[to++] = UP;
    const hasAbove = from >= line;
    for (const end = from + line; from < end; from += 4) {
      for (let c = from; c < from + 3; c++) bytes[to++] = pixels[c] - (hasAbove ? pixels[c - line] : 0);
    }
  }
  return bytes;
}

/** The window gets a turn after each band of rows. */
async function compressed(picture: Picture, signal?: AbortSignal): Promise<Uint8Array> {
  const band = Math.ceil(BAND_PIXELS / picture.width);
  const { readable, writable } = new CompressionStream('deflate');
  const output = new Response(readable).arrayBuffer();
  const writer = writable.getWriter();
  for (let top = 0; top < picture.height && !signal?.aborted; top += band) {
    await writer.write(filtered(picture, top, Math.min(band, picture.height - top)));
    await nextTurn();
  }
  await writer.close();
  signal?.throwIfAborted();
  return new Uint8Array(await output);
}

export async function pngOf(
  picture: Picture,
  dpi: number,
  title: string,
  { version, problems, caveat }: Provenance,
  signal?: AbortSignal,
): Promise<Uint8Array<ArrayBuffer>> {
  const perMetre = word(Math.round(dpi / METRES_PER_INCH));
  return joined([
    SIGNATURE,
    chunk('IHDR', word(picture.width), word(picture.height), RGB),
    chunk('pHYs', perMetre, perMetre, Uint8Array.of(1)),
    textChunk('Title', title),
    textChunk('Software', `Twinwell ${version}`),
    ...(caveat ? [textChunk('Warning', caveat)] : []),
    ...problems.map((text, i) => textChunk(i === 0 ? 'Problem' : `Problem ${i + 1}`, text)),
    chunk('IDAT', await compressed(picture, signal)),
    chunk('IEND'),
  ]);
}
