// A formula as plain arithmetic: numbers, variables and a closed set of operations. Nothing in it can run code.
import { erf } from 'mathjs/number';
import { splineAt, type Spline } from './spline.ts';

export const UNARY = {
  neg: (a: number): number => -a,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  erf: (a: number): number => (Number.isNaN(a) ? NaN : erf(a)),
};

/** Comparisons give 1 or 0, and pass NaN on so that a conditional cannot hide it. */
export const BINARY = {
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => a - b,
  mul: (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
  pow: Math.pow,
  min: Math.min,
  max: Math.max,
  less: (a: number, b: number): number => (a < b ? 1 : a >= b ? 0 : NaN),
  equal: (a: number, b: number): number => (a === b ? 1 : a < b || a > b ? 0 : NaN),
};

/** `condition ? yes : no` */
export function select(condition: number, yes: number, no: number): number {
  return Number.isNaN(condition) ? NaN : condition !== 0 ? yes : no;
}

export type UnaryOperation = keyof typeof UNARY;
export type BinaryOperation = keyof typeof BINARY;
/** `interpolate` takes a `table` node, a place, and the order of the derivative wanted there. */
export type Operation = UnaryOperation | BinaryOperation | 'select' | 'interpolate';

/** Nodes are immutable and may be shared, so walk an expression with a memo, as a graph. */
export type Expression =
  | { readonly op: 'number'; readonly value: number }
  | { readonly op: 'variable'; readonly name: string }
  | { readonly op: 'table'; readonly spline: Spline }
  | { readonly op: Operation; readonly args: readonly Expression[] };

export const constant = (value: number): Expression => ({ op: 'number', value });
export const variable = (name: string): Expression => ({ op: 'variable', name });

export const interpolated = (spline: Spline, at: Expression, order = 0): Expression =>
  apply('interpolate', { op: 'table', spline }, at, constant(order));

export function operate(op: Exclude<Operation, 'interpolate'>, a: number, b: number, c: number): number {
  if (op === 'select') return select(a, b, c);
  return op in UNARY ? UNARY[op as UnaryOperation](a) : BINARY[op as BinaryOperation](a, b);
}

/** Builds a node. A formula with no variable in it folds to one `number` node. */
export function apply(op: Operation, ...args: Expression[]): Expression {
  const values = args.flatMap((arg) => (arg.op === 'number' ? [arg.value] : []));
  if (op === 'interpolate') {
    const [table] = args;
    return table.op === 'table' && values.length === 2
      ? constant(splineAt(table.spline, values[0], values[1]))
      : { op, args };
  }
  if (values.length === args.length) return constant(operate(op, values[0], values[1], values[2]));
  if (op === 'select' && args[0].op === 'number') {
    return Number.isNaN(args[0].value) ? args[0] : args[args[0].value !== 0 ? 1 : 2];
  }
  return { op, args };
}

/** Computes a value for every node from those of its arguments, visiting a shared node once. */
export function fold<T>(visit: (node: Expression, args: T[]) => T): (root: Expression) => T {
  const known = new Map<Expression, T>();
  // An explicit stack: a long sum is as deep as it is long.
  return (root) => {
    const pending = [root];
    for (let node = pending.at(-1); node; node = pending.at(-1)) {
      const args = 'args' in node ? node.args : [];
      const missing = args.filter((arg) => !known.has(arg));
      if (missing.length > 0) {
        pending.push(...missing);
        continue;
      }
      pending.pop();
      if (known.has(node)) continue;
      const values = args.map((arg) => known.get(arg) as T);
      known.set(node, visit(node, values));
    }
    return known.get(root) as T;
  };
}

/** Gives a test of whether an expression mentions the variable. */
export function mentions(name: string): (expression: Expression) => boolean {
  return fold<boolean>((node, args) => (node.op === 'variable' ? node.name === name : args.includes(true)));
}

/** Replaces a variable, folding whatever becomes constant. */
export function substitute(expression: Expression, name: string, replacement: Expression): Expression {
  return fold<Expression>((node, args) => {
    if ('args' in node) return apply(node.op, ...args);
    return node.op === 'variable' && node.name === name ? replacement : node;
  })(expression);
}
