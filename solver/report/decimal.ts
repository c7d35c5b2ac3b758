// Writes a double's shortest decimal straight into bytes. The digits are those of `String`, in a fraction of its time.

const [ZERO, POINT, MINUS, EXPONENT] = ['0', '.', '-', 'e'].map((mark) => mark.charCodeAt(0));
const SMALLEST = 1e-200;
/** Veltkamp's constant, which splits a double into halves whose products are exact. */
const SPLIT = 2 ** 27 + 1;
/** In units of the 17th digit: far more than the arithmetic's error. A closer call is left to `String`. */
const DOUBT = 1e-5;

/** 10ᵏ is `HIGH[k] + LOW[k]`, to 32 digits. */
const HIGH = Float64Array.from({ length: 220 }, (_, k) => Number(`1e${k}`));
const LOW = HIGH.map((high, k) => Number(10n ** BigInt(k) - BigInt(high)));

const bits = new DataView(new ArrayBuffer(8));
const digits = new Uint8Array(17);

/** Fills `digits` for a size in [10ᵉ, 10ᵉ⁺¹), and gives how many count. 0 if in doubt. */
function shortest(size: number, exponent: number): number {
  bits.setFloat64(0, size);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  const binade = bits.getFloat64(0);
  const scale = HIGH[16 - exponent];
  const product = size * scale;
  // The gap below a power of two is half the gap above.
  if (binade === size || !(product > 1e16 && product < 1e17)) return 0;

  // Dekker's product: size·10ᵏ = upper·10⁸ + rest.
  const a = SPLIT * size - (SPLIT * size - size);
  const b = SPLIT * scale - (SPLIT * scale - scale);
  const error = a * b - product + a * (scale - b) + (size - a) * b + (size - a) * (scale - b);
  let upper = Math.floor(product / 1e8);
  const rest = product - upper * 1e8 + error + size * LOW[16 - exponent];

  // Whatever lies within `reach` reads back as this double. It is under 12, so at most one multiple of 100 does.
  const reach = binade * 2 ** -53 * scale;
  let lower = 0;
  for (let step = 100; step >= 1; step /= 10) {
    lower = Math.floor(rest / step + 0.5) * step;
    const distance = Math.abs(lower - rest);
    if (Math.abs(distance - reach) < DOUBT || step / 2 - distance < DOUBT) return 0;
    if (distance < reach) break;
  }
  const carry = Math.floor(lower / 1e8);
  upper += carry;
  if (upper < 1e8 || upper >= 1e9) return 0;

  for (let i = 16, left = (lower - carry * 1e8) | 0; i >= 0; i--) {
    if (i === 8) left = upper | 0;
    const tens = (left / 10) | 0;
    digits[i] = ZERO + left - 10 * tens;
    left = tens;
  }
  let count = 17;
  while (digits[count - 1] === ZERO) count--;
  return count;
}

function writeAscii(text: string, bytes: Uint8Array, at: number): number {
  for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
  return at;
}

export const LONGEST_DECIMAL = 25;

/**
 * Gives the place after the last byte. A value under 0.1 or from 10¹⁵ up has an exponent: pandas reads 17 digits,
 * leading zeros included, and takes a long whole number for an integer that overflows. NaN is left empty.
 */
export function writeDecimal(value: number, bytes: Uint8Array, at: number): number {
  if (Number.isNaN(value)) return at;
  if (value < 0) bytes[at++] = MINUS;
  const size = Math.abs(value);
  if (size < 10 && size === (size | 0)) {
    bytes[at] = ZERO + size;
    return at + 1;
  }
  const isPlain = size >= 0.1 && size < 1e15;
  const exponent = Math.floor(Math.log10(size));
  const count = size > SMALLEST && size < 1e15 ? shortest(size, exponent) : 0;
  if (count === 0)
    return writeAscii(size === Infinity ? 'inf' : isPlain ? String(size) : size.toExponential(), bytes, at);

  const whole = isPlain ? exponent + 1 : 1;
  if (whole === 0) bytes[at++] = ZERO;
  for (let i = 0; i < count || i < whole; i++) {
    if (i === whole) bytes[at++] = POINT;
    bytes[at++] = digits[i];
  }
  if (isPlain) return at;
  bytes[at++] = EXPONENT;
  bytes[at++] = MINUS;
  if (exponent <= -100) bytes[at++] = ZERO + Math.floor(-exponent / 100);
  if (exponent <= -10) bytes[at++] = ZERO + (Math.floor(-exponent / 10) % 10);
  bytes[at++] = ZERO + (-exponent % 10);
  return at;
}
