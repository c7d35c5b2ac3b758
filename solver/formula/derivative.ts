// Symbolic derivatives. No coefficient is too small to keep, and min, max, abs and conditionals follow their branch.
import { equals, minus, ONE, over, plus, times, ZERO } from './algebra.ts';
import { apply, constant, fold, type Expression, type Operation, type UnaryOperation } from './expression.ts';

const TWO = constant(2);

function power(a: Expression, b: Expression): Expression {
  return equals(b, 0) ? ONE : equals(b, 1) ? a : apply('pow', a, b);
}

function choose(condition: Expression, yes: Expression, no: Expression): Expression {
  return equals(yes, 0) && equals(no, 0) ? ZERO : apply('select', condition, yes, no);
}

const square = (a: Expression): Expression => power(a, TWO);

/** f′(a), given a and f(a). */
const OUTER: Record<UnaryOperation, (a: Expression, f: Expression) => Expression> = {
  neg: () => constant(-1),
  abs: (a) => apply('sign', a),
  sign: () => ZERO,
  floor: () => ZERO,
  sqrt: (_, f) => over(constant(0.5), f),
  cbrt: (_, f) => over(constant(1 / 3), square(f)),
  exp: (_, f) => f,
  log: (a) => over(ONE, a),
  sin: (a) => apply('cos', a),
  cos: (a) => apply('neg', apply('sin', a)),
  tan: (_, f) => plus(ONE, square(f)),
  asin: (a) => power(minus(ONE, square(a)), constant(-0.5)),
  acos: (a) => apply('neg', power(minus(ONE, square(a)), constant(-0.5))),
  atan: (a) => over(ONE, plus(ONE, square(a))),
  sinh: (a) => apply('cosh', a),
  cosh: (a) => apply('sinh', a),
  tanh: (_, f) => minus(ONE, square(f)),
  asinh: (a) => power(plus(square(a), ONE), constant(-0.5)),
  acosh: (a) => power(minus(square(a), ONE), constant(-0.5)),
  atanh: (a) => over(ONE, minus(ONE, square(a))),
  erf: (a) => times(constant(2 / Math.sqrt(Math.PI)), apply('exp', apply('neg', square(a)))),
};

const BRANCHING = new Set<Operation>(['abs', 'sign', 'floor', 'min', 'max', 'less', 'equal', 'interpolate']);

/** Gives a test of whether an expression may have a kink or a jump as the variable moves. */
export function branchesOn(name: string): (expression: Expression) => boolean {
  const survey = fold<{ moves: boolean; branches: boolean }>((node, args) => {
    if (!('args' in node)) return { moves: node.op === 'variable' && node.name === name, branches: false };
    const moves = args.some((arg) => arg.moves);
    // √(a²) and (a²)^½ are ways to write |a|.
    const exponent = node.args.at(1);
    const root = node.op === 'sqrt' || (node.op === 'pow' && exponent !== undefined && equals(exponent, 0.5));
    const modulus = root && node.args[0].op === 'pow';
    return { moves, branches: args.some((arg) => arg.branches) || (moves && (modulus || BRANCHING.has(node.op))) };
  });
  return (expression) => survey(expression).branches;
}

/** The expression and its first `order` derivatives. */
export function derivatives(expression: Expression, name: string, order: number): Expression[] {
  const branches = branchesOn(name);
  // Where max(0, a) is level, its root is level too, though the chain rule would give ∞ × 0.
  const chain = (outer: Expression, a: Expression, da: Expression): Expression =>
    branches(a) ? choose(da, times(outer, da), ZERO) : times(outer, da);

  const differentiate = fold<Expression>((node, [da, db, dc]) => {
    if (!('args' in node)) return node.op === 'variable' && node.name === name ? ONE : ZERO;
    const [a, b] = node.args;
    switch (node.op) {
      case 'add':
        return plus(da, db);
      case 'sub':
        return minus(da, db);
      case 'mul':
        return plus(times(da, b), times(a, db));
      case 'div':
        return over(minus(da, times(node, db)), b);
      case 'pow': {
        const outer = times(b, power(a, minus(b, ONE)));
        const whole = b.op === 'number' && Number.isInteger(b.value);
        return plus(whole ? times(outer, da) : chain(outer, a, da), times(times(node, apply('log', a)), db));
      }
      case 'min':
        return choose(apply('less', b, a), db, da);
      case 'max':
        return choose(apply('less', a, b), db, da);
      case 'less':
      case 'equal':
        return ZERO;
      case 'select':
        return choose(a, db, dc);
      case 'interpolate':
        return times(apply('interpolate', a, b, plus(node.args[2], ONE)), db);
      case 'sqrt':
      case 'cbrt':
        return chain(OUTER[node.op](a, node), a, da);
      default:
        return times(OUTER[node.op](a, node), da);
    }
  });

  const all = [expression];
  while (all.length <= order) all.push(differentiate(all[all.length - 1]));
  return all;
}
