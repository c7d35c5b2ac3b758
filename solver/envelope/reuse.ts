// One envelope for all the problems that have the same W, as the points along a sweep's strain have.
import { fold, type Expression } from '../formula/expression.ts';
import { ProblemError } from '../problem/problem-error.ts';
import type { Problem } from '../problem/problem.ts';
import { buildEnvelope } from './envelope.ts';
import type { Envelope } from './graph.ts';

/** By W and its limits. Null where the envelope depends on the slopes that the problem needs. */
export type Envelopes = Map<string, Envelope | null>;

/** More than the shorter axis of any sweep has values. */
const MOST_KEPT = 128;

function isPolynomial(W: Expression): boolean {
  return fold<boolean>((node, args) => {
    if (!('args' in node)) return true;
    const second = node.args.at(1);
    const number = second?.op === 'number' ? second.value : NaN;
    if (node.op === 'pow') return args[0] && Number.isInteger(number) && number >= 0;
    if (node.op === 'div') return args[0] && Number.isFinite(number);
    return ['neg', 'add', 'sub', 'mul'].includes(node.op) && !args.includes(false);
  })(W);
}

function keyOf(W: Expression, limits: number[]): string {
  const nodes: string[] = [];
  fold<number>((node, args) =>
    nodes.push('args' in node ? node.op + args.join() : node.op === 'number' ? String(node.value) : node.op),
  )(W);
  return `${limits.join()} ${nodes.join(' ')}`;
}

function wholeEnvelope({ W, slopes }: Problem): Envelope | null {
  try {
    const envelope = buildEnvelope(W, slopes);
    return envelope.surveyed.some(Number.isFinite) ? null : envelope;
  } catch (error) {
    if (error instanceof ProblemError) return null;
    throw error;
  }
}

/**
 * A survey sets out from `centre`, and its last digits depend on that. A polynomial is known as well from anywhere, so
 * its survey sets out from zero, and the answer is the same to the bit whether or not the envelope is a `kept` one.
 */
export function envelopeFor(problem: Problem, centre: number, effort: number, kept: Envelopes = new Map()): Envelope {
  const { W, slopes } = problem;
  if (W.kind !== 'formula' || effort !== 1 || !isPolynomial(W.expression))
    return buildEnvelope(W, slopes, centre, effort);
  const key = keyOf(W.expression, slopes);
  if (!kept.has(key)) {
    if (kept.size === MOST_KEPT) kept.clear();
    kept.set(key, wholeEnvelope(problem));
  }
  return kept.get(key) ?? buildEnvelope(W, slopes, centre, effort);
}
