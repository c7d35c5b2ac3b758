// Finds the nodes of V in the spans of a survey.
import { coincide } from '../envelope/arcs.ts';
import { NEAR_ZERO, STEEP, type Span } from '../envelope/survey.ts';
import type { Curve, Sample } from '../formula/curve.ts';
import { EPSILON, findRoot } from '../numerics/root.ts';
import { formatNumber } from '../report/number.ts';
import { refusal } from './refusal.ts';
import { blur, Terrain, type Edge, type Node } from './terrain.ts';

const cleaned = (u: number): number => (Math.abs(u) <= NEAR_ZERO ? 0 : u);
const shortened = (u: number): number => Number(u.toPrecision(14));
const smoothNode = (sample: Sample): Node => ({ u: sample.at, value: sample.value, below: sample, above: sample });

const isSmooth = ({ kind, from, to }: Span): boolean =>
  (kind === 'convex' || kind === 'concave') && to.at - from.at > blur(from.at);

/** Beside |u − c|^q, V′V‴ / V″² is (q − 2) / (q − 1), which lies between 1 and 2 for a pole or a logarithm. */
function isPole({ at, value, first, second, third }: Sample): boolean {
  const ratio = (first / second) * (third / second);
  return Math.abs(value) > STEEP * 1e-10 || (Math.abs(first / second) <= blur(at) && ratio > 1 && ratio < 2.001);
}

/** A sample beside a break, moved onto it. A slope that only the survey's blur keeps from zero is zero. */
function beside(sample: Sample, side: number, at: number, value: number): Sample {
  const fading = side * sample.first * sample.second > 0 && Math.abs(sample.first / sample.second) <= blur(at);
  return { ...sample, at, value, first: fading ? 0 : sample.first };
}

/** A break is known to a few roundings, and is put at the short decimal among them, as a user would have written it. */
function breakNode(curve: Curve, below: Sample, above: Sample): Node {
  const middle = cleaned(below.at / 2 + above.at / 2);
  const plain = curve.sample(shortened(middle));
  const isNear = Math.abs(plain.at - middle) <= above.at - below.at + 16 * EPSILON * Math.abs(middle) + NEAR_ZERO;
  const { at, value } = isNear && Number.isFinite(plain.value) ? plain : below.value <= above.value ? below : above;
  const u = cleaned(at);
  return { u, value, below: beside(below, -1, u, value), above: beside(above, 1, u, value) };
}

function criticalNode(curve: Curve, from: Sample, to: Sample): Node {
  const sign = Math.sign(to.first - from.first);
  const force = (at: number): [number, number] => {
    const { first, second } = curve.sample(at);
    return [sign * first, sign * second];
  };
  const at = from.at === to.at ? from.at : findRoot(force, from.at, to.at);
  const plain = curve.sample(shortened(cleaned(at)));
  return smoothNode({ ...(plain.first === 0 ? plain : curve.sample(cleaned(at))), first: 0 });
}

/** The node, if one is needed, where one smooth span gives way to the next. */
function jointOf(curve: Curve, last: Span, next: Span, broken: boolean): Node | null {
  const [below, above] = [last.to, next.from];
  if (broken) {
    const sizes = [last.from, next.to].map(({ value }) => Math.abs(value - below.value));
    if (!coincide(below, above) && !(Math.abs(above.value - below.value) <= 1e-13 * Math.min(...sizes))) {
      throw refusal(`V jumps at u = ${formatNumber(cleaned(below.at), 6)}`);
    }
    return breakNode(curve, below, above);
  }
  if (Math.sign(below.first) * Math.sign(above.first) <= 0) return criticalNode(curve, below, above);
  // At a shoulder |V′| is least, and an extremal that turns there lingers.
  const isShoulder = last.kind !== next.kind && above.first > 0 === (next.kind === 'convex');
  return isShoulder ? smoothNode(above) : null;
}

/** The far edge of a flat that starts at a node. The survey may pass over it, as V′ has no jump there. */
function flatEdge(curve: Curve, from: Node, to: Node): Node | null {
  const side = Math.sign(to.u - from.u);
  const isFlat = (u: number): boolean => curve.sample(u).first === 0;
  const [start, end] = [from.u + 4 * side * blur(from.u), to.u - 4 * side * blur(to.u)];
  if (!((end - start) * side > 0) || !isFlat(start) || isFlat(end)) return null;
  const at = findRoot((u) => [isFlat(u) ? -side : side, NaN], Math.min(start, end), Math.max(start, end));
  const [below, above] = [-1, 1].map((way) => curve.sample(at + way * 4 * EPSILON * Math.abs(at)));
  // Otherwise V′ has only underflowed.
  return curve.bounds(below.at, above.at).rough ? breakNode(curve, below, above) : null;
}

function edgeOf(curve: Curve, beyond: Span[], end: Sample): Edge {
  const kind = beyond.find((span) => isSmooth(span) || ['infinite', 'undefined', 'unseen'].includes(span.kind))?.kind;
  if (kind === 'unseen') return kind;
  if ((kind !== 'infinite' && kind !== 'undefined') || isPole(end)) return 'far';
  return kind === 'undefined' || curve.writesInfinity ? 'wall' : 'far';
}

/** `marks` are values of u that must be nodes. */
export function terrainsOf(curve: Curve, spans: Span[], marks: number[]): Terrain[] {
  const runs: number[][] = [];
  spans.forEach((span, index) => {
    if (!isSmooth(span)) return;
    const run = runs.at(-1);
    const end = run && spans[run[run.length - 1]].to;
    const joins = end && span.from.at - end.at <= 8 * blur(end.at) && !isPole(end) && !isPole(span.from);
    if (run && joins) run.push(index);
    else runs.push([index]);
  });

  return runs.map((run) => {
    const [first, last] = [run[0], run[run.length - 1]];
    const [start, end] = [spans[first].from, spans[last].to];
    const edges: [Edge, Edge] = [
      edgeOf(curve, spans.slice(0, first).reverse(), start),
      edgeOf(curve, spans.slice(last + 1), end),
    ];
    const edgeNode = (sample: Sample, side: number): Node =>
      edges[side] === 'wall' ? breakNode(curve, sample, sample) : smoothNode(sample);
    const nodes = [edgeNode(start, 0)];
    const add = (node: Node | null): void => {
      if (node && node.u - nodes[nodes.length - 1].u > blur(node.u)) nodes.push(node);
    };
    run.forEach((index, k) => {
      const span = spans[index];
      if (k > 0) {
        const broken = spans.slice(run[k - 1], index).some(({ kind }) => kind === 'break');
        add(jointOf(curve, spans[run[k - 1]], span, broken));
      }
      if (Math.sign(span.from.first) * Math.sign(span.to.first) < 0) add(criticalNode(curve, span.from, span.to));
    });
    add(edgeNode(end, 1));
    for (let i = nodes.length - 1; i > 0; i--) {
      const edge = flatEdge(curve, nodes[i - 1], nodes[i]) ?? flatEdge(curve, nodes[i], nodes[i - 1]);
      if (edge) nodes.splice(i, 0, edge);
    }
    for (const u of marks) {
      const next = nodes.findIndex((node) => node.u > u);
      const isNew = next > 0 && nodes.every((node) => Math.abs(node.u - u) > blur(u));
      if (isNew) nodes.splice(next, 0, smoothNode(curve.sample(u)));
    }
    return new Terrain(curve, nodes, edges);
  });
}
