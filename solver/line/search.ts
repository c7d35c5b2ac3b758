// Chooses where and how finely to look for the lowest minimum, and gives starts for all the basins found.
import { greatestSlope, leastSlope, relaxedValues } from '../envelope/envelope.ts';
import type { Search } from '../assurance.ts';
import { resample } from '../numerics/resample.ts';
import { bestPaths, type Lattice, type Path } from './basins.ts';
import type { Functional, Steps } from './functional.ts';
import type { Landscape, Well } from './landscape.ts';
import type { Model } from './model.ts';
import { straightStart } from './start.ts';

const LEVELS = 160;
const MOST_LEVELS = 2048;
const LEVELS_PER_FEATURE = 12;
const MOST_STAGES = 512;
const MOST_PATHS = 8;
/** A second lattice, of few stages and many levels, has slopes fine enough to sit in the narrow wells of a W. */
const LONG_STAGES = 8;
const LONG_LEVELS = 320;
/** Where nothing bounds the reach of u, as for a periodic V between free ends, only the lowest wells count. */
const MOST_WELLS = 12;
const MOST_WIDENINGS = 4;
const MARGIN = 0.15;

type Range = [number, number];

/** How far from the straight start u can stray before W̄ alone costs more than V could save (Jensen's inequality). */
function reachOf(model: Model, landscape: Landscape, known: Functional, [low, high]: Range): Range {
  const { envelope, left, right, length } = model;
  if (left.value === null && right.value === null) return [low, high];
  const floor = Math.min(...landscape.sections.flatMap(({ wells }) => wells.map(({ value }) => value)));
  const [from, to] = straightStart(model);
  const mean = (to - from) / length;
  const stress = new Float64Array(1);
  const [least] = relaxedValues(envelope, Float64Array.of(mean), stress);
  const load = left.value === null ? left.stress : right.value === null ? right.stress : stress[0];
  const work = (left.value === null ? left.stress * from : 0) - (right.value === null ? right.stress * to : 0);
  // Doubled, as the floor of V is known at a few x only.
  const budget = 2 * ((known.energy - work) / length - least - floor);
  if (!(budget >= 0)) return [low, high];
  const affords = (change: number): boolean =>
    mean + change >= leastSlope(envelope) &&
    mean + change <= greatestSlope(envelope) &&
    relaxedValues(envelope, Float64Array.of(mean + change))[0] - least - load * change <= budget;
  const reaches = (v: number): boolean =>
    (left.value === null || affords(v / length)) && (right.value === null || affords(-v / length));
  const clip = (v: number): number => {
    for (let count = 0; count < 200 && !reaches(v / Math.SQRT2); count++) v /= Math.SQRT2;
    return v;
  };
  return [clip(low), clip(high)];
}

function lowestWells(wells: Well[], centre: number): Well[] {
  const depth = Math.max(...wells.map(({ value }) => Math.abs(value))) * 1e-9;
  const order = (a: Well, b: Well): number =>
    Math.abs(a.value - b.value) > depth ? a.value - b.value : Math.abs(a.u - centre) - Math.abs(b.u - centre);
  return wells.slice().sort(order).slice(0, MOST_WELLS);
}

