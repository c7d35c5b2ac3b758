// Reads a PNG as another program would, with none of the app's code.
import { crc32, inflateSync } from 'node:zlib';

/** Throws if a checksum is wrong. */
function chunksOf(bytes: Buffer) {
  const chunks = [];
  for (let at = 8; at < bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at);
    const type = bytes.toString('latin1', at + 4, at + 8);
    if (crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end)) throw new Error(`${type} is damaged.`);
    chunks.push({ type, data: bytes.subarray(at + 8, end) });
    at = end + 4;
  }
  return chunks;
}

function predicted(filter: number, left: number, up: number, corner: number) {
  if (filter < 4) return filter === 0 ? 0 : filter === 1 ? left : filter === 2 ? up : (left + up) >> 1;
  const [a, b, c] = [Math.abs(up - corner), Math.abs(left - corner), Math.abs(left + up - 2 * corner)];
  return a <= b && a <= c ? left : b <= c ? up : corner;
}

export function readPng(bytes: Buffer) {
  const chunks = chunksOf(bytes);
  const all = (wanted: string) => chunks.filter(({ type }) => type === wanted).map(({ data }) => data);
  const [header] = all('IHDR');
  const [width, height, hasAlpha] = [header.readUInt32BE(0), header.readUInt32BE(4), header[9] === 6];
  const depth = hasAlpha ? 4 : 3;
  const line = 1 + depth * width;
  const data = inflateSync(Buffer.concat(all('IDAT')));
  for (let start = 0; start < data.length; start += line) {
    for (let at = start + 1; at < start + line; at++) {
      const [hasLeft, hasUp] = [at - start > depth, start > 0];
      const corner = hasLeft && hasUp ? data[at - line - depth] : 0;
      data[at] += predicted(data[start], hasLeft ? data[at - depth] : 0, hasUp ? data[at - line] : 0, corner);
    }
  }
  const colourAt = (x: number, y: number) => {
    const at = y * line + 1 + depth * x;
    return `#${data.toString('hex', at, at + 3)}`;
  };
  const row = (y: number) => Array.from({ length: width }, (_, x) => colourAt(x, y));
  const column = (x: number) => Array.from({ length: height }, (_, y) => colourAt(x, y));
  return {
    width,
    height,
    hasAlpha,
    order: chunks.map(({ type }) => type),
    /** Of each pHYs chunk: pixels a unit across and down, and the unit, of which 1 is the metre. */
    density: all('pHYs').map((it) => [it.readUInt32BE(0), it.readUInt32BE(4), it[8]]),
    texts: Object.fromEntries(all('iTXt').map((it) => it.toString('utf8').split('\0\0\0\0\0'))),
    row,
    column,
    /** The colours on the picture's four edges. */
    edge: () => [...new Set([...row(0), ...row(height - 1), ...column(0), ...column(width - 1)])],
  };
}
