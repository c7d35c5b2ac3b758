// The envelope of a table whose points a smooth curve joins.
import { interpolated, variable } from '../formula/expression.ts';
import { smoothSpline } from '../formula/smooth-spline.ts';
import { splineAt, type Spline } from '../formula/spline.ts';
import { Tape } from '../formula/tape.ts';
import type { TableEnergy } from '../problem/problem.ts';
import { addFacet, chord, heightAbove, type Contact, type Point } from './facet.ts';
import { ARC, GraphBuilder, pieceAt, type Envelope } from './graph.ts';
import { convexParts, lonePoint, lowerHull, sizeOf, support, type Part } from './spline-hull.ts';
import { HORIZON, ROUNDING } from './survey.ts';
import { openEnds, stressLimits } from './table-ends.ts';

/** A point this near to a tangent, as a share of the values at the tangent's ends, touches it. */
const TOUCHING = 1e-12;
/** Where W follows a tangent for less than this share of its length, only rounding has flattened a point of contact. */
const NARROW = 1e-3;

/** A line of the hull, from part `first` to part `last`. */
interface Bridge {
  stress: number;
  first: number;
  last: number;
  left: Point;
  right: Point;
}

interface Outline {
  table: TableEnergy;
  offset: number;
  parts: Part[];
}

/** The parts within the limits, and the ends of the rays that the limits cut short. */
function partsWithin(spline: Spline, W: (slope: number) => number, [low, high]: [number, number]): Part[] {
  const [start, end] = [spline.knots[0], spline.knots[spline.knots.length - 1]];
  const [from, to] = [Math.max(low, start), Math.min(high, end)];
  const onRay = (at: number): Part[] =>
    (at < start || at > end) && Number.isFinite(W(at)) ? [lonePoint({ at, value: W(at) })] : [];
  return onRay(low).concat(from <= to ? convexParts(spline, from, to) : [], onRay(high));
}

/** Gives a test of whether a point lies on a bridge's line, to this share of the rounding of the table's own values. */
function touches({ offset, parts }: Outline, bridge: Bridge, share = 1): (point: Point) => boolean {
  const { stress, first, last, left } = bridge;
  const size = ({ at, value }: Point): number => Math.abs(value) + Math.abs(offset) + Math.abs(stress * at);
  const slack = TOUCHING * Math.min(sizeOf(parts[first]), sizeOf(parts[last])) + ROUNDING * size(left);
  return (point) =>
    point.value - left.value - stress * (point.at - left.at) <= share * (slack + ROUNDING * size(point));
}

/** Whether the table's points between two slopes leave the line, and are not convex. Only then is there a gap. */
function risesBetween({ table, offset }: Outline, isOn: (point: Point) => boolean, from: number, to: number): boolean {
  const { slopes, energies } = table;
  const point = (k: number): Point => ({ at: slopes[k], value: energies[k] });
  const isAbove = (k: number, before: number, after: number): boolean =>
    heightAbove(point(before), chord(point(before), point(after)), point(k)) > 0;
  const [first, last] = [pieceAt(slopes, from), pieceAt(slopes, to) + 1];
  for (let k = first; slopes[k] < to; k++) {
    if (slopes[k] <= from || isOn({ at: slopes[k], value: energies[k] - offset })) continue;
    if (k === 0 || k === slopes.length - 1 || isAbove(k, k - 1, k + 1) || isAbove(k, first, last)) return true;
  }
  return false;
}

/** `ray` is −1 or 1 for a line that runs off to infinity on that side. */
function contactsOf(outline: Outline, bridge: Bridge, ray = 0): Contact[] {
  const { stress, first, last, left, right } = bridge;
  const isOn = touches(outline, bridge);
  const contacts: Contact[] = [];
  function reach(point: Point): void {
    const previous = contacts.at(-1);
    if (previous && !risesBetween(outline, isOn, previous.to.at, point.at)) previous.to = point;
    else contacts.push({ from: point, to: point });
  }
  if (ray >= 0) reach(left);
  for (let k = ray < 0 ? 0 : first + 1; k < (ray > 0 ? outline.parts.length : last); k++) {
    const point = support(outline.parts[k], stress);
    if (isOn(point)) reach(point);
  }
  if (ray <= 0) reach(right);

  const width = contacts[contacts.length - 1].to.at - contacts[0].from.at;
  contacts.forEach((contact, k) => {
    if (contact.to.at - contact.from.at >= NARROW * width) return;
    if (k === 0) contact.to = contact.from;
    else contact.from = contact.to;
  });
  if (ray === 0) return contacts;

  const far = { at: ray * HORIZON, value: left.value + stress * ray * HORIZON };
  const outer = contacts[ray < 0 ? 0 : contacts.length - 1];
  const beyond = ray < 0 ? [far.at, outer.from.at] : [outer.to.at, far.at];
  if (risesBetween(outline, isOn, beyond[0], beyond[1])) {
    contacts.splice(ray < 0 ? 0 : contacts.length, 0, { from: far, to: far, open: true });
  } else {
    outer[ray < 0 ? 'from' : 'to'] = far;
  }
  return contacts;
}

