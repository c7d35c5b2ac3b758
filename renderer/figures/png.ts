// Writes a figure's resolution and origin into its PNG.
import type { Provenance } from '../../solver/report/provenance.ts';

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME = 12;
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

/** The new chunks follow the header, where every reader looks. A canvas writes neither kind itself. */
export function stamped(
  png: Uint8Array,
  dpi: number,
  title: string,
  { version, problems, caveat }: Provenance,
): Uint8Array<ArrayBuffer> {
  const header = SIGNATURE_BYTES + CHUNK_FRAME + new DataView(png.buffer, png.byteOffset).getUint32(SIGNATURE_BYTES);
  const perMetre = word(Math.round(dpi / METRES_PER_INCH));
  return joined([
    png.subarray(0, header),
    chunk('pHYs', perMetre, perMetre, Uint8Array.of(1)),
    textChunk('Title', title),
    textChunk('Software', `Twinwell ${version}`),
    ...(caveat ? [textChunk('Warning', caveat)] : []),
    ...problems.map((text, i) => textChunk(i === 0 ? 'Problem' : `Problem ${i + 1}`, text)),
    png.subarray(header),
  ]);
}
