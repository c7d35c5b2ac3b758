// Looks for features of W that the first samples are too far apart to see, such as ripples, around the slopes that matter.
// A square is split for as long as W strays from its Taylor quadratic there and may reach down to the hull.
import type { Hull } from './hull.ts';
import type { Sample } from './start.ts';
import type { Surface } from './surface.ts';

/** A tile's side is this share of its distance from zero, and it is split at most so many times. */
const TILE = 1 / 8;
const SPLITS = 4;
/** W is resolved where it strays from its quadratic by less than this share of the quadratic's own bend. */
const STRAY = 0.15;
/** Ripples leave more than this share of a tile unresolved, where a cusp leaves only a line. */
const RIPPLED = 0.2;
/** Points of a square, with no spacing in common that a ripple could match. */
const PROBES = [
  [-0.93, -0.71],
  [0.83, -0.97],
  [0.99, 0.61],
  [-0.57, 0.89],
  [0.31, -0.23],
];

export class Scout {
  private readonly surface: Surface;
  private readonly hull: Hull;
  private readonly least: number;
  /** For each tile looked at, the height of any ripples in it that are too fine to follow. */
  private readonly tiles = new Map<string, number>();
  private readonly visited = new Set<string>();

  /** Nearer to zero than `least`, in the surface's units, tiles get no smaller. */
  constructor(surface: Surface, hull: Hull, least: number) {
    [this.surface, this.hull, this.least] = [surface, hull, least];
  }

  /** Adds to `samples` what is new in the tiles around a slope. Gives the height of the ripples left in its own. */
  around(x: number, y: number, samples: Sample[]): number {
    const { surface } = this;
    const octave = Math.ceil(Math.log2(Math.max(surface.extent(x, y), this.least)));
    const side = TILE * 2 ** octave;
    const [column, row] = [Math.floor(x / surface.units[0] / side), Math.floor(y / surface.units[1] / side)];
    const own = `${octave} ${column} ${row}`;
    if (!this.visited.has(own)) {
      this.visited.add(own);
      for (let k = 0; k < 25; k++) {
        const [i, j] = [column + (k % 5) - 2, row + Math.floor(k / 5) - 2];
        if (this.tiles.has(`${octave} ${i} ${j}`)) continue;
        const left: number[] = [];
        this.split((i + 0.5) * side, (j + 0.5) * side, side / 2, 0, samples, left);
        this.tiles.set(
          `${octave} ${i} ${j}`,
          left.length > RIPPLED * 4 ** SPLITS ? 2 * Math.min(...left.sort((a, b) => a - b).slice(left.length >> 1)) : 0,
        );
      }
    }
    return this.tiles.get(own) ?? 0;
  }

  private split(atX: number, atY: number, half: number, depth: number, samples: Sample[], left: number[]): void {
    const { surface, hull } = this;
    const [ux, uy] = surface.units;
    const [x, y] = [atX * ux, atY * uy];
    const face = hull.locate(x, y);
    if (!hull.isFloor(face) || !surface.expand(x, y)) return;
    const [w, gx, gy, xx, xy, yy] = surface.jet;
    let [stray, bend, lowest] = [0, 0, w - hull.height(face, x, y)];
    const rounding = 1e-10 * surface.magnitude(x + half * ux, y + half * uy);
    let convex = true;
    const tangents: number[] = [];
    for (const [a, b] of PROBES) {
      const [dx, dy] = [a * half * ux, b * half * uy];
      if (!surface.expand(x + dx, y + dy)) continue;
      const [value, , , pxx, pxy, pyy] = surface.jet;
      convex &&=
        value - w - gx * dx - gy * dy >= -rounding && Math.min(pxx, pyy) >= 0 && pxy * pxy <= (1 + 1e-9) * pxx * pyy;
      const quadratic = (xx * dx * dx) / 2 + xy * dx * dy + (yy * dy * dy) / 2;
      tangents.push(value - w - gx * dx - gy * dy);
      stray = Math.max(stray, Math.abs(value - w - gx * dx - gy * dy - quadratic));
      bend = Math.max(bend, Math.abs(quadratic));
      lowest = Math.min(lowest, value - hull.height(face, x + dx, y + dy));
    }
    const variation = Math.max(...tangents.map(Math.abs));
    if (lowest > 2 * variation || (convex && depth === 0)) return;
    if (depth > 0) samples.push({ point: [x, y, w], spacing: 2 * half });
    if (convex || stray <= STRAY * bend + rounding) return;
    // Ripples too fine to follow bend far more than they ever rise.
    if (depth === SPLITS) return void (stray > 2 * variation && left.push(variation));
    for (let k = 0; k < 4; k++)
      this.split(atX + ((k & 1) - 0.5) * half, atY + ((k >> 1) - 0.5) * half, half / 2, depth + 1, samples, left);
  }
}
