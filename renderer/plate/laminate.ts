// A picture of layers that have a plate's local normals and fractions.
import { lengthOf, type Field, type Place } from '../maps/field-map.ts';
import { aspectOf } from '../maps/layout.ts';
import type { Plate } from './plate.ts';
import { stripesOf } from './stripes.ts';

/** Along the plate's longer side. */
const PERIODS = 30;
/** The layers of a third phase, and those of the first two between them, against the plain ones. */
const OUTER = 0.25;
const INNER = 1.1;

/** Gives the index of the phase at a place, and NaN where nothing mixes. */
export function laminateOf({ result, box, entryAt, phases: present }: Plate): Field {
  const { phases, fractions } = result.measure;
  const aspect = aspectOf(box);

  /** `jump` is component k of the difference in slope across the layers. */
  function layers(periods: number, jump: (entry: number, k: number) => number): Field {
    // In periods as drawn, where a long, thin plate is stretched.
    const size: Place = [periods * Math.min(1, aspect), periods * Math.min(1, 1 / aspect)];
    const [perX, perY] = size.map((length, k) => length / lengthOf(box[k]));
    const [left, bottom] = box.map(([from]) => from);
    const stripes = stripesOf(size, (s, t) => {
      const entry = entryAt(left + s / perX, bottom + t / perY);
      return entry < 0 ? NaN : Math.atan2(jump(entry, 1) / perY, jump(entry, 0) / perX);
    });
    return (x, y) => stripes((x - left) * perX, (y - bottom) * perY);
  }

  const firstShare = (entry: number): number => fractions[0][entry] / (fractions[0][entry] + fractions[1][entry]);
  const twins = (entry: number, k: number): number => phases[1][k][entry] - phases[0][k][entry];
  const hasThird = present.length > 2;
  const inner = layers(PERIODS * (hasThird ? INNER : 1), twins);
  const outer =
    hasThird &&
    layers(
      PERIODS * OUTER,
      (entry, k) => phases[2][k][entry] - phases[1][k][entry] + firstShare(entry) * twins(entry, k),
    );
  return (x, y) => {
    const entry = entryAt(x, y);
    if (entry < 0) return NaN;
    if (outer && outer(x, y) < fractions[2][entry]) return 2;
    return inner(x, y) < firstShare(entry) ? 0 : 1;
  };
}
