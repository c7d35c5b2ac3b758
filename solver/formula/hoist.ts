// Takes what does not change between evaluations out of a formula.
import { fold, mentions, variable, type Expression } from './expression.ts';

/** Expressions in which the parts that do not move with a variable have become inputs, to be computed once. */
export interface Hoisted {
  outputs: Expression[];
  /** The new inputs, and what each stands for. */
  names: string[];
  parts: Expression[];
}

export function hoist(outputs: Expression[], moving: string, mostParts: number): Hoisted {
  const moves = mentions(moving);
  const parts: Expression[] = [];
  const nameOf = (index: number): string => `#${index}`;
  function lift(node: Expression): Expression {
    if (!('args' in node)) return node;
    if (!parts.includes(node) && parts.length < mostParts) parts.push(node);
    return parts.includes(node) ? variable(nameOf(parts.indexOf(node))) : node;
  }
  const rewrite = fold<Expression>((node, args) =>
    'args' in node && moves(node)
      ? { op: node.op, args: args.map((arg, k) => (moves(node.args[k]) ? arg : lift(arg))) }
      : node,
  );
  const rewritten = outputs.map((output) => (moves(output) ? rewrite(output) : lift(output)));
  return { outputs: rewritten, names: parts.map((_, index) => nameOf(index)), parts };
}
