// Expressions flattened to a list of steps, each shared subexpression once. A step's value has the step's index.
import { fold, type Expression, type Operation } from './expression.ts';
import type { Spline } from './spline.ts';

export interface Step {
  op: Operation | 'square' | 'number' | 'input';
  /** Indices of earlier steps; 0 where unused. */
  a: number;
  b: number;
  c: number;
  value: number;
}

export interface Program {
  /** The first steps are the inputs, in order. */
  steps: Step[];
  outputs: number[];
  /** The first argument of `interpolate` is a number that counts among these. */
  splines: Spline[];
}

/** Up to this exponent, multiplying is faster than Math.pow. */
const SMALL_POWER = 64;

export function compile(outputs: Expression[], inputs: string[]): Program {
  const steps: Step[] = inputs.map(() => ({ op: 'input', a: 0, b: 0, c: 0, value: 0 }));
  const splines: Spline[] = [];
  const known = new Map<string, number>();

  function emit(op: Step['op'], a = 0, b = 0, c = 0, value = 0): number {
    const key = op === 'number' ? String(value) : `${op} ${a} ${b} ${c}`;
    let index = known.get(key);
    if (index === undefined) known.set(key, (index = steps.push({ op, a, b, c, value }) - 1));
    return index;
  }
  const number = (value: number): number => emit('number', 0, 0, 0, value);

  function wholePower(base: number, n: number): number {
    if (n < 0) return emit('div', number(1), wholePower(base, -n));
    if (n <= 1) return n === 0 ? number(1) : base;
    return n % 2 === 0 ? emit('square', wholePower(base, n / 2)) : emit('mul', base, wholePower(base, n - 1));
  }

  const flatten = fold<number>((node, [a, b, c]) => {
    if (node.op === 'number') return number(node.value);
    if (node.op === 'table') {
      if (!splines.includes(node.spline)) splines.push(node.spline);
      return number(splines.indexOf(node.spline));
    }
    if (node.op === 'variable') {
      if (!inputs.includes(node.name)) throw new Error(`The variable ${node.name} has no input.`);
      return inputs.indexOf(node.name);
    }
    if (node.op === 'pow' && steps[b].op === 'number') {
      const n = steps[b].value;
      if (Number.isInteger(n) && Math.abs(n) <= SMALL_POWER) return wholePower(a, n);
    }
    if (node.op === 'mul' && a === b) return emit('square', a);
    if (node.op === 'mul' || node.op === 'add') return emit(node.op, Math.min(a, b), Math.max(a, b));
    return emit(node.op, a, b, c);
  });
  return { outputs: outputs.map(flatten), steps, splines };
}
