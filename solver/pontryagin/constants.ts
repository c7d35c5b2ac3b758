// The extremals on which u never moves.
import { arcsOf, support } from '../envelope/arcs.ts';
import { HORIZON, ROUNDING, type Span } from '../envelope/survey.ts';
import type { Sample } from '../formula/curve.ts';
import { pinsOf } from './families.ts';
import { fly } from './flight.ts';
import type { Level, Setting } from './route.ts';
import type { Hit } from './shooting.ts';

function restAt(setting: Setting, sample: Sample, node: number, level: Level): Hit {
  const station = node < 0 ? { stretch: level.node, k: 0, swing: 0 } : { node };
  const route = { level, direction: 1, stops: [{ station, sample, node, k: 0, extra: 0 }] };
  return { flight: fly(setting, route, 0), beyond: null, rests: true };
}

const restAtNode = (setting: Setting, node: number): Hit =>
  restAt(setting, setting.terrain.nodes[node].above, node, { node, k: 0, shift: 0 });

/** Whether moving u off a node, up or down, gains nothing at first order. `resting` says which ends may follow it. */
function holds({ terrain, conjugate, model }: Setting, node: number, resting: boolean[]): boolean {
  const { below, above } = terrain.nodes[node];
  return [1, -1].every((direction) => {
    if (node + direction < 0 || node + direction >= terrain.nodes.length) return true;
    const start = resting[0] ? model.left.stress : conjugate.branch(direction).onset;
    const end = resting[1] ? model.right.stress : conjugate.branch(-direction).onset;
    const force = model.length * (direction > 0 ? above : below).first;
    return direction * (start - end + force) >= -ROUNDING * (Math.abs(start) + Math.abs(end));
  });
}

/** With both ends free to rest, u is a minimum of V less the net load's work. */
function freeConstants(setting: Setting, spans: Span[]): Hit[] {
  const { terrain, model } = setting;
  const { nodes, curve } = terrain;
  const force = (model.right.stress - model.left.stress) / model.length;
  const isFarOnFlat = (node: number): boolean =>
    force === 0 && Math.abs(nodes[node].u) >= HORIZON && terrain.heights[Math.max(0, node - 1)] === 0;
  const atNodes = [...nodes.keys()]
    .filter((node) => !isFarOnFlat(node) && (force === 0 ? terrain.isWell(node) : holds(setting, node, [true, true])))
    .map((node) => restAtNode(setting, node));
  const balanced = arcsOf(spans)
    .filter(({ from, to }) => force !== 0 && from.first < force && force < to.first)
    .map((arc) => support(curve, arc, force))
    .filter(({ at }) => at > nodes[0].u && at < nodes[nodes.length - 1].u)
    .map((sample) => {
      const distances = nodes.map(({ value }) => Math.abs(value - sample.value));
      const node = distances.indexOf(Math.min(...distances));
      return restAt(setting, sample, -1, { node, k: 0, shift: nodes[node].value - sample.value });
    });
  return [...atNodes, ...balanced];
}

export function constantsOf(setting: Setting, spans: Span[]): Hit[] {
  const { model, conjugate } = setting;
  if (conjugate.rest === null) return [];
  const ends = [model.left, model.right];
  const resting = ends.map(({ value, stress }) => value === null && conjugate.directionAt(stress) === 0);
  if (resting.every(Boolean)) return freeConstants(setting, spans);
  const [pins, ...others] = ends.filter((_, side) => !resting[side]).map((end) => pinsOf(setting, end));
  return pins
    .filter((node) => others.every((other) => other.includes(node)) && holds(setting, node, resting))
    .map((node) => restAtNode(setting, node));
}
