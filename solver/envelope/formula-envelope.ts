// The envelope of a formula: Beneath and Beyond over its convex arcs, with each common tangent solved to rounding.
import { splitAffine } from '../formula/affine-part.ts';
import { Curve, type Sample } from '../formula/curve.ts';
import { branchesOn } from '../formula/derivative.ts';
import type { Expression } from '../formula/expression.ts';
import { Tape } from '../formula/tape.ts';
import { tidy } from '../formula/tidy.ts';
import { EPSILON } from '../numerics/root.ts';
import { ProblemError } from '../problem/problem-error.ts';
import { arcsOf, coincide, commonTangent, isPoint, support, type Arc, type Tangent } from './arcs.ts';
import { addFacet, heightAbove, type Contact } from './facet.ts';
import { refuseFaults } from './formula-faults.ts';
import { ARC, GraphBuilder, KINK, type Envelope, type Knot } from './graph.ts';
import { HORIZON, STEEP, survey, type Span } from './survey.ts';

/** A well this near to a tangent, as a share of the barriers around it, touches it. */
const TOUCHING = 1e-10;
/** The survey's looks on each side at an effort of 1, and the operations that they may cost together. */
const LOOKS = 2000;
const OPERATIONS = 1e7;
/** More effort than this buys no more operations, as a survey cannot be stopped. */
const MOST_COSTLY_EFFORT = 4;

/** A tangent of the hull, from arc `first` to arc `last`. */
interface Bridge extends Tangent {
  first: number;
  last: number;
}

function lowerHull(curve: Curve, arcs: Arc[]): Bridge[] {
  const bridges: Bridge[] = [];
  for (let last = 1; last < arcs.length; last++) {
    for (let first = last - 1; ;) {
      const tangent = commonTangent(curve, arcs[first], arcs[last]);
      const previous = bridges.at(-1);
      if (!previous || previous.stress < tangent.stress) {
        bridges.push({ ...tangent, first, last });
        break;
      }
      first = previous.first;
      bridges.pop();
    }
  }
  return bridges;
}

/** The end of a bridge that rounding harms least. */
const anchorOf = ({ left, right }: Bridge): Sample => (Math.abs(left.at) <= Math.abs(right.at) ? left : right);

/** The least of the barriers that W raises between the bridge's arcs, as a measure of its scale there. */
function barrier(arcs: Arc[], bridge: Bridge): number {
  const heights = arcs
    .slice(bridge.first, bridge.last + 1)
    .flatMap(({ from, to }) => [from, to])
    .filter(({ at }) => at > bridge.left.at && at < bridge.right.at)
    .map((sample) => heightAbove(anchorOf(bridge), bridge.stress, sample));
  const least = heights.reduce((lowest, height) => (height > 0 ? Math.min(lowest, height) : lowest), Infinity);
  return least < Infinity ? least : 0;
}

/** Joins bridges that lie along one line, as those of three equal wells do. */
function joinCollinear(arcs: Arc[], bridges: Bridge[]): Bridge[] {
  const joined: Bridge[] = [];
  for (const bridge of bridges) {
    const previous = joined.at(-1);
    if (previous && previous.left !== previous.right && bridge.left !== bridge.right) {
      const stress = (bridge.right.value - previous.left.value) / (bridge.right.at - previous.left.at);
      const both = { stress, left: previous.left, right: bridge.right, first: previous.first, last: bridge.last };
      const near = Math.max(-both.left.at, both.right.at) < HORIZON;
      const slack = TOUCHING * barrier(arcs, bridge);
      if (near && [previous.right, bridge.left].every((at) => -heightAbove(anchorOf(both), stress, at) <= slack)) {
        joined[joined.length - 1] = both;
        continue;
      }
    }
    joined.push(bridge);
  }
  return joined;
}

interface Outline {
  curve: Curve;
  arcs: Arc[];
  open: [boolean, boolean];
  /** Without branches a formula cannot turn exactly straight: one that seems to has only faded into rounding. */
  analytic: boolean;
}

function contactsOf({ curve, arcs, open, analytic }: Outline, bridge: Bridge): Contact[] {
  const { stress, first, last } = bridge;
  const slack = TOUCHING * barrier(arcs, bridge);
  const height = (sample: Sample): number => heightAbove(anchorOf(bridge), stress, sample);
  const contacts: Contact[] = [];
  let reached: Sample | undefined;

  for (let k = first; k <= last; k++) {
    const arc = arcs[k];
    const point = k === first ? bridge.left : k === last ? bridge.right : support(curve, arc, stress);
    if (k !== first && k !== last && height(point) > slack) continue;
    const straight = !isPoint(arc) && Math.abs(height(arc.from)) <= slack && Math.abs(height(arc.to)) <= slack;
    const [from, to] = straight ? [arc.from, arc.to] : [point, point];

    const side = k === 0 ? 0 : 1;
    const far = k === 0 ? arc.from : arc.to;
    const outermost = (k === 0 || k === arcs.length - 1) && open[side];
    const asymptote = !straight && Math.abs(far.first - stress) <= 1e-10 * Math.abs(stress);
    if (outermost && (straight ? analytic : point === far || asymptote)) {
      contacts.push({ from: far, to: far, open: true });
    } else if (reached && !risesBetween(reached, from, k)) {
      contacts[contacts.length - 1].to = coincide(reached, to) ? reached : to;
    } else {
      contacts.push({ from, to });
    }
    reached = contacts[contacts.length - 1].open ? undefined : to;
  }
  return contacts;

  function risesBetween(a: Sample, b: Sample, k: number): boolean {
    if (coincide(a, b)) return false;
    const known = [arcs[k - 1].to, arcs[k].from].filter(({ at }) => at > a.at && at < b.at);
    const middle = curve.sample(a.at / 2 + b.at / 2);
    return [...known, middle].some((sample) => !(height(sample) <= slack));
  }
}

