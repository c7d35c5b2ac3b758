// Surveys V over the values of u that an extremal may take, and says whether that was far enough.
import { ROUNDING, survey, type Span } from '../envelope/survey.ts';
import type { Model } from '../line/model.ts';
import { Conjugate } from './conjugate.ts';
import { terrainsOf } from './nodes.ts';
import { refusal, TOO_MANY_TURNS } from './refusal.ts';
import type { Setting } from './route.ts';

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

/** V beyond the survey must be this high, out to some |u|, for no extremal with less energy than `energy` to go there. */
function safeHeight({ model, conjugate, terrain }: Setting, side: number, energy: number, reach: number): number {
  const { nodes } = terrain;
  const { left, right, length } = model;
  const pins = [left, right].flatMap(({ value }) => (value === null ? [] : terrain.nodeAt(value)));
  if (conjugate.rest === null) return pins.length === 2 ? -Infinity : Infinity;
  // A turn, or an end at rest, is the lowest point of its path. A loaded end lies above that by the k of its load.
  const lift = Math.max(
    ...[left, right].map(({ value, stress }) => {
      const direction = value === null ? conjugate.directionAt(stress) : 0;
      return direction === 0 ? 0 : conjugate.branch(direction).atStress(stress);
    }),
  );
  if (pins.length > 0) {
    const onTheWay = side === 0 ? nodes.slice(0, Math.max(...pins) + 1) : nodes.slice(Math.min(...pins));
    return lift + Math.min(...onTheWay.map(({ value }) => value));
  }
  // With both ends free, Fenchel's inequality at their loads limits how high the lowest point can be.
  return 2 * lift - conjugate.rest + (energy + Math.abs(left.stress - right.stress) * reach) / length;
}

/** Whether the survey went far enough to hold every extremal with less energy than this. */
export function isCovered(setting: Setting, spans: Span[], energy: number): boolean {
  const { nodes, edges, curve } = setting.terrain;
  const [least, most] = [nodes[0].u, nodes[nodes.length - 1].u];
  return spans.every(({ from, to }) => {
    const side = Number(from.at >= least);
    if (edges[side] !== 'unseen' || (side === 1 && to.at <= most)) return true;
    const needed = safeHeight(setting, side, energy, Math.max(-from.at, to.at, -least, most));
    return (
      needed === -Infinity ||
      (curve.bounds(from.at, to.at).value.low + 4 * ROUNDING * Math.abs(needed) >= needed && needed < Infinity)
    );
  });
}
