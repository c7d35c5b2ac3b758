// A V of several fields with its kinks rounded off, each over a width of its own: |a| becomes √(a² + width²).
import { minus, plus, times } from '../formula/algebra.ts';
import { apply, constant, fold, mentions, variable, type Expression } from '../formula/expression.ts';
import { Tape } from '../formula/tape.ts';
import type { Vectors } from '../vector/relaxation.ts';
import { inBlocks, namesOf, RodPotential } from './potential.ts';

interface Rounded {
  /** Its further variables are the widths. */
  V: Expression;
  /** For each kink, the name of its width, and the quantity whose size that is a share of. */
  kinks: { width: string; quantity: Expression }[];
}

const HALF = constant(0.5);

function roundOff(V: Expression, fields: string[]): Rounded {
  const tests = fields.map((name) => mentions(name));
  const kinks: Rounded['kinks'] = [];
  function root(square: Expression, quantity: Expression): Expression {
    const width = variable(`#width${kinks.length}`);
    kinks.push({ width: `#width${kinks.length}`, quantity });
    return apply('sqrt', plus(square, times(width, width)));
  }
  const rounded = fold<Expression>((node, [a, b, ...rest]) => {
    if (!('args' in node) || !tests.some((moves) => moves(node))) return node;
    if (node.op === 'abs') return root(times(a, a), node.args[0]);
    // The length of a vector has a kink at zero.
    const isRoot = node.op === 'sqrt' || (node.op === 'pow' && b.op === 'number' && b.value === 0.5);
    if (isRoot && isSumOfSquares(node.args[0])) return root(a, node);
    if (node.op !== 'min' && node.op !== 'max') return { ...node, args: [a, b, ...rest].slice(0, node.args.length) };
    const gap = minus(a, b);
    return times(
      HALF,
      (node.op === 'max' ? plus : minus)(plus(a, b), root(times(gap, gap), minus(node.args[0], node.args[1]))),
    );
  })(V);
  return { V: rounded, kinks };
}

const isSumOfSquares = (expression: Expression): boolean =>
  fold<boolean>((node, args) => {
    if (!('args' in node)) return false;
    const [a, b] = node.args;
    if (node.op === 'pow') return b.op === 'number' && b.value === 2;
    if (node.op === 'mul' || node.op === 'div')
      return (args[0] && (args[1] || b.op === 'number')) || (a.op === 'number' && args[1]);
    return node.op === 'add' && args[0] && args[1];
  })(expression);

/** A V with kinks, as Newton's method needs it: rounded off. */
export class RoundedPotential {
  private readonly potential: RodPotential;
  private readonly quantities: Tape;

  private constructor(potential: RodPotential, quantities: Tape) {
    [this.potential, this.quantities] = [potential, quantities];
  }

  /** Null for a V with no kink to round. */
  static of(V: Expression, fields: number): RoundedPotential | null {
    const names = namesOf(fields);
    const { V: rounded, kinks } = roundOff(V, names);
    if (kinks.length === 0) return null;
    return new RoundedPotential(
      new RodPotential(
        rounded,
        fields,
        kinks.map(({ width }) => width),
      ),
      new Tape(
        kinks.map(({ quantity }) => quantity),
        ['x', ...names],
      ),
    );
  }

  /** For each kink, how much its quantity changes on average when a field moves by `size`. */
  spans(x: Float64Array, u: Vectors, size: number): number[] {
    const { quantities } = this;
    const every = Math.ceil(x.length / quantities.block);
    const [xs, ...fields] = [x, ...u].map((values) => values.filter((_, node) => node % every === 0));
    const sample = (moved: number, by: number): Float64Array[] => {
      inBlocks(
        quantities,
        xs,
        fields.map((field, k) => field.map((value) => value + (k === moved ? by : 0))),
        () => undefined,
      );
      return quantities.outputs.map((output) => output.slice(0, xs.length));
    };
    const here = sample(0, 0);
    const moves = u.flatMap((_, k) => [sample(k, size), sample(k, -size)]);
    return here.map((values, kink) => {
      const changes = moves.flatMap((move) => [...move[kink]].map((value, node) => Math.abs(value - values[node])));
      return changes.filter(Number.isFinite).reduce((total, change) => total + change, 0) / changes.length || size;
    });
  }

  over(widths: number[]): RodPotential {
    this.potential.setWidths(widths);
    return this.potential;
  }
}
