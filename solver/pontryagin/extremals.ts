// Lists the extremals that could be lowest, and keeps those that are.

import type { Model } from '../line/model.ts';
import { lowerBound, upperBound } from './bounds.ts';

import { constantsOf } from './constants.ts';
import { familiesOf, type Family } from './families.ts';
import { pathOf, reader, type Path } from './path.ts';
import { refusal, TOO_MANY_TURNS } from './refusal.ts';
import type { Setting } from './route.ts';
import { DOUBT, shoot, type Hit } from './shooting.ts';
import { isCovered, surveyGround } from './ground.ts';

/** An extremal, with u at equally spaced x from end to end. */
export interface Sketch {
  path: Path;
  u: Float64Array;
}

export interface Extremals {
  /** Those that tie for lowest, the greatest mean u first. */
  lowest: Sketch[];
  /** Whether still more tie with them. */
  more: boolean;
  found: number;
  /** The range of u that was examined, if a lower extremal may leave it. */
  examined: [number, number] | null;
}

/** Energies tie within this share of the size of their terms. */
const TIE = 1e-11;
const MOST_TIES = 8;
const SKETCH_CELLS = 256;

type Found = Hit & { setting: Setting };

function sketchOf(found: Found): Sketch {
  const path = pathOf(found.setting, found);
  const read = reader(path);
  const { length } = found.setting.model;
  return { path, u: Float64Array.from({ length: SKETCH_CELLS + 1 }, (_, j) => read((length * j) / SKETCH_CELLS).u) };
}

/** Within the square root of a tie, since the energy is stationary. */
function isSame({ u: one }: Sketch, { u: other }: Sketch): boolean {
  const [least, most] = [Math.min(...one, ...other), Math.max(...one, ...other)];
  const slack = 1e-4 * (most - least) + 1e-11 * Math.max(most, -least);
  return one.every((u, j) => Math.abs(u - other[j]) <= slack);
}

const stopsOf = ({ flight }: Hit): number[] => flight.route.stops.map(({ sample }) => sample.at);

/** Neighbouring families share their ends, so an extremal may be hit twice. */
function countDistinct(hits: Hit[]): number {
  const keys = hits.map((hit) => stopsOf(hit).filter((u, i, all) => u !== all[i - 1]));
  return new Set(keys.map((stops) => stops.map((u) => u.toPrecision(9)).join())).size;
}

export function* findExtremals(model: Model): Generator<void, Extremals, void> {
  const { settings, spans, centre } = yield* surveyGround(model);
  const ceiling = { energy: Math.min(...settings.map(upperBound)) };
  const found: Found[] = [];
  const queue: { setting: Setting; family: Family; bound: number }[] = [];
  for (const setting of settings) {
    found.push(...constantsOf(setting, spans).map((hit) => ({ ...hit, setting })));
    for (const family of familiesOf(setting)) {
      if (!family) continue;
      const bound = family.single ? -Infinity : lowerBound(setting, family.at(0, 0), family.at(1, 0));
      if (!(bound > ceiling.energy)) queue.push({ setting, family, bound });
      yield;
    }
  }
  for (const { setting, family, bound } of queue.sort((a, b) => a.bound - b.bound || 0)) {
    if (bound > ceiling.energy) break;
    for (const hit of yield* shoot(setting, family, ceiling)) {
      found.push({ ...hit, setting });
      ceiling.energy = Math.min(ceiling.energy, hit.flight.energy + DOUBT * hit.flight.size || Infinity);
    }
  }

  const ranked = found.filter(({ flight }) => Number.isFinite(flight.energy));
  const best = ranked.sort((a, b) => a.flight.energy - b.flight.energy).at(0);
  const { energy, size } = best?.flight ?? { energy: Infinity, size: 0 };
  const unseen = settings.find((setting) => !isCovered(setting, spans, energy))?.terrain.nodes;
  if (!best || energy - DOUBT * size > ceiling.energy) {
    throw refusal(
      unseen ? TOO_MANY_TURNS : best ? 'no extremal that it can find is the minimum' : 'no extremal joins the ends',
    );
  }

  const away = (hit: Hit): number => Math.max(...stopsOf(hit).map((u) => Math.abs(u - centre)));
  const tied = ranked.filter(({ flight }) => flight.energy - energy <= TIE * Math.max(size, flight.size));
  const lowest: Sketch[] = [];
  for (const hit of tied.sort((a, b) => away(a) - away(b))) {
    if (lowest.length > MOST_TIES) break;
    const sketch = sketchOf(hit);
    const twin = lowest.findIndex((other) => isSame(other, sketch));
    if (twin < 0) lowest.push(sketch);
    else if (sketch.path.energy < lowest[twin].path.energy - 1e-14 * size) lowest[twin] = sketch;
    yield;
  }
  const more = lowest.splice(MOST_TIES).length > 0;
  const mean = ({ u }: Sketch): number => u.reduce((total, value) => total + value);
  return {
    lowest: lowest.sort((a, b) => mean(b) - mean(a)),
    more,
    found: countDistinct(ranked),
    examined: unseen ? [unseen[0].u, unseen[unseen.length - 1].u] : null,
  };
}
