// Arithmetic on expressions that leaves out zeros and ones, so that what vanishes can be seen to.
import { apply, constant, type Expression } from './expression.ts';

export const ZERO = constant(0);
export const ONE = constant(1);

export const equals = (a: Expression, value: number): boolean => a.op === 'number' && a.value === value;

export function plus(a: Expression, b: Expression): Expression {
  return equals(a, 0) ? b : equals(b, 0) ? a : apply('add', a, b);
}

export function minus(a: Expression, b: Expression): Expression {
  return equals(b, 0) ? a : equals(a, 0) ? apply('neg', b) : apply('sub', a, b);
}

export function times(a: Expression, b: Expression): Expression {
  if (equals(a, 0) || equals(b, 0)) return ZERO;
  return equals(a, 1) ? b : equals(b, 1) ? a : apply('mul', a, b);
}

export function over(a: Expression, b: Expression): Expression {
  return equals(a, 0) ? ZERO : apply('div', a, b);
}
