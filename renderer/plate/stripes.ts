// Stripes of period 1 that follow a field of directions. Each node of a lattice has a plane wave, in step with its
// neighbours' as far as can be, and a place blends the four waves around it. Where they cannot agree, a stripe forks.
import type { Field, Place } from '../maps/field-map.ts';

const NODES_A_PERIOD = 3;
const SWEEPS = 8;
/** The wave number, in a lattice of unit spacing. */
const TURN = (2 * Math.PI) / NODES_A_PERIOD;
const AROUND = [-1, 0, 1].flatMap((di) => [-1, 0, 1].map((dj) => [di, dj])).filter(([di, dj]) => di || dj);

/**
 * `angleAt` gives the stripes' normal, of either sign, over [0, width] × [0, height], or NaN. The result is the distance
 * to the middle of the nearest stripe, evenly spread over [0, 1], so that a share f of any patch has less than f.
 */
export function stripesOf([width, height]: Place, angleAt: Field): Field {
  const [columns, rows] = [width, height].map((length) => Math.ceil(length * NODES_A_PERIOD) + 2);
  const angles = Float64Array.from({ length: columns * rows }, (_, node) =>
    angleAt((node % columns) / NODES_A_PERIOD, Math.floor(node / columns) / NODES_A_PERIOD),
  );
  const [kx, ky] = [Math.cos, Math.sin].map((part) => angles.map((angle) => TURN * part(angle)));
  const offsets = new Float64Array(angles.length).fill(NaN);

  function forNeighbours(node: number, visit: (other: number, di: number, dj: number) => void): void {
    const i = node % columns;
    for (const [di, dj] of AROUND) {
      const other = node + di + dj * columns;
      if (i + di >= 0 && i + di < columns && other >= 0 && other < angles.length) visit(other, di, dj);
    }
  }

  /** Puts a node in step with the neighbours that are set. One with no direction takes a neighbour's. */
  function align(node: number): void {
    let [re, im] = [0, 0];
    forNeighbours(node, (other, di, dj) => {
      if (Number.isNaN(offsets[other])) return;
      if (Number.isNaN(kx[node])) [kx[node], ky[node]] = [kx[other], ky[other]];
      const agreement = kx[node] * kx[other] + ky[node] * ky[other];
      const sign = agreement < 0 ? -1 : 1;
      const wanted =
        sign * offsets[other] - (di * (kx[node] + sign * kx[other]) + dj * (ky[node] + sign * ky[other])) / 2;
      re += Math.abs(agreement) * Math.cos(wanted);
      im += Math.abs(agreement) * Math.sin(wanted);
    });
    offsets[node] = Math.atan2(im, re);
  }

  // Outward from a seed in each patch of directions, and only then into the space between the patches.
  const order: number[] = [];
  function spread(from: number, admits: (node: number) => boolean): void {
    for (let next = from; next < order.length; next++) {
      forNeighbours(order[next], (other) => {
        if (!Number.isNaN(offsets[other]) || !admits(other)) return;
        align(other);
        order.push(other);
      });
    }
  }
  const hasDirection = (node: number): boolean => !Number.isNaN(angles[node]);
  angles.forEach((_, seed) => {
    if (!hasDirection(seed) || !Number.isNaN(offsets[seed])) return;
    offsets[seed] = 0;
    spread(order.push(seed) - 1, hasDirection);
  });
  for (let sweep = 0; sweep < SWEEPS; sweep++) order.forEach(align);
  spread(0, () => true);

  return (x, y) => {
    const s = x * NODES_A_PERIOD;
    const t = y * NODES_A_PERIOD;
    const i = Math.max(0, Math.floor(s));
    const j = Math.max(0, Math.floor(t));
    const first = j * columns + i;
    let re = 0;
    let im = 0;
    for (let corner = 0; corner < 4; corner++) {
      const node = first + (corner & 1) + (corner >> 1) * columns;
      const dx = s - i - (corner & 1);
      const dy = t - j - (corner >> 1);
      const weight = (1 - Math.abs(dx)) * (1 - Math.abs(dy));
      const angle = offsets[node] + kx[node] * dx + ky[node] * dy;
      re += weight * Math.cos(angle);
      im += (kx[node] * kx[first] + ky[node] * ky[first] < 0 ? -weight : weight) * Math.sin(angle);
    }
    return Math.abs(Math.atan2(im, re)) / Math.PI;
  };
}
