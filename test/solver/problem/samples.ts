// Small problems and formulas for the tests of the readers.
import { constant, substitute } from '../../../solver/formula/expression.ts';
import { Names } from '../../../solver/problem/names.ts';
import { ProblemError } from '../../../solver/problem/problem-error.ts';

export const POINT = { x: 0.5, u: 3, ux: 7 };

export function formulaOf(text, parameters = {}) {
  const names = new Names(['u'], new Map(Object.entries({ a: 2, b: 5, g: 'x + 1', ...parameters })));
  return names.formula('energy.V', text, 'It', ['coordinate', 'field', 'slope']);
}

export function valueOf(expression, point = POINT) {
  return Object.entries(point).reduce((each, [name, at]) => substitute(each, name, constant(at)), expression).value;
}

/** The fault that `work` reports. Any other outcome fails the test. */
export function faultOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof ProblemError) return error.fault;
    throw error;
  }
  throw new Error('The input was accepted');
}

/** Null where the input is refused; any other error fails the test. */
export function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof ProblemError) return null;
    throw error;
  }
}

/** A good problem, with any section's lines replaced. With one line in each, they are lines 1, 3, 5, 7, 9 and 11. */
export function sourceWith({ top = 'format = 1', files = {}, ...replaced } = {}) {
  const sections = {
    parameters: 'a = 2',
    domain: 'x = [0, 1]',
    energy: 'W = "(ux^2 - 1)^2"',
    boundary: 'left = 0',
    solver: 'method = "auto"',
    ...replaced,
  };
  const lines = Object.entries(sections).flatMap(([name, body]) => (body === null ? [] : [`[${name}]`, body]));
  return { text: [top, ...lines, ''].join('\n'), files };
}
