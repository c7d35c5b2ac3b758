// The common tangent plane of two or three phases whose mean is a given slope, by Newton's method.
// Near a phase a with gradient g and compliance C = (W″)⁻¹, the plane of gradient p touches W at a + C(p − g).
// This runs once for each mixed cell, so it makes few arrays.
import type { Point } from './hull.ts';
import type { Surface } from './surface.ts';

const STEPS = 16;
/** Newton's method squares its error, so after a step of this share of the phases' distance only rounding is left. */
const SETTLED = 1e-7;

export interface Tangency {
  phases: Point[];
  fractions: number[];
  px: number;
  py: number;
}

/** Of each phase: g, then C as xx, xy and yy. */
const local = new Float64Array(15);
const levels = new Float64Array(3);

/** Null if W is not smooth and strictly convex at each phase, or if they do not settle. A fraction may be negative. */
export function polish(surface: Surface, x: number, y: number, start: Tangency): Tangency | null {
  const { jet } = surface;
  const phases = start.phases.map((phase): Point => [phase[0], phase[1], phase[2]]);
  const fractions = start.fractions.slice();
  const a = phases[0];
  const b = phases[1];
  const count = phases.length;
  let { px, py } = start;
  for (let step = 0; step < STEPS; step++) {
    // The mean compliance, how far the mean of the touching points is from the slope, and each plane's level.
    let xx = 0;
    let xy = 0;
    let yy = 0;
    let missX = x;
    let missY = y;
    for (let m = 0; m < count; m++) {
      const phase = phases[m];
      if (!surface.expand(phase[0], phase[1])) return null;
      const determinant = jet[3] * jet[5] - jet[4] * jet[4];
      if (!(jet[3] > 0 && determinant > 1e-10 * jet[3] * jet[5])) return null;
      const at = 5 * m;
      phase[2] = jet[0];
      local[at] = jet[1];
      local[at + 1] = jet[2];
      local[at + 2] = jet[5] / determinant;
      local[at + 3] = -jet[4] / determinant;
      local[at + 4] = jet[3] / determinant;
      const moveX = local[at + 2] * (px - jet[1]) + local[at + 3] * (py - jet[2]);
      const moveY = local[at + 3] * (px - jet[1]) + local[at + 4] * (py - jet[2]);
      levels[m] =
        jet[0] - px * (phase[0] - x) - py * (phase[1] - y) - (moveX * (px - jet[1]) + moveY * (py - jet[2])) / 2;
      xx += fractions[m] * local[at + 2];
      xy += fractions[m] * local[at + 3];
      yy += fractions[m] * local[at + 4];
      missX -= fractions[m] * (phase[0] + moveX);
      missY -= fractions[m] * (phase[1] + moveY);
    }
    const ex = b[0] - a[0];
    const ey = b[1] - a[1];
    if (count === 3) {
      const fx = phases[2][0] - a[0];
      const fy = phases[2][1] - a[1];
      const area = ex * fy - ey * fx;
      px += ((levels[1] - levels[0]) * fy - (levels[2] - levels[0]) * ey) / area;
      py += ((levels[2] - levels[0]) * ex - (levels[1] - levels[0]) * fx) / area;
    } else {
      // C δp + e δθ = miss, and e·δp = the difference of the levels.
      const determinant = xx * yy - xy * xy;
      const kx = (yy * ex - xy * ey) / determinant;
      const ky = (xx * ey - xy * ex) / determinant;
      const shift = (kx * missX + ky * missY - (levels[1] - levels[0])) / (kx * ex + ky * ey);
      px += (yy * missX - xy * missY) / determinant - shift * kx;
      py += (xx * missY - xy * missX) / determinant - shift * ky;
      fractions[0] -= shift;
      fractions[1] += shift;
    }
    let moved = 0;
    for (let m = 0, at = 0; m < count; m++, at += 5) {
      const moveX = local[at + 2] * (px - local[at]) + local[at + 3] * (py - local[at + 1]);
      const moveY = local[at + 3] * (px - local[at]) + local[at + 4] * (py - local[at + 1]);
      phases[m][0] += moveX;
      phases[m][1] += moveY;
      phases[m][2] += (moveX * (px + local[at]) + moveY * (py + local[at + 1])) / 2;
      moved = Math.max(moved, surface.extent(moveX, moveY));
    }
    if (moved <= SETTLED * surface.extent(ex, ey))
      return { phases, fractions: leverRule(surface, phases, x, y), px, py };
  }
  return null;
}

function leverRule({ units }: Surface, phases: Point[], x: number, y: number): number[] {
  const a = phases[0];
  const ex = (phases[1][0] - a[0]) / units[0];
  const ey = (phases[1][1] - a[1]) / units[1];
  const sx = (x - a[0]) / units[0];
  const sy = (y - a[1]) / units[1];
  if (phases.length === 2) {
    const share = (sx * ex + sy * ey) / (ex * ex + ey * ey);
    return [1 - share, share];
  }
  const fx = (phases[2][0] - a[0]) / units[0];
  const fy = (phases[2][1] - a[1]) / units[1];
  const area = ex * fy - ey * fx;
  const second = (sx * fy - sy * fx) / area;
  const third = (ex * sy - ey * sx) / area;
  return [1 - second - third, second, third];
}
