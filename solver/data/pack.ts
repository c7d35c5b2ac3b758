// Plain data as JSON with nothing lost. JSON has no NaN, infinity, −0 or typed array, so each becomes a tagged object,
// and the arrays' bytes travel beside the text. The archive stores this form, so its tags can never change.

export interface Packed {
  json: string;
  /** Each typed array's bytes, named by where it stood, such as `fields.u`. */
  arrays: Map<string, Uint8Array>;
}

/** A key of the data that starts with `$` gets a second one, so that it cannot pass for a tag. */
const escapeKey = (key: string): string => (key.startsWith('$') ? `$${key}` : key);
const unescapeKey = (key: string): string => (key.startsWith('$') ? key.slice(1) : key);

export function pack(data: unknown): Packed {
  const arrays = new Map<string, Uint8Array>();

  function setAside(array: ArrayBufferView, path: string[]): string {
    let name = path.join('.');
    while (arrays.has(name)) name += "'";
    arrays.set(name, new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return name;
  }

  function encode(value: unknown, path: string[]): unknown {
    if (Object.is(value, -0)) return { $number: '-0' };
    if (typeof value === 'number') return Number.isFinite(value) ? value : { $number: String(value) };
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Float64Array) return { $float64: setAside(value, path) };
    if (value instanceof Uint8Array) return { $bytes: setAside(value, path) };
    if (Array.isArray(value)) return value.map((item, i) => encode(item, [...path, String(i)]));
    const type = Object.prototype.toString.call(value);
    if (type !== '[object Object]') throw new TypeError(`Cannot pack the ${type} at "${path.join('.')}".`);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [escapeKey(key), encode(item, [...path, key])]),
    );
  }

  return { json: JSON.stringify(encode(data, []) ?? null), arrays };
}

export function unpack({ json, arrays }: Packed): unknown {
  /** Bytes that are only part of their buffer are copied, as they may be unaligned. */
  function bufferOf(name: unknown): ArrayBufferLike {
    const bytes = arrays.get(String(name));
    if (!bytes) throw new Error(`The array "${String(name)}" is missing.`);
    return (bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)).buffer;
  }

  function decode(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(decode);
    if ('$number' in value) return Number(value.$number);
    if ('$float64' in value) return new Float64Array(bufferOf(value.$float64));
    if ('$bytes' in value) return new Uint8Array(bufferOf(value.$bytes));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [unescapeKey(key), decode(item)]));
  }

  return decode(JSON.parse(json));
}
