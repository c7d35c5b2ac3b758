// A bound on the rounding in a formula, as another formula.
import { equals } from '../formula/algebra.ts';
import { apply, constant, fold, type Expression } from '../formula/expression.ts';

/** The size of the terms that make up a formula. Its rounding is a share of this, however far the terms cancel. */
export const magnitudeOf = (formula: Expression): Expression =>
  fold<Expression>((node, [first, second, third]) => {
    const own = apply('abs', node);
    if (!('args' in node)) return own;
    const [a, b] = node.args;
    switch (node.op) {
      case 'add':
      case 'sub':
        return apply('add', first, second);
      case 'mul':
        return apply('add', apply('mul', first, apply('abs', b)), apply('mul', apply('abs', a), second));
      case 'div':
        return apply('div', first, apply('abs', b));
      case 'neg':
      case 'abs':
        return first;
      case 'min':
        return apply('select', apply('less', a, b), first, second);
      case 'max':
        return apply('select', apply('less', a, b), second, first);
      case 'select':
        return apply('select', a, second, third);
      case 'log':
        return apply('add', own, constant(1));
      case 'pow':
        if (b.op !== 'number' || b.value < 1 || equals(b, 1)) return own;
        return apply('mul', first, apply('pow', apply('abs', a), constant(b.value - 1)));
      default:
        return own;
    }
  })(formula);
