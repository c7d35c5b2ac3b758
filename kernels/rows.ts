// AssemblyScript: the kernels of solver/plate/kernels.ts, two numbers at a time. That file says what each does.

const ROW: i32 = 6;

function at(offset: i32): usize {
  return (<usize>offset) << 3;
}

function one(offset: i32): f64 {
  return load<f64>(at(offset));
}

function pair(offset: i32): v128 {
  return v128.load(at(offset));
}

function put(offset: i32, values: v128): void {
  v128.store(at(offset), values);
}

function total(values: v128): f64 {
  return f64x2.extract_lane(values, 0) + f64x2.extract_lane(values, 1);
}

function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

function dot(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f64x2.add(f64x2.mul(ax, bx), f64x2.mul(ay, by));
}

function rowOf(table: i32, rows: i32, near: i32, length: f64): i32 {
  if (length >= one(near) && length < one(near + ROW)) return near;
  let low = 0;
  let high = rows - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    const below = one(table + ROW * middle) <= length;
    low = select<i32>(middle, low, below);
    high = select<i32>(high, middle - 1, below);
  }
  return table + ROW * low;
}

export function shrinkRow(
  count: i32,
  parity: i32,
  low: i32,
  high: i32,
  y: i32,
  nextY: i32,
  flux: i32,
  stride: i32,
  table: i32,
  rows: i32,
  sums: i32,
  perDx: f64,
  perDy: f64,
  alpha: f64,
  gamma: f64,
  ratio: f64,
): void {
  const alphas = f64x2.splat(alpha);
  const rest = f64x2.splat(1 - alpha);
  const ratios = f64x2.splat(ratio);
  const gammas = f64x2.splat(gamma);
  const nextGammas = f64x2.splat(gamma / ratio);
  let energy = f64x2.splat(0);
  let gaps = energy;
  let excesses = energy;
  let slopes = energy;
  for (let top = 0; top < 2; top++) {
    const edge = top === 0 ? low : high;
    const first = 2 * top * stride;
    // Of two neighbours, one has its left edge and the other its right.
    const side = (parity + top) & 1;
    const other = 2 - side;
    let rowB = table;
    for (let i = 0; i < count; i += 2) {
      // Past the end of an odd row the second lane is zeroed.
      const inside = i + 1 < count ? i64x2.splat(-1) : i64x2(-1, 0);
      const rise = f64x2.sub(
        firsts(v128.load64_splat(at(high + i + side)), v128.load64_splat(at(high + i + other))),
        firsts(v128.load64_splat(at(low + i + side)), v128.load64_splat(at(low + i + other))),
      );
      const sx = v128.and(inside, f64x2.mul(f64x2.sub(pair(edge + i + 1), pair(edge + i)), f64x2.splat(perDx)));
      const sy = v128.and(inside, f64x2.mul(rise, f64x2.splat(perDy)));
      const zx = f64x2.add(pair(y + first + i), f64x2.mul(alphas, sx));
      const zy = f64x2.add(pair(y + first + stride + i), f64x2.mul(alphas, sy));
      const length = f64x2.sqrt(dot(zx, zy, zx, zy));
      const rowA = inline.always(rowOf(table, rows, rowB, f64x2.extract_lane(length, 0)));
      rowB = inline.always(rowOf(table, rows, rowA, f64x2.extract_lane(length, 1)));
      const lineA = pair(rowA + 1);
      const lineB = pair(rowB + 1);
      const radius = f64x2.add(firsts(lineA, lineB), f64x2.mul(seconds(lineA, lineB), length));
      const factor = f64x2.div(radius, f64x2.pmax(length, f64x2.splat(1e-300)));
      const dx = f64x2.mul(factor, zx);
      const dy = f64x2.mul(factor, zy);
      const ex = f64x2.sub(zx, dx);
      const ey = f64x2.sub(zy, dy);
      const gx = f64x2.sub(sx, dx);
      const gy = f64x2.sub(sy, dy);
      put(nextY + first + i, dot(rest, ratios, dx, ex));
      put(nextY + first + stride + i, dot(rest, ratios, dy, ey));
      put(flux + top * stride + i, dot(gammas, nextGammas, ex, gx));
      const upright = dot(gammas, nextGammas, ey, gy);
      v128.store64_lane(at(flux + (2 + side) * stride + i), upright, 0);
      v128.store64_lane(at(flux + (3 - side) * stride + i + 1), upright, 1);
      const bendA = pair(rowA + 4);
      const bendB = pair(rowB + 4);
      const gradient = f64x2.add(firsts(bendA, bendB), f64x2.mul(radius, seconds(bendA, bendB)));
      const value = f64x2.add(
        firsts(pair(rowA + 3), pair(rowB + 3)),
        dot(radius, gammas, gradient, dot(ex, ey, gx, gy)),
      );
      energy = f64x2.add(energy, v128.and(inside, value));
      gaps = f64x2.add(gaps, dot(gx, gy, gx, gy));
      excesses = f64x2.add(excesses, dot(ex, ey, ex, ey));
      slopes = f64x2.add(slopes, dot(sx, sy, sx, sy));
    }
  }
  store<f64>(at(sums), total(energy));
  store<f64>(at(sums + 1), total(gaps));
  store<f64>(at(sums + 2), total(excesses));
  store<f64>(at(sums + 3), total(slopes));
}

export function gatherRow(count: i32, flux: i32, stride: i32, carry: i32, out: i32, perDx: f64, perDy: f64): void {
  const across = f64x2.splat(perDx);
  const along = f64x2.splat(perDy);
  for (let i = 0; i < count; i += 2) {
    const cell = flux + i;
    const upright = f64x2.mul(f64x2.add(pair(cell + 2 * stride), pair(cell + 3 * stride - 1)), along);
    const bottom = f64x2.mul(f64x2.sub(pair(cell), pair(cell - 1)), across);
    const top = f64x2.mul(f64x2.sub(pair(cell + stride), pair(cell + stride - 1)), across);
    put(out + i, f64x2.add(f64x2.add(pair(carry + i), bottom), upright));
    put(carry + i, f64x2.sub(top, upright));
  }
}

export function stencilRow(
  count: i32,
  out: i32,
  extra: i32,
  row: i32,
  below: i32,
  above: i32,
  own: f64,
  centre: f64,
  across: f64,
  along: f64,
): f64 {
  let sum = f64x2.splat(0);
  for (let i = 0; i < count; i += 2) {
    const extras = pair(extra + i);
    const beside = f64x2.add(pair(row + i - 1), pair(row + i + 1));
    const over = f64x2.add(pair(below + i), pair(above + i));
    const value = f64x2.add(
      dot(f64x2.splat(own), f64x2.splat(centre), extras, pair(row + i)),
      dot(f64x2.splat(across), f64x2.splat(along), beside, over),
    );
    const product = f64x2.mul(value, extras);
    if (i + 1 === count) {
      v128.store64_lane(at(out + i), value, 0);
      return total(sum) + f64x2.extract_lane(product, 0);
    }
    sum = f64x2.add(sum, product);
    put(out + i, value);
  }
  return total(sum);
}

export function blendRow(count: i32, out: i32, first: i32, second: i32, third: i32, a: f64, b: f64, c: f64): void {
  let i = 0;
  for (; i + 1 < count; i += 2) {
    const two = dot(f64x2.splat(a), f64x2.splat(b), pair(first + i), pair(second + i));
    put(out + i, f64x2.add(two, f64x2.mul(f64x2.splat(c), pair(third + i))));
  }
  if (i < count) store<f64>(at(out + i), a * one(first + i) + b * one(second + i) + c * one(third + i));
}
