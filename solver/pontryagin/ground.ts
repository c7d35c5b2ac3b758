// Surveys V over the values of u that an extremal may take, and says whether that was far enough.
import { ROUNDING, survey, type Span } from '../envelope/survey.ts';
import type { Model } from '../line/model.ts';
import { Conjugate } from './conjugate.ts';
import { refusal, TOO_MANY_TURNS } from './refusal.ts';
import type { Setting } from './route.ts';
import { terrainsOf } from './terrain.ts';

export interface Ground {
  /** One for each connected range of u that holds the fixed ends. */
  settings: Setting[];
  spans: Span[];
  centre: number;
}

/** The survey's looks on each side: enough for dozens of periods of a periodic V, and then for the way round a pole. */
const LOOKS = [600, 6000];
/** A survey that ran out with fewer nodes than this was held up by something other than V's turning. */
const FEW_NODES = 20;

export function* surveyGround(model: Model): Generator<void, Ground, void> {
  const { curve } = model.potential;
  const fixed = [model.left.value, model.right.value].filter((value) => value !== null);
  const centre = fixed.length > 0 ? fixed[0] / 2 + fixed[fixed.length - 1] / 2 : 0;
  const conjugate = new Conjugate(model.envelope);
  let [spans, settings]: [Span[], Setting[]] = [[], []];
  for (const looks of LOOKS) {
    yield;
    spans = survey(curve, -Infinity, Infinity, centre, looks);
    settings = terrainsOf(curve, spans, fixed.length > 0 ? fixed : [centre])
      .filter((terrain) => fixed.every((u) => terrain.nodeAt(u) >= 0))
      .map((terrain) => ({ model, conjugate, terrain }));
    const isHeldUp = settings.some(
      ({ terrain }) => terrain.edges.includes('unseen') && terrain.nodes.length < FEW_NODES,
    );
    if (settings.length > 0 && !isHeldUp) break;
  }
  if (settings.length > 0) return { settings, spans, centre };
  const isUnseen = spans.some(
    ({ kind, from, to }) => kind === 'unseen' && fixed.some((u) => from.at <= u && u <= to.at),
  );
  throw refusal(isUnseen ? TOO_MANY_TURNS : 'V is not finite all the way from one end to the other');
}

/**
 * Whether V is too high beyond the survey for any lower extremal to go there. A turn, or an end at rest, is the lowest
 * point of its path, and a loaded end lies above that by the k of its load.
 */
export function isCovered({ model, conjugate, terrain }: Setting, spans: Span[]): boolean {
  const { nodes, edges, curve } = terrain;
  const { left, right } = model;
  const pins = [left, right].flatMap(({ value }) => (value === null ? [] : terrain.nodeAt(value)));
  const loads = [left, right].filter(({ value, stress }) => value === null && conjugate.directionAt(stress) !== 0);
  return edges.every((edge, side) => {
    if (edge !== 'unseen' || (conjugate.rest === null && pins.length === 2)) return true;
    if (conjugate.rest === null || (pins.length === 0 && (loads.length > 0 || left.stress !== right.stress)))
      return false;
    const onTheWay =
      pins.length === 0 ? nodes : side === 0 ? nodes.slice(0, Math.max(...pins) + 1) : nodes.slice(Math.min(...pins));
    const lifts = loads.map(({ stress }) => conjugate.branch(conjugate.directionAt(stress)).atStress(stress));
    const needed = Math.min(...onTheWay.map(({ value }) => value)) + Math.max(0, ...lifts);
    const isBeyond = ({ from, to }: Span): boolean =>
      side === 0 ? from.at < nodes[0].u : to.at > nodes[nodes.length - 1].u;
    return spans
      .filter(isBeyond)
      .every(({ from, to }) => curve.bounds(from.at, to.at).value.low >= needed - 4 * ROUNDING * Math.abs(needed));
  });
}
