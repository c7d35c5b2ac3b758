// From a formula's syntax to plain arithmetic.
import { apply, constant, type Expression } from './expression.ts';
import { and, FUNCTIONS, not, or } from './functions.ts';
import type { Comparison, Syntax } from './syntax.ts';

type Join = (a: Expression, b: Expression) => Expression;

const JOIN: Record<Comparison | '+' | '-' | '*' | '/' | 'and' | 'or', Join> = {
  '+': (a, b) => apply('add', a, b),
  '-': (a, b) => apply('sub', a, b),
  '*': (a, b) => apply('mul', a, b),
  '/': (a, b) => apply('div', a, b),
  '<': (a, b) => apply('less', a, b),
  '>': (a, b) => apply('less', b, a),
  '<=': (a, b) => not(apply('less', b, a)),
  '>=': (a, b) => not(apply('less', a, b)),
  '==': (a, b) => apply('equal', a, b),
  '!=': (a, b) => not(apply('equal', a, b)),
  and,
  or,
};

export function lower(node: Syntax): Expression {
  switch (node.kind) {
    case 'number':
      return constant(node.value);
    case 'name':
      return node.meaning.expression;
    case 'brackets':
      return lower(node.inner);
    case 'negative':
      return apply('neg', lower(node.inner));
    case 'power':
      return apply('pow', lower(node.base), lower(node.exponent));
    case 'conditional':
      return apply('select', lower(node.condition), lower(node.yes), lower(node.no));
    case 'call': {
      const known = FUNCTIONS.get(node.name);
      if (!known) throw new Error(`The function ${node.name} is not allowed in a formula`);
      return known.build(node.args.map(lower));
    }
    case 'comparison': {
      const sides = node.operands.map(lower);
      return node.operators.map((operator, i) => JOIN[operator](sides[i], sides[i + 1])).reduce(and);
    }
    default:
      return node.operands.map(lower).reduce((left, right, i) => JOIN[node.operators[i - 1]](left, right));
  }
}
