// The shape of V(x, ·): whether it is convex, where its wells are, and how fine its features are.
import { arcsOf, coincide, support } from '../envelope/arcs.ts';
import { poleOf } from '../envelope/formula-faults.ts';
import { HORIZON, isUsable, ROUNDING, STEEP, survey, type Span } from '../envelope/survey.ts';
import type { Curve, Sample } from '../formula/curve.ts';
import type { Model } from './model.ts';

/** The lowest point of a convex stretch of V(x, ·), or a corner. */
export interface Well {
  u: number;
  value: number;
}

/** V at one x. */
export interface Section {
  x: number;
  convex: boolean;
  wells: Well[];
  /** The width of its narrowest well or barrier; infinite if it has none. */
  feature: number;
  /** The greatest |∂V/∂u| between its wells. */
  pull: number;
  /** A value of u near which V falls without limit. */
  pole: number | null;
}

export interface Landscape {
  /** Then every local minimum of the energy is a global one. */
  convex: boolean;
  feature: number;
  sections: Section[];
}

/** The survey's looks on each side, which see some dozens of periods of a periodic V. */
const LOOKS = 400;
/** The sections taken at first, and those taken before a V that bounds cannot settle is called convex. */
const SECTIONS = 5;
const CAREFUL_SECTIONS = 33;
/** Further out, what looks like a well is where a derivative underflows. */
const FARTHEST = 1e35;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function isConvex(spans: Span[]): boolean {
  const finite = spans.map(({ kind }) => kind === 'convex' || kind === 'concave');
  const inner = spans.slice(finite.indexOf(true), finite.lastIndexOf(true) + 1);
  const arcs = inner.filter(({ kind }) => kind !== 'break');
  return arcs.every(({ kind, from }, k) => {
    if (kind !== 'convex' || k === 0) return kind === 'convex';
    const last = arcs[k - 1].to;
    return coincide(last, from) && from.first >= last.first - ROUNDING * Math.abs(last.first);
  });
}

function sectionAt(curve: Curve, x: number, centre: number): Section {
  curve.x = x;
  const spans = survey(curve, -Infinity, Infinity, centre, LOOKS).filter(({ kind }) => kind !== 'unseen');
  const isNear = (sample: Sample): boolean =>
    isUsable(sample) && Math.abs(sample.at) < FARTHEST && Math.abs(sample.value) < STEEP * 1e-10;
  const lowest = arcsOf(spans).map((arc) => support(curve, arc, 0));
  const wells = lowest.filter(isNear).map(({ at, value }) => ({ u: at, value }));
  const widths = [
    ...spans
      .filter(({ kind, from, to }) => (kind === 'convex' || kind === 'concave') && isNear(from) && isNear(to))
      .map(({ from, to }) => to.at - from.at),
    ...wells.slice(1).map(({ u }, k) => u - wells[k].u),
  ];
  // Slivers beside a kink or a flat inflection are rounding, not features.
  const extent = Math.max(0, ...wells.map(({ u }) => Math.abs(u - wells[0].u)));
  const feature = Math.min(...widths.filter((width) => width > 1e-7 * extent + 1e-60));
  const between = spans.map(({ to }) => to).filter(({ at }) => at >= wells[0]?.u && at <= wells[wells.length - 1].u);
  const pull = Math.max(0, ...between.map(({ first }) => Math.abs(first)).filter(Number.isFinite));
  return { x, pull, convex: isConvex(spans), wells, feature, pole: poleOf(curve, spans) };
}

/** `centre` is a value of u that matters to the problem. */
export function surveyLandscape(
  { potential, from, to, length }: Pick<Model, 'potential' | 'from' | 'to' | 'length'>,
  centre: number,
): Landscape {
  const { curve, hasX } = potential;
  const { second, rough } = curve.bounds(-HORIZON, HORIZON, from, to);
  if (second.low >= 0 && !potential.isRough && (!rough || potential.isLinear)) {
    return { convex: true, feature: Infinity, sections: [] };
  }
  // Golden-section places, which no period of V keeps step with.
  const sections: Section[] = [];
  const isEnough = (): boolean =>
    sections.length >= (!hasX ? 1 : sections.every(({ convex }) => convex) ? CAREFUL_SECTIONS : SECTIONS);
  while (!isEnough()) sections.push(sectionAt(curve, from + length * (((sections.length + 0.5) * GOLDEN) % 1), centre));
  const features = sections.filter(({ convex }) => !convex).map(({ feature }) => feature);
  return {
    convex: features.length === 0,
    feature: features.sort((a, b) => a - b)[features.length >> 1] ?? Infinity,
    sections,
  };
}
