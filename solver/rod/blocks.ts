// Small symmetric matrices, a row and a column for each field, stored by rows at an offset in a longer array.

const MOST_SWEEPS = 12;

/** Replaces the lower triangle with its Cholesky factor. Gives false, and spoils it, unless it is positive definite. */
export function factorBlock(a: Float64Array, at: number, n: number): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[at + i * n + j];
      for (let k = 0; k < j; k++) rest -= a[at + i * n + k] * a[at + j * n + k];
      if (i === j && !(rest > 0)) return false;
      a[at + i * n + j] = i === j ? Math.sqrt(rest) : rest / a[at + j * n + j];
    }
  }
  return true;
}

/** Solves in place with a factored block, for the vector whose entries are `step` apart from `from`. */
export function solveBlock(a: Float64Array, at: number, n: number, x: Float64Array, from: number, step: number): void {
  for (let i = 0; i < n; i++) {
    let rest = x[from + i * step];
    for (let k = 0; k < i; k++) rest -= a[at + i * n + k] * x[from + k * step];
    x[from + i * step] = rest / a[at + i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    let rest = x[from + i * step];
    for (let k = i + 1; k < n; k++) rest -= a[at + k * n + i] * x[from + k * step];
    x[from + i * step] = rest / a[at + i * n + i];
  }
}

/** Eigenvalues and eigenvectors by Jacobi's rotations. */
export class Spectrum {
  readonly values: Float64Array;
  /** By rows. */
  readonly vectors: Float64Array;
  private readonly work: Float64Array;

  constructor(n: number) {
    [this.values, this.vectors, this.work] = [new Float64Array(n), new Float64Array(n * n), new Float64Array(n * n)];
  }

  /** Gives the index of the least eigenvalue. */
  of(source: Float64Array, at = 0): number {
    const { values, vectors, work: a } = this;
    const n = values.length;
    for (let k = 0; k < n * n; k++) {
      a[k] = source[at + k];
      vectors[k] = Number(k % (n + 1) === 0);
    }
    for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
      turned = false;
      for (let p = 0; p < n; p++) {
        for (let q = p + 1; q < n; q++) {
          if (!(Math.abs(a[p * n + q]) > 1e-14 * (Math.abs(a[p * n + p]) + Math.abs(a[q * n + q])))) continue;
          turned = true;
          const cotangent = (a[q * n + q] - a[p * n + p]) / (2 * a[p * n + q]);
          const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
          const cosine = 1 / Math.sqrt(1 + tangent * tangent);
          rotate(a, p * n, q * n, 1, n, cosine, tangent * cosine);
          rotate(a, p, q, n, n, cosine, tangent * cosine);
          rotate(vectors, p * n, q * n, 1, n, cosine, tangent * cosine);
        }
      }
    }
    let least = 0;
    for (let k = 0; k < n; k++) {
      values[k] = a[k * n + k];
      if (values[k] < values[least]) least = k;
    }
    return least;
  }

  /** Multiplies the negative eigenvalues of a block by `factor`. */
  scaleNegative(block: Float64Array, at: number, factor: number): void {
    const { values, vectors, work } = this;
    const n = values.length;
    for (let k = 0; k < n * n; k++) work[k] = block[at + k];
    if (factorBlock(work, 0, n)) return;
    this.of(block, at);
    for (let m = 0; m < n; m++) {
      const change = (factor - 1) * Math.min(values[m], 0);
      for (let i = 0; change !== 0 && i < n; i++)
        for (let j = 0; j < n; j++) block[at + i * n + j] += change * vectors[m * n + i] * vectors[m * n + j];
    }
  }
}

function rotate(a: Float64Array, p: number, q: number, step: number, n: number, cosine: number, sine: number): void {
  for (let k = 0; k < n * step; k += step) {
    const first = a[p + k];
    a[p + k] = cosine * first - sine * a[q + k];
    a[q + k] = sine * first + cosine * a[q + k];
  }
}