/** The lines of the hull between the parts given, with those that are one line joined, as for three equal wells. */
function bridgesOf(outline: Outline, indices: number[], stresses: number[]): Bridge[] {
  const { parts } = outline;
  const bridges: Bridge[] = [];
  for (let k = 1; k < indices.length; k++) {
    const [first, last, stress] = [indices[k - 1], indices[k], stresses[k]];
    if (parts[first].to.at === parts[last].from.at) continue;
    const [left, right] = [support(parts[first], stress), support(parts[last], stress)];
    const previous = bridges.at(-1);
    const isWide = previous && right.at - left.at >= NARROW * (previous.right.at - previous.left.at);
    if (isWide && touches(outline, previous, 1 / 4)(right)) Object.assign(previous, { last, right });
    else bridges.push({ stress, first, last, left, right });
  }
  for (const bridge of bridges) {
    const rise = Math.abs(bridge.stress) * (bridge.right.at - bridge.left.at);
    if (rise <= TOUCHING * Math.min(sizeOf(parts[bridge.first]), sizeOf(parts[bridge.last]))) bridge.stress = 0;
  }
  return bridges;
}

function buildGraph(outline: Outline, [least, most]: [number, number]): GraphBuilder {
  const { parts } = outline;
  // The stress stays between the end slopes, so the rays beyond the table cut off the hull's steeper ends.
  const hull = lowerHull(parts);
  let [start, end] = [0, hull.indices.length];
  while (start + 1 < end && hull.stresses[start + 1] <= least) start++;
  while (end - 1 > start && hull.stresses[end - 1] >= most) end--;
  const indices = hull.indices.slice(start, end);
  const rayFrom = (part: number, stress: number): Bridge => {
    const point = support(parts[part], stress);
    return { stress, first: part, last: part, left: point, right: point };
  };
  const [entry, exit] = [rayFrom(indices[0], least), rayFrom(indices[indices.length - 1], most)];

  const builder = new GraphBuilder();
  if (least > -Infinity) addFacet(builder, least, contactsOf(outline, entry, -1));
  let previous = entry;
  for (const bridge of [...bridgesOf(outline, indices, hull.stresses.slice(start, end)), exit]) {
    const [from, to] = [previous.right, bridge.left];
    if (to.at > from.at) {
      const within = (stress: number): number => Math.min(Math.max(stress, previous.stress), bridge.stress);
      builder.add(
        ARC,
        { slope: from.at, stress: within(parts[previous.last].least), value: from.value },
        { slope: to.at, stress: within(parts[bridge.first].most), value: to.value },
      );
    }
    if (bridge !== exit) addFacet(builder, bridge.stress, contactsOf(outline, bridge));
    previous = bridge;
  }
  if (most < Infinity) addFacet(builder, most, contactsOf(outline, exit, 1));
  return builder;
}

export function smoothEnvelope(table: TableEnergy, limits: [number, number]): Envelope {
  const { slopes, energies, endSlopes } = table;
  const open = openEnds(table, limits);
  const offset = energies.reduce((lowest, value) => Math.min(lowest, value));
  const spline = smoothSpline(slopes, energies, offset, endSlopes);
  function W(slope: number): number {
    const within = Math.min(Math.max(slope, slopes[0]), slopes[slopes.length - 1]);
    const ray = slope === within ? 0 : endSlopes[Number(slope > within)] * (slope - within);
    return splineAt(spline, within, 0) + ray;
  }
  const outline = { table, offset, parts: partsWithin(spline, W, limits) };
  return {
    ...buildGraph(outline, stressLimits(table, open)).finish(),
    offset,
    tilt: 0,
    arcs: new Tape(
      [0, 1, 2].map((order) => interpolated(spline, variable('ux'), order)),
      ['ux'],
    ),
    W,
    open,
    surveyed: [-Infinity, Infinity],
    poles: [],
    landmarks: Array.from(slopes),
  };
}
