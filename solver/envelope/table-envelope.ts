// The envelope of a table with straight lines between its points: the lower hull of its points, by Beneath and Beyond.
// This is line 2 of the paper's Algorithm 1.
import type { TableEnergy } from '../problem/problem.ts';
import { addFacet, chord, heightAbove, type Contact, type Point } from './facet.ts';
import { GraphBuilder, pieceAt, type Envelope } from './graph.ts';
import { HORIZON } from './survey.ts';
import { openEnds, stressLimits } from './table-ends.ts';

function interpolate({ slopes, energies, endSlopes }: TableEnergy, at: number): number {
  const last = slopes.length - 1;
  if (at < slopes[0]) return energies[0] + endSlopes[0] * (at - slopes[0]);
  if (at > slopes[last]) return energies[last] + endSlopes[1] * (at - slopes[last]);
  const k = pieceAt(slopes, at);
  const share = (at - slopes[k]) / (slopes[k + 1] - slopes[k]);
  return share === 1 ? energies[k + 1] : energies[k] + share * (energies[k + 1] - energies[k]);
}

/** The corners of W within the slope limits. */
function corners(table: TableEnergy, [low, high]: [number, number]): Point[] {
  const points = Array.from(table.slopes, (at, k) => ({ at, value: table.energies[k] }));
  const edge = (at: number): Point[] => {
    const value = interpolate(table, at);
    return Number.isFinite(at) && Number.isFinite(value) ? [{ at, value }] : [];
  };
  return [...edge(low), ...points.filter(({ at }) => at > low && at < high), ...edge(high)];
}

/** Indices of the hull's corners. A point on a chord, to rounding, is no corner. */
function lowerHull(points: Point[]): number[] {
  const hull: number[] = [];
  points.forEach((point, index) => {
    while (hull.length >= 2) {
      const [before, last] = [points[hull[hull.length - 2]], points[hull[hull.length - 1]]];
      if (heightAbove(before, chord(before, point), last) < 0) break;
      hull.pop();
    }
    hull.push(index);
  });
  return hull;
}

/** Adjacent points on the line make one straight stretch. A chord's far `end` is on it, even if its stress underflows. */
function contactsAlong(points: Point[], anchor: Point, stress: number, end?: Point): Contact[] {
  const contacts: Contact[] = [];
  points.forEach((point, index) => {
    if (point !== end && heightAbove(anchor, stress, point) > 0) return;
    const last = contacts.at(-1);
    if (last && last.to === points[index - 1]) last.to = point;
    else contacts.push({ from: point, to: point });
  });
  return contacts;
}

export function tableEnvelope(table: TableEnergy, limits: [number, number]): Envelope {
  const open = openEnds(table, limits);
  const [least, most] = stressLimits(table, open);
  const points = corners(table, limits);

  // The stress stays between the end slopes, so the rays beyond the table cut off the hull's steeper ends.
  const whole = lowerHull(points);
  const stressAfter = (k: number): number => chord(points[whole[k]], points[whole[k + 1]]);
  const beyondRay = (k: number, other: number, stress: number): boolean =>
    Number.isFinite(stress) && heightAbove(points[whole[k]], stress, points[whole[other]]) <= 0;
  let [first, last] = [0, whole.length - 1];
  while (first < last && beyondRay(first, first + 1, least)) first++;
  while (last > first && beyondRay(last, last - 1, most)) last--;

  const offset = points.reduce((lowest, { value }) => Math.min(lowest, value), Infinity);
  const lowered = ({ at, value }: Point): Point => ({ at, value: value - offset });
  const builder = new GraphBuilder();
  function addSide(from: number, to: number, anchor: Point, stress: number, ray = 0): void {
    const contacts = contactsAlong(points.slice(from, to + 1), anchor, stress, ray === 0 ? points[to] : undefined);
    if (ray !== 0) {
      const far = { at: ray * HORIZON, value: anchor.value + stress * ray * HORIZON };
      if (ray < 0 && contacts[0].from === points[0]) contacts[0].from = far;
      else if (ray > 0 && contacts[contacts.length - 1].to === points.at(-1)) contacts[contacts.length - 1].to = far;
      else contacts.splice(ray < 0 ? 0 : contacts.length, 0, { from: far, to: far, open: true });
    }
    addFacet(
      builder,
      stress,
      contacts.map((contact) => ({ ...contact, from: lowered(contact.from), to: lowered(contact.to) })),
    );
  }
  if (open[0]) addSide(0, whole[first], points[whole[first]], least, -1);
  for (let k = first; k < last; k++) addSide(whole[k], whole[k + 1], points[whole[k]], stressAfter(k));
  if (open[1]) addSide(whole[last], points.length - 1, points[whole[last]], most, 1);

  return {
    ...builder.finish(),
    offset,
    tilt: 0,
    arcs: null,
    W: (slope) => interpolate(table, slope) - offset,
    open,
    surveyed: [-Infinity, Infinity],
    poles: [],
    landmarks: points.map(({ at }) => at),
  };
}
