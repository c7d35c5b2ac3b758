// A table's text as bytes, written in slices so that the window stays alive.

/** A million rows take seconds to write; the window gets a turn this often. */
const SLICE_MS = 100;

/** A Blob would do the same, but goes through the disk when it is large. */
function joined(parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

export async function bytesOf(chunks: Iterable<string>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  const encoder = new TextEncoder();
  let sliceStart = Date.now();
  for (const chunk of chunks) {
    parts.push(encoder.encode(chunk));
    if (Date.now() - sliceStart < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = Date.now();
  }
  return joined(parts);
}
