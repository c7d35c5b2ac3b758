// Rewrites a formula in a form on which a survey can settle.
import { equals, minus, plus, times } from './algebra.ts';
import { apply, constant, fold, type Expression } from './expression.ts';

/** a, if the expression is a². */
function rootOfSquare(node: Expression): Expression | null {
  if (!('args' in node)) return null;
  const [a, b] = node.args;
  if (node.op === 'pow' && equals(b, 2)) return a;
  if (node.op === 'mul' && a === b) return a;
  const [factor, other] = node.op === 'mul' && b.op === 'number' ? [b, a] : [a, b];
  const root = node.op === 'mul' && factor.op === 'number' && factor.value > 0 ? rootOfSquare(other) : null;
  return root && times(apply('sqrt', factor), root);
}

/** Writes √(a²) as |a|, whose straight sides interval arithmetic can see, and drops terms that are zero. */
export function tidy(expression: Expression): Expression {
  return fold<Expression>((node, args) => {
    if (!('args' in node)) return node;
    const [a, b] = args;
    if (node.op === 'add') return plus(a, b);
    if (node.op === 'sub') return minus(a, b);
    const root = node.op === 'sqrt' || node.op === 'pow' ? rootOfSquare(a) : null;
    if (root && (node.op === 'sqrt' || equals(b, 0.5))) return apply('abs', root);
    if (root && b.op === 'number' && !Number.isInteger(b.value))
      return apply('pow', apply('abs', root), constant(2 * b.value));
    return apply(node.op, ...args);
  })(expression);
}
