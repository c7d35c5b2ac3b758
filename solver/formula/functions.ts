// The only functions that a formula may call, each written in the operations of an Expression.
import { ONE, ZERO } from './algebra.ts';
import { apply, constant, type Expression, type UnaryOperation } from './expression.ts';

export interface FormulaFunction {
  /** The fewest and the most arguments. */
  arity: [number, number];
  build(args: Expression[]): Expression;
}

const ofOne = (build: (a: Expression) => Expression): FormulaFunction => ({ arity: [1, 1], build: ([a]) => build(a) });
const direct = (op: UnaryOperation): FormulaFunction => ofOne((a) => apply(op, a));
const reciprocal = (op: UnaryOperation): FormulaFunction => ofOne((a) => apply('div', ONE, apply(op, a)));
const extreme = (op: 'min' | 'max'): FormulaFunction => ({
  arity: [2, Infinity],
  build: (args) => args.reduce((a, b) => apply(op, a, b)),
});

function logarithm(a: Expression, base: Expression | undefined): Expression {
  if (!base) return apply('log', a);
  // log(1000)/log(10) falls just short of 3, which matters to a floor or a count of cells.
  if (a.op === 'number' && base.op === 'number' && (base.value === 10 || base.value === 2)) {
    return constant(base.value === 10 ? Math.log10(a.value) : Math.log2(a.value));
  }
  return apply('div', apply('log', a), apply('log', base));
}

export const not = (a: Expression): Expression => apply('equal', a, ZERO);

// The second condition counts only where the first leaves the answer open, so `u > 0 and log(u) < 1` is never NaN.
export const and = (a: Expression, b: Expression): Expression => apply('select', a, not(not(b)), ZERO);
export const or = (a: Expression, b: Expression): Expression => apply('select', a, ONE, not(not(b)));

const SAME_NAME = 'abs sign floor sqrt cbrt exp sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf';
const INVERTIBLE = ['sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh'] as const;

export const FUNCTIONS = new Map<string, FormulaFunction>([
  ...(SAME_NAME.split(' ') as UnaryOperation[]).map((op) => [op, direct(op)] as const),
  ...INVERTIBLE.map((op) => [`arc${op}`, direct(`a${op}`)] as const),
  ['log', { arity: [1, 2], build: ([a, base]) => logarithm(a, base) }],
  ['ln', direct('log')],
  ['log10', ofOne((a) => logarithm(a, constant(10)))],
  ['log2', ofOne((a) => logarithm(a, constant(2)))],
  ['sec', reciprocal('cos')],
  ['csc', reciprocal('sin')],
  ['cot', reciprocal('tan')],
  ['sech', reciprocal('cosh')],
  ['csch', reciprocal('sinh')],
  ['coth', reciprocal('tanh')],
  ['min', extreme('min')],
  ['max', extreme('max')],
  ['sgn', direct('sign')],
  ['ceil', ofOne((a) => apply('neg', apply('floor', apply('neg', a))))],
  ['heaviside', ofOne((a) => apply('div', apply('add', ONE, apply('sign', a)), constant(2)))],
  ['not', ofOne(not)],
  ['pow', { arity: [2, 2], build: ([a, b]) => apply('pow', a, b) }],
  ['mod', { arity: [2, 2], build: ([a, b]) => apply('sub', a, apply('mul', b, apply('floor', apply('div', a, b)))) }],
  [
    'hypot',
    {
      arity: [2, Infinity],
      build(args) {
        const squares = args.map((a) => apply('pow', a, constant(2)));
        const sum = squares.reduce((a, b) => apply('add', a, b));
        return apply('sqrt', sum);
      },
    },
  ],
]);
