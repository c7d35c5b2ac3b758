// The convex envelope W̄, stored as the monotone graph slope → stress.
import type { Tape } from '../formula/tape.ts';
import type { Gap } from '../result.ts';

/** Upright: one slope and a range of stress, at a kink or a wall. */
export const KINK = 0;
/** Level, and W itself is straight here: one phase. */
export const STRAIGHT = 1;
/** Level, and W lies above: a common tangent. */
export const GAP = 2;
/** W̄ = W, and W is smooth and convex. */
export const ARC = 3;

/** A point of the graph, with W̄ there. */
export interface Knot {
  slope: number;
  stress: number;
  value: number;
}

/** Piece j runs from knot j to knot j + 1. The first and last pieces are walls, out to infinite stress. */
export interface Graph {
  slope: Float64Array;
  stress: Float64Array;
  value: Float64Array;
  kind: Uint8Array;
  /** By piece, in order. */
  gaps: Map<number, Gap>;
}

/** The graph is that of W less its affine part, offset + tilt × slope. So are all stresses inside the solver. */
export interface Envelope extends Graph {
  offset: number;
  tilt: number;
  /** Gives W, W′ and W″ on the arcs; a linear table has none. */
  arcs: Tape | null;
  /** W less its affine part. */
  W(slope: number): number;
  /** Whether the lower and upper walls only stand for infinite slopes, and are no limit of the problem's. */
  open: [boolean, boolean];
  /** Outside these slopes W was only sampled coarsely. */
  surveyed: [number, number];
  /** Slopes at which W changes character, for choosing what to draw. */
  landmarks: number[];
  /** Slopes at or near which W is +∞. */
  poles: number[];
}

/** Takes pieces from left to right, and fills in the kinks between them. */
export class GraphBuilder {
  private readonly slope: number[] = [];
  private readonly stress: number[] = [];
  private readonly value: number[] = [];
  private readonly kind: number[] = [];
  private readonly gaps = new Map<number, Gap>();

  add(kind: number, from: Knot, to: Knot, gap?: Gap): void {
    if (this.slope.length === 0) this.push({ ...from, stress: -Infinity });
    const last = this.slope.length - 1;
    if (from.stress > this.stress[last] || from.slope > this.slope[last]) {
      this.kind.push(KINK);
      this.push(from);
    }
    if (gap) this.gaps.set(this.kind.length, gap);
    this.kind.push(kind);
    this.push(to);
  }

  finish(): Graph {
    const last = this.slope.length - 1;
    this.kind.push(KINK);
    this.push({ slope: this.slope[last], stress: Infinity, value: this.value[last] });
    return {
      slope: Float64Array.from(this.slope),
      stress: Float64Array.from(this.stress),
      value: Float64Array.from(this.value),
      kind: Uint8Array.from(this.kind),
      gaps: this.gaps,
    };
  }

  /** Rounding must not make the graph fall. */
  private push({ slope, stress, value }: Knot): void {
    this.slope.push(Math.max(slope, this.slope.at(-1) ?? -Infinity));
    this.stress.push(Math.max(stress, this.stress.at(-1) ?? -Infinity));
    this.value.push(value);
  }
}

/** The last piece that starts at or below `key`, in one of the graph's two coordinates. */
export function pieceAt(coordinate: Float64Array, key: number): number {
  let low = 0;
  let high = coordinate.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (coordinate[middle] <= key) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** W̄ on a level piece, measured from the nearer end, as the other may be at the horizon. */
export function levelValue({ slope, stress, value }: Graph, piece: number, at: number): number {
  const knot = at - slope[piece] <= slope[piece + 1] - at ? piece : piece + 1;
  return value[knot] + stress[piece + 1] * (at - slope[knot]);
}
