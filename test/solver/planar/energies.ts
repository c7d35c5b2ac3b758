// Energies of two slopes, and ways to ask a relaxation about them.
import { shrinkOnMesh } from '../../../solver/planar/shrink.ts';
import { readAnyProblem } from '../../../solver/problem/read.ts';

export const F = [3 / Math.sqrt(13), 2 / Math.sqrt(13)];
export const well = ([a, b], x = 'ux', y = 'vx') => `((${x} - (${a}))^2 + (${y} - (${b}))^2)`;
export const twoWells = (x = 'ux', y = 'vx') => `${well(F, x, y)} * ${well([-F[0], -F[1]], x, y)}`;
export const twoWellEnvelope = ([x, y]) =>
  Math.max(0, x * x + y * y - 1) ** 2 + 4 * (x * x + y * y - (x * F[0] + y * F[1]) ** 2);
export const WELLS = [
  [-0.7, -0.4],
  [0.1, 1.1],
  [1.2, -0.3],
];
export const threeWells = WELLS.map((at) => well(at)).join(' * ');

export const formula = (W) =>
  readAnyProblem({
    text: `format = 1\n[domain]\nx = [0, 1]\n[energy]\nfields = ["u", "v"]\nW = "${W}"\n[boundary]\nleft = [0, 0]\nright = [0, 0]`,
    files: {},
  }).W;

export const vectors = (points) => [0, 1].map((k) => Float64Array.from(points, (point) => point[k]));

/** Evenly scattered over a square, with no pattern that a mesh could share. */
export const scatter = (count, size) =>
  Array.from({ length: count }, (_, k) =>
    [0.7548776662466927, 0.5698402909980532].map((step) => size * (2 * (((k + 1) * step) % 1) - 1)),
  );

export function relaxed(relaxation, points) {
  const values = new Float64Array(points.length);
  relaxation.values(vectors(points), values);
  return Array.from(
    values,
    (value, i) => value + relaxation.offset + relaxation.tilt[0] * points[i][0] + relaxation.tilt[1] * points[i][1],
  );
}

export function shrunk(relaxation, gamma, points, hints = new Int32Array(points.length)) {
  const d = vectors(points);
  const total = shrinkOnMesh(relaxation.shrinker(gamma), vectors(points), d, hints, points.length);
  return { d: points.map((_, i) => [d[0][i], d[1][i]]), total };
}
