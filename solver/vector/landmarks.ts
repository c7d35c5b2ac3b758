// The points that a formula singles out, as (ux − 3)² + (uy − 2)² does (3, 2). A well there may be too narrow for any
// sampling to meet, so the points are read off the formula: they are where its affine terms vanish together.
import { plus, times } from '../formula/algebra.ts';
import { apply, constant, fold, variable, type Expression } from '../formula/expression.ts';

const MOST_LANDMARKS = 64;
/** A difference below this share of its terms is rounding. */
const CANCELLED = 1e-13;

/** The coefficient of each variable, and then the constant. */
type Form = number[];

const isConstant = (form: Form): boolean => form.slice(0, -1).every((coefficient) => coefficient === 0);
const scaled = (form: Form, factor: number): Form => form.map((coefficient) => coefficient && factor * coefficient);
const summed = (a: number, b: number): number => (Math.abs(a + b) < CANCELLED * Math.abs(a) ? 0 : a + b);
const combined = (a: Form, b: Form, factor: number): Form => a.map((value, k) => summed(value, factor * b[k]));

/** Gives the form of any expression that is affine in the variables. */
const formsIn = (names: string[]): ((expression: Expression) => Form | null) =>
  fold<Form | null>((node, [a, b]) => {
    if (node.op === 'number') return [...names.map(() => 0), node.value];
    if (node.op === 'variable')
      return names.includes(node.name) ? [...names.map((name) => Number(name === node.name)), 0] : null;
    if (node.op === 'neg') return a && scaled(a, -1);
    if (!a || !b) return null;
    if (node.op === 'add' || node.op === 'sub') return combined(a, b, node.op === 'add' ? 1 : -1);
    if (node.op === 'mul' && isConstant(a)) return scaled(b, a[names.length]);
    if (node.op === 'mul' && isConstant(b)) return scaled(a, b[names.length]);
    return node.op === 'div' && isConstant(b) ? scaled(a, 1 / b[names.length]) : null;
  });

/** The affine terms that something other than a sum is made of, in the formula's order. */
function termsOf(formula: Expression, names: string[]): Form[] {
  const formOf = formsIn(names);
  const terms: Form[] = [];
  fold<null>((node) => {
    if (!('args' in node) || formOf(node) || node.op === 'add' || node.op === 'sub') return null;
    const forms = node.args.map(formOf);
    const [a, b] = forms;
    if (['less', 'min', 'max'].includes(node.op) && a && b) terms.push(combined(a, b, -1));
    else terms.push(...forms.filter((form) => form !== null));
    return null;
  })(formula);
  return terms.filter((form) => !isConstant(form) && form.every(Number.isFinite));
}

/** Where the first independent ones of the terms vanish, by elimination. A variable that they leave free is 0. */
function meetingOf(terms: Form[], count: number): number[] {
  let pivots = new Map<number, Form>();
  for (let k = 0; k < terms.length && pivots.size < count; k++) {
    const rest = [...pivots].reduce((form, [column, pivot]) => combined(form, pivot, -form[column]), terms[k]);
    if (isConstant(rest)) continue;
    const column = rest.findIndex((coefficient) => coefficient !== 0);
    const pivot = rest.map((coefficient) => coefficient / rest[column]);
    pivots = new Map([...pivots].map(([other, form]) => [other, combined(form, pivot, -form[column])]));
    pivots.set(column, pivot);
  }
  return Array.from({ length: count }, (_, column) => 0 - (pivots.get(column)?.[count] ?? 0));
}

/** The terms of one well stand side by side, so each is tried with those that follow it. */
export function landmarksOf(formula: Expression, names: string[]): number[][] {
  const terms = termsOf(formula, names);
  const found = new Map<string, number[]>();
  for (let k = 0; k < terms.length && found.size < MOST_LANDMARKS; k++) {
    const point = meetingOf([...terms.slice(k), ...terms.slice(0, k)], names.length);
    if (point.every(Number.isFinite)) found.set(point.map((value) => value.toPrecision(12)).join(), point);
  }
  return [...found.values()];
}

/** The formula of the variables' distance from `origin`, with no digit lost in getting there and back. */
export function movedTo(formula: Expression, names: string[], origin: number[]): Expression {
  const formOf = formsIn(names);
  return fold<Expression>((node, args) => {
    const form = formOf(node);
    if (!form || node.op === 'number') return 'args' in node ? apply(node.op, ...args) : node;
    const level = origin.reduce((total, at, k) => summed(total, form[k] * at), form[names.length]);
    return names.reduce((total, name, k) => plus(times(constant(form[k]), variable(name)), total), constant(level));
  })(formula);
}
