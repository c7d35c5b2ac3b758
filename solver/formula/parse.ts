// From a formula's text to its syntax and its arithmetic. mathjs only builds the tree; it never evaluates anything.
import {
  create,
  parseDependencies,
  type ConditionalNode,
  type FunctionNode,
  type MathNode,
  type OperatorNode,
  type ParenthesisNode,
  type RelationalNode,
  type SymbolNode,
} from 'mathjs/number';
import type { Expression } from './expression.ts';
import { lower } from './lower.ts';
import { rewrite } from './rewrite.ts';
import type { Comparison, Scope, Size, Syntax } from './syntax.ts';

export interface Formula {
  syntax: Syntax;
  /** With parameters expanded. */
  expression: Expression;
  size: Size;
  remarks: string[];
}

// The parser alone loads in a quarter of the time that the ready-made `parse` does, and brings no functions along.
const mathjs = create({ parseDependencies });

const COMPARISONS: Record<string, Comparison> = {
  smaller: '<',
  smallerEq: '<=',
  larger: '>',
  largerEq: '>=',
  equal: '==',
  unequal: '!=',
};

const isBinary = (node: MathNode): node is OperatorNode =>
  node.type === 'OperatorNode' && (node as OperatorNode).args.length === 2;

function toSyntax(root: MathNode, leaves: Syntax[]): Syntax {
  /** Walks down the left side in a loop, as a long sum is as deep there as it is long. */
  function chain<Operator extends string>(
    node: MathNode,
    among: Operator[],
  ): { operands: Syntax[]; operators: Operator[] } {
    const operands: Syntax[] = [];
    const operators: Operator[] = [];
    for (; isBinary(node) && among.includes(node.op as Operator); node = node.args[0]) {
      operands.push(convert(node.args[1]));
      operators.push(node.op as Operator);
    }
    operands.push(convert(node));
    return { operands: operands.reverse(), operators: operators.reverse() };
  }

  function operator(node: OperatorNode): Syntax {
    const { op, fn, args } = node;
    if (fn === 'unaryPlus') return convert(args[0]);
    if (fn === 'unaryMinus') return { kind: 'negative', inner: convert(args[0]) };
    if (op === '^') return { kind: 'power', base: convert(args[0]), exponent: convert(args[1]) };
    if (op === '+' || op === '-') return { kind: 'sum', ...chain(node, ['+', '-']) };
    if (op === '*' || op === '/') return { kind: 'product', ...chain(node, ['*', '/']) };
    if (op === 'and' || op === 'or') return { kind: 'logic', ...chain(node, [op]) };
    if (fn in COMPARISONS) return { kind: 'comparison', operands: args.map(convert), operators: [COMPARISONS[fn]] };
    throw new Error(`The operator ${op} is not allowed in a formula`);
  }

  function convert(node: MathNode): Syntax {
    switch (node.type) {
      case 'SymbolNode':
        return leaves[Number((node as SymbolNode).name.slice(1))];
      case 'ParenthesisNode':
        return { kind: 'brackets', inner: convert((node as ParenthesisNode).content) };
      case 'OperatorNode':
        return operator(node as OperatorNode);
      case 'FunctionNode': {
        const { fn, args } = node as FunctionNode;
        return { kind: 'call', name: fn.name.slice(1), args: args.map(convert) };
      }
      case 'RelationalNode': {
        const { params, conditionals } = node as RelationalNode;
        const operators = conditionals.map((name) => COMPARISONS[name]);
        return { kind: 'comparison', operands: params.map(convert), operators };
      }
      case 'ConditionalNode': {
        const { condition, trueExpr, falseExpr } = node as ConditionalNode;
        return { kind: 'conditional', condition: convert(condition), yes: convert(trueExpr), no: convert(falseExpr) };
      }
      default:
        throw new Error(`A ${node.type} is not allowed in a formula`);
    }
  }

  return convert(root);
}

/** Names and numbers are not in the text that mathjs sees, so the points of a sweep share their trees. */
const trees = new Map<string, MathNode>();
const MOST_TREES = 64;

function treeOf(text: string): MathNode {
  const known = trees.get(text);
  if (known) return known;
  const tree = mathjs.parse(text);
  if (trees.size === MOST_TREES) trees.clear();
  trees.set(text, tree);
  return tree;
}

/** Throws a FormulaError for bad input. */
export function parseFormula(source: string, scope: Scope): Formula {
  const { text, leaves, size, remarks } = rewrite(source, scope);
  const syntax = toSyntax(treeOf(text), leaves);
  return { syntax, expression: lower(syntax), size, remarks };
}
