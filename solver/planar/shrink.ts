// The shrink operator of a triangulated W̄. The minimiser lies inside a face, on an edge or at a vertex, and on each it
// has a closed form. A walk goes downhill from one to the next, and from last time's answer it is mostly there at once.
import type { PlanarShrinker, Vectors } from '../vector/relaxation.ts';
import { FREE, next, previous, SKY, type Mesh } from './hull.ts';

/** A hint is 4 × a half-edge + one of these: its face, itself, or the vertex that it leaves. */
const FACE = 1;
const EDGE = 2;
const VERTEX = 3;

/** A refinement may have put another face, or none, where a hint points. */
function isUsable(corners: Int32Array, hint: number): boolean {
  const edge = hint >> 2;
  if (hint <= 0 || edge >= corners.length || (edge & 3) === 3) return false;
  const anchor = corners[edge | 3];
  return anchor >= 0 || (anchor !== FREE && (hint & 3) !== FACE && (edge & 3) === 0);
}

/** d = argmin W̄(d) + γ/2 |d − z|² for the first `count` vectors. Gives Σ W̄(d). `d` may be `z`, and γ may be infinite. */
export function shrinkOnMesh(
  shrinker: PlanarShrinker,
  z: Vectors,
  d: Vectors,
  hints: Int32Array,
  count: number,
): number {
  const { points, corners, twins, stresses } = shrinker.mesh as Mesh;
  const give = 1 / shrinker.gamma;
  const z0 = z[0];
  const z1 = z[1];
  const d0 = d[0];
  const d1 = d[1];
  let total = 0;
  let state = FACE;
  while (!isUsable(corners, state)) state += 16;

  for (let i = 0; i < count; i++) {
    const zx = z0[i];
    const zy = z1[i];
    if (isUsable(corners, hints[i])) state = hints[i];
    let x = zx;
    let y = zy;
    let w = NaN;
    // Rounding can lead a walk in a circle about its answer, which Brent's method notices.
    for (let step = 1, landmark = 0; Number.isFinite(zx + zy); step++) {
      const edge = state >> 2;
      let onward = 0;
      if ((state & 3) === FACE) {
        const first = edge & ~3;
        const px = stresses[first >> 1];
        const py = stresses[(first >> 1) + 1];
        const cx = zx - give * px;
        const cy = zy - give * py;
        for (let side = first; side < first + 3; side++) {
          const a = corners[side];
          const b = corners[next(side)];
          const ex = points[b] - points[a];
          const ey = points[b + 1] - points[a + 1];
          if (ex * (cy - points[a + 1]) >= ey * (cx - points[a])) continue;
          // Of two sides that it lies beyond, the nearer is that which it lies abreast of, or past the far end of.
          if (onward !== 0) {
            const shared = onward >> 2 === previous(side) ? a : b;
            const along = ex * (cx - points[shared]) + ey * (cy - points[shared + 1]);
            if (shared === a ? along <= 0 : along >= 0) continue;
          }
          onward = 4 * side + EDGE;
        }
        if (onward === 0) {
          const anchor = corners[first + 3];
          x = cx;
          y = cy;
          w = points[anchor + 2] + px * (cx - points[anchor]) + py * (cy - points[anchor + 1]);
        }
      } else if ((state & 3) === EDGE) {
        const twin = twins[edge];
        const a = corners[edge];
        const b = corners[twin];
        const ex = points[b] - points[a];
        const ey = points[b + 1] - points[a + 1];
        const rise = points[b + 2] - points[a + 2];
        const square = ex * ex + ey * ey;
        const fromA = ex * (zx - points[a]) + ey * (zy - points[a + 1]) - give * rise;
        const fromB = ex * (zx - points[b]) + ey * (zy - points[b + 1]) - give * rise;
        const end = fromA < -fromB ? a : b;
        const t = fromA <= 0 || fromB >= 0 ? 0 : (end === a ? fromA : fromB) / square;
        x = points[end] + t * ex;
        y = points[end + 1] + t * ey;
        w = points[end + 2] + t * rise;
        const left = (edge >> 2) << 1;
        const right = (twin >> 2) << 1;
        if (t === 0) onward = 4 * (end === a ? edge : twin) + VERTEX;
        else if (
          corners[edge | 3] >= 0 &&
          ex * (zy - give * stresses[left + 1] - points[a + 1]) > ey * (zx - give * stresses[left] - points[a])
        )
          onward = 4 * edge + FACE;
        else if (
          corners[twin | 3] >= 0 &&
          ex * (zy - give * stresses[right + 1] - points[b + 1]) < ey * (zx - give * stresses[right] - points[b])
        )
          onward = 4 * twin + FACE;
      } else {
        const a = corners[edge];
        x = points[a];
        y = points[a + 1];
        w = points[a + 2];
        let steepest = 0;
        let spoke = edge;
        do {
          const twin = twins[spoke];
          const b = corners[twin];
          if (b !== SKY) {
            const ex = points[b] - x;
            const ey = points[b + 1] - y;
            const pull = ex * (zx - x) + ey * (zy - y) - give * (points[b + 2] - w);
            if (pull > 0 && pull * pull > steepest * (ex * ex + ey * ey)) {
              steepest = (pull * pull) / (ex * ex + ey * ey);
              onward = 4 * spoke + EDGE;
            }
          }
          spoke = next(twin);
        } while (spoke !== edge);
      }
      if (onward === 0 || onward === landmark) break;
      if ((step & (step - 1)) === 0 && step > 4) landmark = onward;
      state = onward;
    }
    hints[i] = state;
    d0[i] = x;
    d1[i] = y;
    total += w;
  }
  return total;
}
