// Parts the constant and linear terms of a formula from the rest.
import { minus, ONE, over, plus, times, ZERO } from './algebra.ts';
import { fold, mentions, variable, type Expression } from './expression.ts';

/** An expression as rest + offset + tilt × variable, where the offset and tilt do not mention the variable. */
export interface AffineSplit {
  rest: Expression;
  offset: Expression;
  tilt: Expression;
}

/** Takes the constant and linear terms out of a sum, so that however large they are they cost the rest no digits. */
export function splitAffine(expression: Expression, name: string): AffineSplit {
  const moves = mentions(name);
  const each = (part: (key: keyof AffineSplit) => Expression): AffineSplit => ({
    rest: part('rest'),
    offset: part('offset'),
    tilt: part('tilt'),
  });
  return fold<AffineSplit>((node, [first, second]) => {
    if (!moves(node)) return { rest: ZERO, offset: node, tilt: ZERO };
    if (!('args' in node)) return { rest: ZERO, offset: ZERO, tilt: ONE };
    const [a, b] = node.args;
    if (node.op === 'add') return each((key) => plus(first[key], second[key]));
    if (node.op === 'sub') return each((key) => minus(first[key], second[key]));
    if (node.op === 'neg') return each((key) => minus(ZERO, first[key]));
    if (node.op === 'mul' && !moves(a)) return each((key) => times(a, second[key]));
    if (node.op === 'mul' && !moves(b)) return each((key) => times(first[key], b));
    if (node.op === 'div' && !moves(b)) return each((key) => over(first[key], b));
    return { rest: node, offset: ZERO, tilt: ZERO };
  })(expression);
}

/** The same for several variables. A term that is linear in one of them only by way of another stays in the rest. */
export function splitAffineIn(
  expression: Expression,
  names: string[],
): { rest: Expression; offset: number; tilts: number[] } {
  let [rest, remaining] = [ZERO, expression];
  const tilts = names.map((name) => {
    const split = splitAffine(remaining, name);
    remaining = split.offset;
    rest = plus(rest, split.tilt.op === 'number' ? split.rest : plus(split.rest, times(split.tilt, variable(name))));
    return split.tilt.op === 'number' ? split.tilt.value : 0;
  });
  return { rest, offset: remaining.op === 'number' ? remaining.value : NaN, tilts };
}
