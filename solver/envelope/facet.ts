// A facet is all of the envelope that lies along one straight line. W may touch it at many slopes, or along stretches.
import { GAP, STRAIGHT, type GraphBuilder, type Knot } from './graph.ts';
import { NEAR_ZERO, ROUNDING } from './survey.ts';

export interface Point {
  at: number;
  value: number;
}

/** Where W lies on the facet: one point, or a straight stretch. A contact at infinity is `open`. */
export interface Contact {
  from: Point;
  to: Point;
  open?: boolean;
}

/** With more wells in line than this, W is periodic and has no extreme phases: neighbours mix. */
const MOST_MERGED_WELLS = 16;

export const chord = (a: Point, b: Point): number => (b.value - a.value) / (b.at - a.at);

/** How far a point is above the line through `anchor`, or 0 if that is lost in rounding. */
export function heightAbove(anchor: Point, stress: number, point: Point): number {
  const height = point.value - anchor.value - stress * (point.at - anchor.at);
  const size = Math.abs(point.value) + Math.abs(anchor.value) + Math.abs(stress) * Math.abs(point.at);
  return Math.abs(height) <= ROUNDING * (size + Math.abs(stress * anchor.at)) && height < Infinity ? 0 : height;
}

/** Adds a facet, given its contacts in order. W lies above it between each contact and the next. */
export function addFacet(builder: GraphBuilder, stress: number, contacts: Contact[]): void {
  const knot = ({ at, value }: Point): Knot => ({ slope: at, stress, value });
  const phase = ({ at }: Point): number => (Math.abs(at) <= NEAR_ZERO ? 0 : at);
  const isStretch = ({ from, to }: Contact): boolean => to.at > from.at;
  const finite = contacts.filter((contact) => !contact.open);
  const unique = finite.length <= 2 && !finite.some(isStretch);

  // A well between two others is passed over: the gap runs between the extreme phases.
  const ends = contacts.filter(
    (contact, index) =>
      isStretch(contact) || contacts.length > MOST_MERGED_WELLS || [index - 1, index + 1].some((k) => isEdge(k)),
  );
  function isEdge(index: number): boolean {
    return index < 0 || index >= contacts.length || contacts[index].open === true;
  }

  ends.forEach((contact, index) => {
    if (isStretch(contact)) builder.add(STRAIGHT, knot(contact.from), knot(contact.to));
    const next = ends.at(index + 1);
    if (!next) return;
    const [from, to] = [contact.open ? -Infinity : phase(contact.to), next.open ? Infinity : phase(next.from)];
    builder.add(GAP, knot(contact.to), knot(next.from), { from, to, stress, unique });
  });
}