/** The straight start, or a level line if the ends and the slopes allow it and the wells then lie in a narrower band. */
function bandOf(model: Model, landscape: Landscape, known: Functional): { base: Float64Array; range: Range } {
  const { left, right, envelope, length } = model;
  const straight = straightStart(model);
  const [from, to] = straight;
  const floating = left.value === null && right.value === null;
  const wells = landscape.sections.flatMap(({ wells }) => (floating ? lowestWells(wells, from / 2 + to / 2) : wells));
  const heights = wells.map(({ u }) => u);
  const offsets = heights.flatMap((u) => [u - from, u - to]);
  const [low, high] = reachOf(model, landscape, known, [Math.min(0, ...offsets), Math.max(0, ...offsets)]);

  /** Holds the wells within reach, the known minimum, and its mirror image if V has no second well to show the way. */
  function around(base: Float64Array, marks: number[]): { base: Float64Array; range: Range } {
    const strays = known.u.map((u, j) => u - base[0] - ((base[1] - base[0]) * j) / known.count);
    const all = [0, ...marks, ...strays, ...(wells.length < 2 ? strays.map((v) => -v) : [])];
    const [least, most] = [Math.min(...all), Math.max(...all)];
    const margin = MARGIN * (most - least) || known.scales.reach * length;
    return { base, range: [least - margin, most + margin] };
  }
  const sloping = around(straight, [low, high]);
  if ((left.value !== null && right.value !== null) || leastSlope(envelope) >= 0 || greatestSlope(envelope) <= 0)
    return sloping;
  const level = left.value ?? right.value ?? 0;
  const reached = heights.map(
    (u) => Math.min(Math.max(u, Math.min(from, to) + low), Math.max(from, to) + high) - level,
  );
  const flat = around(Float64Array.of(level, level), reached);
  return flat.range[1] - flat.range[0] < sloping.range[1] - sloping.range[0] ? flat : sloping;
}

function latticeOver(
  base: Float64Array,
  [low, high]: Range,
  stages: number,
  feature: number,
  levels = LEVELS,
): Lattice {
  const wanted = Math.max(levels, 4 * stages, (LEVELS_PER_FEATURE * (high - low)) / feature);
  let spacing = (high - low) / Math.min(MOST_LEVELS, wanted);
  // If it can, the lattice holds level paths too, which are those that lie in a well.
  const rise = Math.abs(base[1] - base[0]) / stages;
  if (rise > 0.75 * spacing) spacing = rise / Math.round(rise / spacing);
  return { base, stages, spacing, lowest: Math.floor(low / spacing), highest: Math.ceil(high / spacing) };
}

export const steepestStep = (u: Float64Array): number =>
  u.reduce((most, value, j) => (j > 0 ? Math.max(most, Math.abs(value - u[j - 1])) : 0), 0);

/** `known` is any minimum on a coarse grid, and `cells` the user's grid. The best start comes first. */
export function* searchBasins(
  model: Model,
  landscape: Landscape,
  known: Functional,
  cells: number,
): Steps<{ starts: Float64Array[]; search: Search }> {
  const band = bandOf(model, landscape, known);
  let { range } = band;
  let stages = Math.min(known.count, MOST_STAGES);
  let starts: Float64Array[] = [];
  for (let widenings = 0; ;) {
    yield null;
    const width = range[1] - range[0];
    const feature = Math.min(landscape.feature, width / 2);
    const lattice = latticeOver(band.base, range, stages, feature);
    const paths: Path[] = bestPaths(model, lattice, feature / 4, MOST_PATHS);
    const best = paths.at(0);
    if (best?.cramped.includes(true) && widenings++ < MOST_WIDENINGS) {
      range = [range[0] - width * Number(best.cramped[0]), range[1] + width * Number(best.cramped[1])];
      continue;
    }
    starts = [...paths.map(({ u }) => u), ...starts.slice(0, MOST_PATHS / 2)];
    // A path that crosses a barrier in one stage has not paid for it.
    if (best && steepestStep(best.u) > feature && stages < Math.min(cells, MOST_STAGES)) {
      stages = Math.min(4 * stages, cells, MOST_STAGES);
      continue;
    }
    const long = latticeOver(band.base, range, Math.min(LONG_STAGES, cells), feature, LONG_LEVELS);
    for (const { u } of bestPaths(model, long, feature / 4, MOST_PATHS / 2)) {
      const isNear = (other: Float64Array): boolean =>
        resample(other, u.slice()).every((value, k) => Math.abs(value - u[k]) < feature / 8);
      if (!starts.some(isNear)) starts.push(resample(u, new Float64Array(known.count + 1)));
    }
    const { base, spacing, lowest, highest } = lattice;
    const [from, to] = [Math.min(...base) + lowest * spacing, Math.max(...base) + highest * spacing];
    return { starts, search: { stages, levels: highest - lowest + 1, from, to } };
  }
}