/** Whether a tangent's stress is zero but for rounding, or for the horizon's standing in for infinity. */
function isLevel(arcs: Arc[], bridge: Bridge, contacts: Contact[]): boolean {
  const { stress, left, right } = bridge;
  if (!contacts.some(({ open }) => open)) {
    const size = barrier(arcs, bridge) + 8 * (Math.abs(left.value) + Math.abs(right.value));
    return Math.abs(stress) * (right.at - left.at) <= EPSILON * size;
  }
  const far = anchorOf(bridge) === left ? right : left;
  return isPoint(arcs[far === left ? bridge.first : bridge.last])
    ? Math.abs(far.first) < 0.9 * Math.abs(stress)
    : far.first === 0;
}

function buildGraph(outline: Outline): GraphBuilder {
  const { curve, arcs } = outline;
  const builder = new GraphBuilder();
  const knot = ({ at, value }: Contact['from'], stress: number): Knot => ({ slope: at, stress, value });
  let entry: Contact['from'] = arcs[0].from;
  let entryStress = -Infinity;

  function followArc(arc: Arc, exit: Contact['from'], exitStress: number): void {
    if (isPoint(arc) || exit.at <= entry.at) return;
    const within = (stress: number): number => Math.min(Math.max(stress, entryStress), exitStress);
    builder.add(ARC, knot(entry, within(arc.from.first)), knot(exit, within(arc.to.first)));
  }

  for (const bridge of joinCollinear(arcs, lowerHull(curve, arcs))) {
    if (bridge.left === bridge.right) {
      followArc(arcs[bridge.first], bridge.left, bridge.stress);
      entry = arcs[bridge.last].from;
    } else {
      const contacts = contactsOf(outline, bridge);
      if (isLevel(arcs, bridge, contacts)) bridge.stress = 0;
      followArc(arcs[bridge.first], contacts[0].from, bridge.stress);
      addFacet(builder, bridge.stress, contacts);
      entry = contacts[contacts.length - 1].to;
    }
    entryStress = bridge.stress;
  }
  const last = arcs[arcs.length - 1];
  followArc(last, last.to, Infinity);
  if (arcs.length === 1 && isPoint(last)) builder.add(KINK, knot(entry, 0), knot(entry, 0));
  return builder;
}

/** Whether the slopes run on for ever at this end, rather than meeting a limit or a wall in the formula. */
function isOpen(curve: Curve, limit: number, last: Sample): boolean {
  if (Math.abs(limit) < HORIZON) return false;
  return Math.abs(last.at) >= HORIZON || last.value > STEEP || !curve.writesInfinity;
}

function surveyedRange(spans: Span[]): [number, number] {
  const seen = spans.filter(({ kind }) => kind !== 'unseen');
  return [
    spans[0].kind === 'unseen' ? seen[0].from.at : -Infinity,
    spans[spans.length - 1].kind === 'unseen' ? seen[seen.length - 1].to.at : Infinity,
  ];
}

const isTurn = (before: Span, after: Span): boolean =>
  after.kind === 'break' || [before.kind, after.kind].sort().join() === 'concave,convex';

/** `centre` is a slope that matters to the problem; `effort` widens the survey of a W that never stops turning. */
export function formulaEnvelope(W: Expression, limits: [number, number], centre: number, effort: number): Envelope {
  const { rest, offset, tilt } = splitAffine(tidy(W), 'ux');
  if (offset.op !== 'number' || tilt.op !== 'number' || !Number.isFinite(offset.value + tilt.value)) {
    throw new ProblemError('energy.W', 'W is not a finite number at any slope.');
  }
  const curve = new Curve(rest, 'ux');
  const budget = Math.min(effort * LOOKS, (Math.min(effort, MOST_COSTLY_EFFORT) * OPERATIONS) / curve.cost);
  const spans = survey(curve, limits[0], limits[1], centre, budget);
  const arcs = arcsOf(spans);
  const ends = arcs.length > 0 ? [arcs[0].from, arcs[arcs.length - 1].to] : [];
  const isOpenAt = (side: number): boolean => ends.length > 0 && isOpen(curve, limits[side], ends[side]);
  const open: [boolean, boolean] = [isOpenAt(0), isOpenAt(1)];
  refuseFaults(curve, spans, open);

  return {
    ...buildGraph({ curve, arcs, open, analytic: !branchesOn('ux')(rest) }).finish(),
    offset: offset.value,
    tilt: tilt.value,
    arcs: new Tape(curve.derivatives.slice(0, 3), ['ux']),
    W: (slope) => curve.sample(slope).value,
    open,
    surveyed: surveyedRange(spans),
    landmarks: spans.flatMap(({ from }, k) => (k > 0 && isTurn(spans[k - 1], spans[k]) ? from.at : [])),
    poles: spans.slice(1, -1).flatMap(({ kind, from }) => (kind === 'infinite' || from.value > STEEP ? from.at : [])),
  };
}
