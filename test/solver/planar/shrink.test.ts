// The hull and its shrink operator, against brute force.
import { describe, expect, test } from 'vitest';
import { planarRelaxation } from '../../../solver/planar/relaxation.ts';
import { shrinkOnMesh } from '../../../solver/planar/shrink.ts';
import { hullOf } from '../../../solver/planar/start.ts';
import { formula, relaxed, scatter, shrunk, threeWells, twoWells, vectors } from './energies.ts';

/** The least of w + γ/2 |d − z|² over every point, segment and triangle of the samples, or of those listed. */
function bruteForce(triangles, gamma, [zx, zy]) {
  let best = { cost: Infinity, d: [NaN, NaN], w: NaN };
  const consider = (x, y, w) => {
    const cost = w + (gamma / 2) * ((x - zx) ** 2 + (y - zy) ** 2);
    if (cost < best.cost) best = { cost, d: [x, y], w };
  };
  for (const corners of triangles) {
    corners.forEach((a, k) => {
      const e = corners[(k + 1) % 3].map((value, m) => value - a[m]);
      const t = Math.min(
        Math.max((e[0] * (zx - a[0]) + e[1] * (zy - a[1]) - e[2] / gamma) / (e[0] ** 2 + e[1] ** 2), 0),
        1,
      );
      consider(a[0] + t * e[0], a[1] + t * e[1], a[2] + t * e[2]);
    });
    const [a] = corners;
    const [e, f] = [1, 2].map((k) => corners[k].map((value, m) => value - a[m]));
    const area = e[0] * f[1] - e[1] * f[0];
    const [x, y] = [zx - (e[2] * f[1] - f[2] * e[1]) / area / gamma, zy - (f[2] * e[0] - e[2] * f[0]) / area / gamma];
    const [s, t] = [((x - a[0]) * f[1] - (y - a[1]) * f[0]) / area, ((y - a[1]) * e[0] - (x - a[0]) * e[1]) / area];
    if (s >= 0 && t >= 0 && s + t <= 1) consider(x, y, a[2] + s * e[2] + t * f[2]);
  }
  return best;
}

const lattice = Array.from({ length: 25 }, (_, k) =>
  [(k * 7) % 5, Math.floor(((k * 7) % 25) / 5)].map((at) => at / 2 - 1),
);

describe.each([
  ['scattered points of a rough surface', scatter(24, 1).map(([x, y]) => [x, y, Math.sin(9 * x + 5 * y * y) + x * x])],
  ['a lattice on a paraboloid, four to a plane', lattice.map(([x, y]) => [x, y, x * x + y * y])],
  [
    'a lattice on a crease, each point twice',
    [...lattice.map(([x, y]) => [x, y, 2]), ...lattice.map(([x, y]) => [x, y, Math.abs(x + y)])],
  ],
])('%s', (_, points) => {
  const triples = points.flatMap((a, i) =>
    points.slice(0, i).flatMap((b, j) => points.slice(0, j).map((c) => [a, b, c])),
  );

  test.each([0.3, 5, 1e4])('shrinks as the least over all triples does, with γ = %d', (gamma) => {
    const z = scatter(12, 2.5);
    const d = vectors(z);
    const total = shrinkOnMesh(
      { kind: 'planar', gamma, mesh: hullOf(points).mesh() },
      d,
      d,
      new Int32Array(z.length),
      z.length,
    );
    const exact = z.map((at) => bruteForce(triples, gamma, at));
    exact.forEach((best, i) => expect(Math.hypot(best.d[0] - d[0][i], best.d[1] - d[1][i])).toBeLessThan(1e-7));
    expect(total).toBeCloseTo(
      exact.reduce((sum, { w }) => sum + w, 0),
      6,
    );
  });
});

test.each([
  twoWells(),
  threeWells,
  'abs(ux) + 2 abs(vx)',
  'sqrt(ux^2 + 4 vx^2)',
  'exp(ux^2) + vx^4',
  'ux^2 + 3 vx^2 < 1 ? ux vx : 1/0',
])('the shrink of %s meets Fenchel’s equality, whatever the hints', (W) => {
  const relaxation = planarRelaxation(formula(W), vectors([[0.3, 0.2]]));
  const z = scatter(300, 3);
  const hints = new Int32Array(z.length);
  relaxation.refine(vectors(shrunk(relaxation, 2, z, hints).d), 1e-4);
  const { d, total } = shrunk(relaxation, 2, z, hints);
  const stresses = z.map((at, i) => at.map((value, k) => 2 * (value - d[i][k])));
  const work = stresses.reduce((sum, p, i) => sum + p[0] * d[i][0] + p[1] * d[i][1], 0);
  expect(total + relaxation.conjugateSum(vectors(stresses))).toBeCloseTo(work, 6);
  expect(relaxed(relaxation, d).reduce((sum, value) => sum + value)).toBeCloseTo(total, 7);
  const wild = shrunk(
    relaxation,
    2,
    z,
    Int32Array.from(z, (_, i) => 977 * i * i - 5000),
  );
  wild.d.forEach(([x, y], i) => expect(Math.hypot(x - d[i][0], y - d[i][1])).toBeLessThan(1e-9));
});

test('a slope that is no number passes through', () => {
  const { d, total } = shrunk(planarRelaxation(formula(twoWells()), vectors([])), 1, [[NaN, 0]]);
  expect([d[0][0], total]).toEqual([NaN, NaN]);
});
